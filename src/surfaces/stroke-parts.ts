// Breaks a stroke down into plain lines and triangles. Every surface draws strokes from these, so
// offsets, arrowheads and dashes are the same in every output.

import { StyleError } from '../errors/style-error.js';
import { visibleLines } from '../geometry/cull.js';
import { cutIntoDashes } from '../geometry/dash.js';
import { offsetLine } from '../geometry/offset.js';
import type { Path } from '../geometry/path.js';
import { type Box, growBox } from '../geometry/box.js';
import { trimStart, lineLength, reversePairs } from '../geometry/pairs.js';
import type { Polyline } from '../geometry/polyline.js';
import { checkAmount } from '../style/amount.js';
import { arrowheadLength, strokeReach } from '../style/reach.js';
import type { Sprite, Stroke } from '../style/style.js';
import { ribbonLines } from './ribbon-lines.js';

/** A dash pattern that repeats in fewer pixels than this is drawn solid. */
const MIN_DASH_PERIOD_PX = 0.25;
/** Lines are kept this far beyond their reach from the box, which allows for smooth edges. */
const CULL_MARGIN_PX = 2;
/** Half the width of an arrowhead, as a fraction of its length. */
const ARROWHEAD_HALF_WIDTH = 0.375;
/** How far short of an arrowhead's tip its line stops, as a fraction of the arrowhead's length. */
const ARROWHEAD_SETBACK = 0.8;

/** What a surface draws for one stroke. */
export interface StrokeParts {
  /** Plain lines, to be drawn with the stroke's width, caps and joins. */
  readonly lines: Polyline[];
  /** Triangles as three x, y pairs, tip first. */
  readonly arrowheads: number[][];
}

interface StrokePartsOptions {
  /** Leaves dashed lines whole, for an output format that dashes them itself. Default false. */
  readonly leavesDashes?: boolean;
}

/** Whether a stroke is an unbroken line of one colour that follows its path exactly. */
export function isPlain({ dash, offset, arrow, gradient, pattern }: Stroke): boolean {
  return !dash && !offset && !arrow && !gradient && !pattern;
}

/** Whether a stroke has a dash pattern that is long enough to see. */
export function isDashed({ dash }: Stroke): boolean {
  if (dash === undefined) return false;

  const periodPx = dash.reduce((sum, length) => sum + checkAmount(length, 'a dash length'), 0);
  return periodPx >= MIN_DASH_PERIOD_PX;
}

/** The CSS pixels in which a stroke's pattern repeats. It is drawn as high as the line is wide. */
export function patternPeriodPx(pattern: Sprite, widthPx: number, patternScale = 1): number {
  const unscaledPx = (pattern.width * widthPx) / pattern.height;
  return unscaledPx * patternScale;
}

/** The parts of a stroke that may show in `box`, with its offset, arrows and dashes applied. */
export function strokeParts(
  path: Path,
  stroke: Stroke,
  box: Box,
  { leavesDashes = false }: StrokePartsOptions = {},
): StrokeParts {
  const { offset, arrow, width = 1 } = stroke;
  const dash = isDashed(stroke) ? stroke.dash : undefined;
  const cullBox = growBox(box, strokeReach(stroke) + CULL_MARGIN_PX);

  // An offset changes a line's length, so the dashes of an offset line fall in the right places
  // only if all of it is measured, even what is out of view.
  const needsWholeLines = dash && offset;
  const lineBox = needsWholeLines ? undefined : cullBox;
  let lines = stroke.ribbon ? ribbonLines(path, stroke, lineBox) : visibleLines(path, lineBox);
  if (offset) lines = lines.map((line) => offsetLine(line, offset));
  if (needsWholeLines) {
    lines = lines.map((line) => ({ ...line, wholeLength: lineLength(line.pairs) }));
  }

  const arrowheads: number[][] = [];
  if (arrow && !path.shape.isClosed) {
    lines = lines.map((line) => addArrowheads(line, arrow, arrowheadLength(width), arrowheads));
  }

  if (dash && !leavesDashes) lines = lines.flatMap((line) => cutIntoDashes(line, dash, cullBox));
  return { lines, arrowheads };
}

/** Adds a line's arrowheads to `arrowheads`, and returns the line shortened to end inside them. */
function addArrowheads(
  line: Polyline,
  ends: 'start' | 'end' | 'both',
  lengthPx: number,
  arrowheads: number[][],
): Polyline {
  if (line.isClosed) return line;

  let { pairs, distance } = line;
  if (ends !== 'start') {
    const backwards = reversePairs(pairs.slice());
    pairs = reversePairs(addArrowheadAtStart(backwards, lengthPx, arrowheads));
  }
  if (ends !== 'end') {
    pairs = addArrowheadAtStart(pairs, lengthPx, arrowheads);
    distance += lengthPx * ARROWHEAD_SETBACK;
  }
  return { ...line, pairs, distance };
}

/** Adds an arrowhead whose tip is a line's first vertex, and returns what is left of the line. */
function addArrowheadAtStart(pairs: number[], lengthPx: number, arrowheads: number[][]): number[] {
  const [tipX, tipY] = pairs;
  const [towardsX, towardsY] = trimStart(pairs, lengthPx);
  const scale = lengthPx / Math.hypot(towardsX - tipX, towardsY - tipY);
  // A line of no length has no direction to point in.
  if (!Number.isFinite(scale)) return pairs;

  // The axis runs from the tip to the middle of the base, and the side from there to a corner.
  const axisX = (towardsX - tipX) * scale;
  const axisY = (towardsY - tipY) * scale;
  const sideX = -axisY * ARROWHEAD_HALF_WIDTH;
  const sideY = axisX * ARROWHEAD_HALF_WIDTH;
  const baseX = tipX + axisX;
  const baseY = tipY + axisY;
  arrowheads.push([tipX, tipY, baseX + sideX, baseY + sideY, baseX - sideX, baseY - sideY]);

  const rest = trimStart(pairs, lengthPx * ARROWHEAD_SETBACK);
  const hasEdge = rest.length > 2;
  return hasEdge ? rest : [];
}

/** The number by which kernels and shaders know a stroke's cap. */
export function capCode({ cap = 'butt' }: Stroke): number {
  if (cap === 'round') return 0;
  if (cap === 'butt') return 1;
  if (cap === 'square') return 2;
  throw new StyleError(`there is no cap ${JSON.stringify(cap)}`);
}

/** The number by which kernels and shaders know a stroke's join. */
export function joinCode({ join = 'round' }: Stroke): number {
  if (join === 'round') return 0;
  if (join === 'miter') return 1;
  if (join === 'bevel') return 2;
  throw new StyleError(`there is no join ${JSON.stringify(join)}`);
}
