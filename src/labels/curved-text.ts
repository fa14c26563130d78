// Lays text along a line, glyph by glyph. A glyph's x in its block becomes a distance along the
// line, and its y a distance to the side. A row of circles stands for the text in collisions.

import { RADIANS } from '../../features/sphere.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import { EM } from '../style/font.js';
import { DEFAULT_PADDING_PX, type Label } from '../style/label.js';
import type { TextBlock } from '../text/text-block.js';
import type { LabelPart } from './choice.js';
import type { Space } from './collisions.js';
import { type Mark, moveMark } from './mark.js';
import type { LinePoint } from './measured-line.js';
import type { PaddedImages } from './padded-images.js';
import type { LineSite } from './site.js';
import { glyphMiddleX, makeGlyphMark } from './text-marks.js';

/** The collision circles are at most this many radii apart. */
const CIRCLE_STEP_RADII = 2.5;
/** The circles are sized for text that is at least this high, in layout units. */
const MIN_TEXT_HEIGHT = 10;
/** The line is sampled this far outside the text, so that even one glyph has a direction. */
const END_MARGIN_PX = 0.0005;

/** A label's text at one site on a line. */
export interface CurvedText {
  readonly label: Label;
  readonly site: LineSite;
  readonly horizontalBlock: TextBlock;
  /** The text with its ideographs upright, if it may be written downwards. */
  readonly verticalBlock: TextBlock | undefined;
  /** The label's `shift`, in pixels. */
  readonly shift: Pixel;
  /** The pixels in one layout unit. */
  readonly fontScale: number;
}

/** Whether text runs the same way as its line (1), or against it (-1). */
type Direction = 1 | -1;

/** How a text is written at its site. */
interface Orientation {
  readonly block: TextBlock;
  readonly direction: Direction;
}

/** Fits a text to its line. The part has no spaces if the text would run off the line's end. */
export function makeCurvedTextPart(text: CurvedText, paddedImages: PaddedImages): LabelPart {
  const orientation = chooseOrientation(text);
  const distances = glyphDistances(text, orientation.block, orientation.direction);
  const from = Math.min(...distances);
  const to = Math.max(...distances);

  const fitsOnLine = from >= 0 && to <= text.site.line.length;
  if (!fitsOnLine) return { spaces: [], marks: () => [], turns: true };

  return {
    spaces: collisionCircles(text, orientation, from, to),
    marks: () => makeMarks(text, orientation, distances, paddedImages),
    turns: true,
  };
}

/** Ideographs read downwards where the line is steep. All other text reads rightwards. */
function chooseOrientation(text: CurvedText): Orientation {
  const { label, site, horizontalBlock, verticalBlock } = text;
  const distances = glyphDistances(text, horizontalBlock, 1);
  const start = site.line.pointAt(Math.min(...distances) - END_MARGIN_PX);
  const end = site.line.pointAt(Math.max(...distances) + END_MARGIN_PX);

  const isSteep = Math.abs(end.y - start.y) > Math.abs(end.x - start.x);
  const isVertical = verticalBlock !== undefined && isSteep;
  const runsBackwards = isVertical ? start.y > end.y : start.x > end.x;
  const isFlipped = runsBackwards && label.keepUpright !== false;
  return {
    block: isVertical ? verticalBlock : horizontalBlock,
    direction: isFlipped ? -1 : 1,
  };
}

/** How far along the line the middle of each glyph is. */
function glyphDistances(text: CurvedText, block: TextBlock, direction: Direction): number[] {
  const { label, site, fontScale } = text;
  const offsetAlongPx = label.offset ? label.offset[0] * EM * fontScale : 0;
  const anchorDistance = site.distance + offsetAlongPx;
  return block.glyphs.map((glyph) => anchorDistance + direction * glyphMiddleX(glyph) * fontScale);
}

/** Where the text is at a distance along its line, and which way it reads there. */
function textPointAt(text: CurvedText, direction: Direction, distance: number): LinePoint {
  const { label, site, shift, fontScale } = text;
  const { x, y, angle } = site.line.pointAt(distance);
  const offsetToRightPx = label.offset ? label.offset[1] * EM * fontScale : 0;
  return {
    x: x + shift.x - offsetToRightPx * Math.sin(angle * RADIANS),
    y: y + shift.y + offsetToRightPx * Math.cos(angle * RADIANS),
    angle: angle + (direction < 0 ? 180 : 0),
  };
}

/** Evenly spaced circles that cover the text between two distances. Very short text gets one. */
function collisionCircles(
  text: CurvedText,
  { block, direction }: Orientation,
  from: number,
  to: number,
): Space[] {
  const radius = circleRadius(text, block);
  const length = to - from;
  // The first and last circles are set in a little from the ends.
  const inset = Math.min(radius / 4, length / 2);
  const span = length - 2 * inset;
  const gapCount = length <= radius / 2 ? 0 : Math.ceil(span / (CIRCLE_STEP_RADII * radius));

  return Array.from({ length: gapCount + 1 }, (_, i) => {
    const fromFirstCircle = gapCount === 0 ? 0 : (i / gapCount) * span;
    const center = textPointAt(text, direction, from + inset + fromFirstCircle);
    return circleAround(center, radius);
  });
}

function circleRadius({ label, fontScale }: CurvedText, block: TextBlock): number {
  const heightPx = Math.max(MIN_TEXT_HEIGHT, block.bottom - block.top) * fontScale;
  // A circle has no sides, so of a list of paddings only the first applies.
  const paddings = [label.padding ?? DEFAULT_PADDING_PX].flat();
  return heightPx / 2 + (paddings[0] ?? 0);
}

function circleAround({ x, y }: Pixel, radius: number): Space {
  return {
    left: x - radius,
    top: y - radius,
    right: x + radius,
    bottom: y + radius,
    isRound: true,
  };
}

function makeMarks(
  text: CurvedText,
  { block, direction }: Orientation,
  distances: readonly number[],
  paddedImages: PaddedImages,
): Mark[] {
  const { label, fontScale } = text;
  return block.glyphs.flatMap((glyph, i) => {
    const mark = makeGlyphMark(glyph, fontScale, paddedImages);
    if (!mark) return [];

    const point = textPointAt(text, direction, distances[i]);
    const besideLine = Transform.placing({ x: 0, y: glyph.y * fontScale }, label.rotation);
    const ontoLine = Transform.placing(point, point.angle);
    return moveMark(mark, ontoLine.after(besideLine));
  });
}
