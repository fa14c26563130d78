// Lays text along a line, glyph by glyph. A glyph's x in its block becomes a distance along the
// line, and its y a distance to the side. A row of circles stands for the text in collisions.

import { largest } from '../../features/extremes.js';
import { type Box, growBox, joinBoxes } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import { EM } from '../style/font.js';
import { DEFAULT_PADDING_PX, type Label } from '../style/label.js';
import type { PositionedGlyph, TextBlock } from '../text/text-block.js';
import type { LabelPart } from './choice.js';
import type { Space } from './collisions.js';
import { type Mark, moveMark } from './mark.js';
import type { PaddedImages } from './padded-images.js';
import { findParallelSite } from './parallel-site.js';
import type { LineSite } from './site.js';
import { glyphMiddleX, makeGlyphMark } from './text-marks.js';

/** The collision circles are at most this many radii apart. */
const CIRCLE_STEP_RADII = 2.5;
/** The circles are sized for text that is at least this high, in layout units. */
const MIN_TEXT_HEIGHT = 10;
/** Rounding errors differ from view to view, so one this small must not turn a text over. */
const TIE_PX = 1e-4;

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
  /** The same, at the size for which room is kept. */
  readonly roomFontScale: number;
}

/** Whether text runs the same way as its line (1), or against it (-1). */
type Direction = 1 | -1;

/** A stretch of a line, as distances from its start. */
interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** How a text is written at its site. */
interface Orientation {
  readonly block: TextBlock;
  readonly direction: Direction;
}

/** Fits a text to its line. The part has no spaces if the text would run off the line's end. */
export function makeCurvedTextPart(onLine: CurvedText, paddedImages: PaddedImages): LabelPart {
  const text = applyOffset(onLine);
  const forwards = roomOfText(text);
  const orientation = chooseOrientation(text, forwards, onLine.site);
  const drawn = stretchOf(text, orientation);

  if (!fitsOnLine(text, forwards)) return { spaces: [], marks: () => [], turns: true };

  const room = stretchToKeepClear(text, forwards, orientation);
  const spaces = collisionCircles(text, room);
  if (!fitsOnLine(text, drawn)) {
    // In a MapLibre style the text counts as placed all the same, so its icon is shown.
    return { spaces: text.label.hasRoughRoom ? spaces : [], marks: () => [], turns: true };
  }

  return {
    spaces,
    drawnBox: boxAroundText(text, room, drawn, spaces),
    marks: () => makeMarks(text, orientation, paddedImages),
    turns: true,
  };
}

/** Moves a text's site by its label's `offset`: sideways onto a parallel line, and along that. */
function applyOffset(text: CurvedText): CurvedText {
  const { label, horizontalBlock, verticalBlock = horizontalBlock, fontScale } = text;
  const [alongEms, rightEms] = label.offset ?? [0, 0];
  if (alongEms === 0 && rightEms === 0) return text;

  const emPx = EM * fontScale;
  const widths = [horizontalBlock, verticalBlock].map(({ left, right }) => Math.abs(right - left));
  const reachPx = largest(widths) * fontScale + (Math.abs(alongEms) + 1) * emPx;
  const beside = findParallelSite(text.site, rightEms * emPx, reachPx);
  return { ...text, site: { ...beside, distance: beside.distance + alongEms * emPx } };
}

/** Ideographs read downwards where the line is steep. All other text reads rightwards. */
function chooseOrientation(text: CurvedText, forwards: Stretch, site: LineSite): Orientation {
  const { label, horizontalBlock, verticalBlock } = text;
  // A single glyph has no direction of its own, so it takes that of the line at the site.
  const isSingleGlyph = forwards.from === forwards.to;
  const { line } = isSingleGlyph ? site : text.site;
  const edge = line.edgeAt(site.distance);
  const start = line.pointAt(isSingleGlyph ? line.distances[edge] : forwards.from);
  const end = line.pointAt(isSingleGlyph ? line.distances[edge + 1] : forwards.to);

  const isSteep = Math.abs(end.y - start.y) > Math.abs(end.x - start.x) + TIE_PX;
  const isVertical = verticalBlock !== undefined && isSteep;
  const runsBackwards = isVertical ? start.y > end.y : start.x > end.x + TIE_PX;
  const isFlipped = runsBackwards && label.keepUpright !== false;
  return {
    block: isVertical ? verticalBlock : horizontalBlock,
    direction: isFlipped ? -1 : 1,
  };
}

