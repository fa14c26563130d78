// Works out where a symbol's text sits in relation to its point. All offsets are in ems.

import type { VariableAnchorOffsetCollection } from '@maplibre/maplibre-gl-style-spec';
import { EM } from '../../style/font.js';
import { anchorFractions } from '../../style/anchor.js';
import type { Label } from '../../style/label.js';
import type { Anchor } from '../../style/style.js';
import type { PaintContext } from '../paint/paint-context.js';

type Offset = [x: number, y: number];

interface AnchorChoice {
  readonly anchor: Anchor;
  readonly offset: Offset;
}

/** How far the style asks for the text to be from its point. */
interface TextDistance {
  /** The value of `text-offset`. */
  readonly offset: Offset;
  /** The value of `text-radial-offset`. It is `undefined` if the style does not set it. */
  readonly radius: number | undefined;
}

/** A line of text has about this much empty room above and below its letters. */
const LEADING_EMS = 7 / EM;

/** Gives either one offset, or a list of anchors to try in turn, each with an offset of its own. */
export function readTextPosition(
  context: PaintContext,
  followsLine: boolean,
): Pick<Label, 'offset' | 'anchors'> {
  const { layer, read } = context;
  const radius = Math.max(0, read('text-radial-offset'));
  const offset = read<Offset>('text-offset');
  const distance = { offset, radius: layer.has('text-radial-offset') ? radius : undefined };

  const anchors = readAnchorsWithOffsets(context) ?? readVariableAnchors(context, distance);
  // Text that follows a line cannot choose among anchors, and their offsets are not used either.
  if (anchors) return followsLine ? {} : { anchors };
  if (radius > 0) return { offset: offsetAwayFromPoint(read('text-anchor'), distance) };
  return { offset };
}

function readAnchorsWithOffsets({ layer, read }: PaintContext): AnchorChoice[] | undefined {
  const name = 'text-variable-anchor-offset';
  if (!layer.has(name)) return undefined;
  const values = read<VariableAnchorOffsetCollection | undefined>(name)?.values;
  if (!values) return undefined;

  // The list alternates between an anchor and its offset.
  const choices: AnchorChoice[] = [];
  for (let i = 0; i < values.length; i += 2) {
    const anchor = values[i] as Anchor;
    const offset = values[i + 1] as Offset;
    choices.push({ anchor, offset: removeLeading(anchor, offset) });
  }
  return choices;
}

function readVariableAnchors(
  { read }: PaintContext,
  distance: TextDistance,
): AnchorChoice[] | undefined {
  const anchors = read<Anchor[] | undefined>('text-variable-anchor');
  return anchors?.map((anchor) => ({ anchor, offset: offsetAwayFromPoint(anchor, distance) }));
}

/** Moves text away from its point: text that is anchored by its left side goes to the right. */
function offsetAwayFromPoint(anchor: Anchor, { offset, radius }: TextDistance): Offset {
  const [shareFromLeft, shareFromTop] = anchorFractions(anchor);
  // Each of these is -1, 0 or 1.
  const directionX = 1 - 2 * shareFromLeft;
  const directionY = 1 - 2 * shareFromTop;

  if (radius === undefined) {
    const [x, y] = offset;
    return removeLeading(anchor, [directionX * Math.abs(x), directionY * Math.abs(y)]);
  }
  const distancePerAxis = radius / (Math.hypot(directionX, directionY) || 1);
  return removeLeading(anchor, [directionX * distancePerAxis, directionY * distancePerAxis]);
}

/** Pulls text that is above or below its point back in, so that the offset ends at its letters. */
function removeLeading(anchor: Anchor, [x, y]: Offset): Offset {
  const [, shareFromTop] = anchorFractions(anchor);
  const directionToPoint = 2 * shareFromTop - 1;
  return [x, y + LEADING_EMS * directionToPoint];
}
