// How far a label extends from its point, judged from its style alone. Measuring it exactly would
// mean loading fonts and shaping the text, which is too slow to do for every feature.

import { largest } from '../../features/extremes.js';
import {
  DEFAULT_PADDING_PX,
  DEFAULT_TEXT_PX,
  type Label,
  type LabelIcon,
  type Placing,
  sectionsOf,
} from './label.js';

/** The scales of a `Sizing` that apply to labels. */
interface LabelScales {
  readonly textScale: number;
  readonly symbolScale: number;
}

const TYPICAL_CHARACTER_EMS = 0.7;
/** No text's characters are wider than this on average. */
const WIDEST_CHARACTER_EMS = 1.1;
/** Text breaks only at certain characters, so a line may be this many times `maxWidth`. */
const LINE_OVERRUN = 1.5;
/** The corner of a padded box moves out by √2 times the padding. This is that, rounded up. */
const PADDING_DIAGONAL = 1.5;

/** An estimate of how many pixels a label reaches from its point, from its longest likely line. */
export function labelReach(label: Label): number {
  const { size = DEFAULT_TEXT_PX, maxWidth = 10, offset = [0, 0], icon } = label;

  const unbrokenEms = TYPICAL_CHARACTER_EMS * countCharacters(label);
  const lineEms = Math.min(unbrokenEms, LINE_OVERRUN * maxWidth);
  const spareEms = 1;
  const textReach = size * (lineEms + vectorLength(offset) + spareEms);

  const iconReach = icon ? longerSide(icon) : 0;
  return textReach + iconReach;
}

/**
 * An upper limit on how many pixels a label reaches from its point. It holds however the label is
 * turned or broken into lines.
 */
export function labelRadius(label: Label, { textScale, symbolScale }: LabelScales): number {
  const { icon } = label;
  const textPx = textRadius(label, textScale);
  const iconPx = icon ? iconRadius(icon, symbolScale) : 0;
  if (!icon?.fit) return Math.max(textPx, iconPx);

  // A fitted icon is stretched around the text, and then scaled.
  const stretchedPx = textPx * Math.max(1, icon.scale ?? 1);
  return stretchedPx + iconPx + vectorLength(icon.fitPadding);
}

/** Counts a label's characters. A section that is an image counts as one. */
function countCharacters(label: Label): number {
  return sectionsOf(label).reduce((count, { text = ' ' }) => count + text.length, 0);
}

function longerSide({ image, scale }: LabelIcon): number {
  return Math.max(image.width, image.height) * (scale ?? 1);
}

function textRadius(label: Label, textScale: number): number {
  const { size = DEFAULT_TEXT_PX, anchor = 'center', anchors = [] } = label;
  const emPx = Math.max(size, label.roomSize ?? 0) * textScale;

  // Centred text reaches half of its length each way. Any other may reach all of it one way.
  const isCentered = anchor === 'center' && anchors.length === 0;
  // Vertical text that is off centre to begin with is moved by up to half its length more.
  const offCenterShare = label.verticalCenter ? 1.5 : 1;
  const lengthPx = maxTextLength(label, emPx, textScale) * (isCentered ? 0.5 : offCenterShare);

  const anchorOffsets = anchors.map(({ offset }) => vectorLength(offset));
  const offsetEms = Math.max(vectorLength(label.offset), largest(anchorOffsets));
  const spareEms = 2;
  return lengthPx + emPx * (spareEms + offsetEms) + paddingAndShift(label);
}

/** The most pixels that the text can span: all on one line, or with a line for each character. */
function maxTextLength(label: Label, emPx: number, textScale: number): number {
  const { letterSpacing = 0, lineHeight = 1.2 } = label;
  const characterEms = Math.max(lineHeight, WIDEST_CHARACTER_EMS + letterSpacing);
  const imageScale = label.imageTextSize ? emPx / label.imageTextSize : textScale;

  return sectionsOf(label).reduce((lengthPx, { text = '', scale = 1, image }) => {
    if (image) return lengthPx + (image.width + image.height) * imageScale;
    return lengthPx + text.length * scale * emPx * characterEms;
  }, 0);
}

function iconRadius(icon: LabelIcon, symbolScale: number): number {
  // The width plus the height is more than the diagonal, so this holds at any anchor and angle.
  const unscaledPx = icon.image.width + icon.image.height + vectorLength(icon.offset);
  const scale = Math.max(icon.scale ?? 1, icon.roomScale ?? 0);
  const scaledPx = unscaledPx * scale * Math.max(1, symbolScale);
  return scaledPx + paddingAndShift(icon);
}

/** The pixels that padding and a shift add to the reach of text or of an icon. */
function paddingAndShift({ padding = DEFAULT_PADDING_PX, shift }: Placing): number {
  const paddings = [padding].flat();
  const widestPadding = largest(paddings);
  const shiftPx = Math.hypot(shift?.x ?? 0, shift?.y ?? 0);
  return PADDING_DIAGONAL * widestPadding + shiftPx;
}

function vectorLength([x = 0, y = 0]: readonly number[] = []): number {
  return Math.hypot(x, y);
}