/** How far along the line the middle of a glyph is. */
function distanceOfGlyph(text: CurvedText, glyph: PositionedGlyph, direction: Direction): number {
  return text.site.distance + direction * glyphMiddleX(glyph) * text.fontScale;
}

/** The stretch between the middles of a text's outermost glyphs. */
function stretchOf(text: CurvedText, { block, direction }: Orientation): Stretch {
  let from = Infinity;
  let to = -Infinity;
  for (const glyph of block.glyphs) {
    const distance = distanceOfGlyph(text, glyph, direction);
    from = Math.min(from, distance);
    to = Math.max(to, distance);
  }
  return { from, to };
}

/**
 * The stretch that a text keeps clear when it runs forwards. A MapLibre style takes that to run
 * from the first glyph to the last, even if a line of the text between them is longer.
 */
function roomOfText(text: CurvedText): Stretch {
  const { label, horizontalBlock: block } = text;
  const { glyphs } = block;
  if (!label.hasRoughRoom || glyphs.length === 0) return stretchOf(text, { block, direction: 1 });

  const first = distanceOfGlyph(text, glyphs[0], 1);
  const last = distanceOfGlyph(text, glyphs[glyphs.length - 1], 1);
  return { from: Math.min(first, last), to: Math.max(first, last) };
}

function fitsOnLine({ site }: CurvedText, { from, to }: Stretch): boolean {
  return from <= to && from >= 0 && to <= site.line.length;
}

/**
 * Text keeps the room that it takes when it runs forwards. But text that is anchored at one end
 * changes sides when it is flipped. Its room goes with it, except in a MapLibre style.
 */
function stretchToKeepClear(
  text: CurvedText,
  forwards: Stretch,
  { direction }: Orientation,
): Stretch {
  if (direction > 0 || text.label.hasRoughRoom) return forwards;

  const { left, right } = text.horizontalBlock;
  const shiftPx = (left + right) * text.fontScale;
  return { from: forwards.from - shiftPx, to: forwards.to - shiftPx };
}

/** Evenly spaced circles that cover a stretch of the text's line. Very short text gets one. */
function collisionCircles(text: CurvedText, { from, to }: Stretch): Space[] {
  const radius = circleRadius(text);
  const length = to - from;
  // The first and last circles are set in a little from the ends.
  const inset = Math.min(radius / 4, length / 2);
  const span = length - 2 * inset;
  const gapCount = length <= radius / 2 ? 0 : Math.ceil(span / (CIRCLE_STEP_RADII * radius));

  const circles: Space[] = [];
  for (let i = 0; i <= gapCount; i++) {
    const fromFirstCircle = gapCount === 0 ? 0 : (i / gapCount) * span;
    const { x, y } = text.site.line.pointAt(from + inset + fromFirstCircle);
    circles.push(circleAround({ x: x + text.shift.x, y: y + text.shift.y }, radius));
  }
  return circles;
}

/** Text sticks out of its circles if it is anchored by its top or bottom, or outruns its room. */
function boxAroundText(
  text: CurvedText,
  room: Stretch,
  drawn: Stretch,
  circles: readonly Box[],
): Box | undefined {
  const { top, bottom } = text.horizontalBlock;
  const sideShiftPx = (Math.abs(top + bottom) / 2) * text.fontScale;
  const overrunPx = Math.max(0, room.from - drawn.from, drawn.to - room.to);
  const marginPx = sideShiftPx + overrunPx;
  return marginPx > 0 ? growBox(circles.reduce(joinBoxes), marginPx) : undefined;
}

function circleRadius(text: CurvedText): number {
  const { label, horizontalBlock, roomFontScale } = text;
  const height = horizontalBlock.bottom - horizontalBlock.top;
  const heightPx = Math.max(MIN_TEXT_HEIGHT, height) * roomFontScale;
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
  paddedImages: PaddedImages,
): Mark[] {
  const { label, site, shift, fontScale } = text;
  return block.glyphs.flatMap((glyph) => {
    const mark = makeGlyphMark(glyph, fontScale, paddedImages);
    if (!mark) return [];

    const { x, y, angle } = site.line.pointAt(distanceOfGlyph(text, glyph, direction));
    const readingAngle = direction < 0 ? angle + 180 : angle;
    const glyphAngle = label.hasLevelGlyphs ? 0 : readingAngle;
    const besideLine = Transform.placing({ x: 0, y: glyph.y * fontScale }, label.rotation);
    const ontoLine = Transform.placing({ x: x + shift.x, y: y + shift.y }, glyphAngle);
    return moveMark(mark, ontoLine.after(besideLine));
  });
}
