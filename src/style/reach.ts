import { OFFSET_MITER_LIMIT } from '../geometry/offset.js';
import { DEFAULT_TEXT_PX, type Label, type Placing, sectionsOf } from './label.js';
import { DEFAULT_MITER_LIMIT, DEFAULT_RADIUS_PX, type Dot, type Stroke } from './style.js';

/** In ems, on average over a text. */
const WIDEST_GLYPH = 1.1;

/** The length of an arrowhead on a line of this width. It is three quarters as wide. */
export function arrowheadLength(widthPx: number): number {
  return Math.min(3 * widthPx + 5, 7 * widthPx);
}

export function outerHalfWidth({ width = 1, gap }: Stroke): number {
  return gap ? gap / 2 + width : width / 2;
}

/** How many pixels a stroke can reach beyond its path. */
export function strokeReach(stroke: Stroke | undefined): number {
  if (!stroke) return 0;
  const { width = 1, offset = 0, miterLimit = DEFAULT_MITER_LIMIT } = stroke;
  const corner =
    outerHalfWidth(stroke) *
    Math.max(stroke.join === 'miter' ? miterLimit : 1, stroke.cap === 'square' ? Math.SQRT2 : 1);
  return (
    Math.max(corner, stroke.arrow ? arrowheadLength(width) : 0) +
    2 * OFFSET_MITER_LIMIT * Math.abs(offset)
  );
}

/** How many pixels a dot reaches from its centre. */
export function dotReach(dot: Dot | undefined): number {
  return dot ? (dot.radius ?? DEFAULT_RADIUS_PX) + (dot.stroke ? (dot.stroke.width ?? 1) : 0) : 0;
}

/** About how many pixels a label can reach from its anchor: as far as its longest line could be long. */
export function labelReach(label: Label): number {
  const { size = DEFAULT_TEXT_PX, maxWidth = 10, offset = [0, 0], icon } = label;
  const characters = sectionsOf(label).reduce((sum, { text = ' ' }) => sum + text.length, 0);
  return (
    size * (Math.min(0.7 * characters, 1.5 * maxWidth) + Math.hypot(...offset) + 1) +
    (icon ? Math.max(icon.image.width, icon.image.height) * (icon.scale ?? 1) : 0)
  );
}

/** No part of a label is further than this many pixels from its site, whichever way it is turned or broken into lines. */
export function labelRadius(
  label: Label,
  { textScale, symbolScale }: { textScale: number; symbolScale: number },
): number {
  const {
    size = DEFAULT_TEXT_PX,
    anchor = 'center',
    anchors = [],
    letterSpacing = 0,
    lineHeight = 1.2,
    icon,
  } = label;
  const lengthOf = (pair: readonly number[] = []): number => Math.hypot(...pair);
  const extraOf = ({ padding = 2, shift }: Placing): number =>
    1.5 * Math.max(...[padding].flat()) + Math.hypot(shift?.x ?? 0, shift?.y ?? 0);
  const em = size * textScale;
  const run = sectionsOf(label).reduce(
    (sum, { text = '', scale = 1, image }) =>
      sum +
      (image
        ? (image.width + image.height) * textScale
        : text.length * scale * em * Math.max(lineHeight, WIDEST_GLYPH + letterSpacing)),
    0,
  );
  const text =
    run * (anchor === 'center' && anchors.length === 0 ? 0.5 : 1) +
    em * (2 + Math.max(lengthOf(label.offset), ...anchors.map(({ offset }) => lengthOf(offset)))) +
    extraOf(label);
  const picture = icon
    ? (icon.image.width + icon.image.height + lengthOf(icon.offset)) *
        (icon.scale ?? 1) *
        Math.max(1, symbolScale) +
      extraOf(icon)
    : 0;
  return icon?.fit
    ? text * Math.max(1, icon.scale ?? 1) + picture + lengthOf(icon.fitPadding)
    : Math.max(text, picture);
}
