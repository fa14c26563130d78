import { linesIn } from '../geometry/chunks.js';
import { dashesOf } from '../geometry/dash.js';
import { offsetLine } from '../geometry/offset.js';
import type { Path } from '../geometry/path.js';
import { type Box, grownBox } from '../geometry/pixel.js';
import { afterLength, lengthOf, type Polyline } from '../geometry/polyline.js';
import { reversePairs } from '../geometry/shape.js';
import { checkedAmount } from '../style/amount.js';
import { arrowheadLength, strokeReach } from '../style/reach.js';
import type { Stroke } from '../style/style.js';
import { StyleError } from '../errors/style-error.js';

/** A dash pattern that repeats in fewer pixels than this is drawn solid. */
const MIN_DASH_PERIOD_PX = 0.25;
const ARROWHEAD_HALF_WIDTH = 0.375;
/** The share of an arrowhead's length by which its line stops short of the tip. */
const ARROWHEAD_SETBACK = 0.8;

export interface StrokeParts {
  /** Plain lines, to be drawn with the stroke's width, caps and joins. */
  readonly lines: Polyline[];
  /** Triangles as three x, y pairs, tip first. */
  readonly arrowheads: number[][];
}

/** Whether a stroke follows its path as it is. */
export function isPlain({ dash, offset, arrow, gradient, pattern }: Stroke): boolean {
  return !dash && !offset && !arrow && !gradient && !pattern;
}

/** What of a stroke may show in `box`, with its offset, arrowheads and dashes worked out. Every surface draws from this. */
export function strokeParts(
  path: Path,
  stroke: Stroke,
  box: Box,
  { leavesDashes = false } = {},
): StrokeParts {
  const { offset, arrow, width = 1 } = stroke;
  const dash = isDashed(stroke) ? stroke.dash : undefined;
  const near = grownBox(box, strokeReach(stroke) + 2);
  // An offset changes a line's length, so its dashes fall right only if it is measured from its start.
  let lines = linesIn(path, dash && offset ? undefined : near);
  if (offset)
    lines = lines
      .map((line) => offsetLine(line, offset))
      .map((line) => (dash ? { ...line, wholeLength: lengthOf(line.pairs) } : line));

  const arrowheads: number[][] = [];
  if (arrow && !path.shape.isClosed)
    lines = lines.map((line) => withArrowheads(line, arrow, arrowheadLength(width), arrowheads));
  if (dash && !leavesDashes) lines = lines.flatMap((line) => dashesOf(line, dash, near));
  return { lines, arrowheads };
}

export function isDashed({ dash }: Stroke): boolean {
  return (
    dash !== undefined &&
    dash.reduce((sum, length) => sum + checkedAmount(length, 'a dash length'), 0) >=
      MIN_DASH_PERIOD_PX
  );
}

/** Adds a line's arrowheads to `arrowheads`, and gives the line shortened to end inside them. */
function withArrowheads(
  line: Polyline,
  ends: 'start' | 'end' | 'both',
  length: number,
  arrowheads: number[][],
): Polyline {
  const shortenStart = (pairs: number[]): number[] => {
    const [tipX, tipY] = pairs;
    const [towardsX, towardsY] = afterLength(pairs, length);
    const scale = length / Math.hypot(towardsX - tipX, towardsY - tipY);
    if (!Number.isFinite(scale)) return pairs;
    const [backX, backY] = [(towardsX - tipX) * scale, (towardsY - tipY) * scale];
    const [sideX, sideY] = [-backY * ARROWHEAD_HALF_WIDTH, backX * ARROWHEAD_HALF_WIDTH];
    arrowheads.push([
      tipX,
      tipY,
      tipX + backX + sideX,
      tipY + backY + sideY,
      tipX + backX - sideX,
      tipY + backY - sideY,
    ]);
    const rest = afterLength(pairs, length * ARROWHEAD_SETBACK);
    return rest.length > 2 ? rest : [];
  };
  let { pairs, distance } = line;
  if (ends !== 'start') pairs = reversePairs(shortenStart(reversePairs(pairs.slice())));
  if (ends !== 'end') {
    pairs = shortenStart(pairs);
    distance += length * ARROWHEAD_SETBACK;
  }
  return { ...line, pairs, distance };
}

/** The number by which kernels and shaders know a stroke's cap. */
export function capCode({ cap = 'butt' }: Stroke): number {
  return cap === 'round' ? 0 : cap === 'butt' ? 1 : cap === 'square' ? 2 : refuse('cap', cap);
}

/** The number by which kernels and shaders know a stroke's join. */
export function joinCode({ join = 'round' }: Stroke): number {
  return join === 'round' ? 0 : join === 'miter' ? 1 : join === 'bevel' ? 2 : refuse('join', join);
}

function refuse(name: string, value: unknown): never {
  throw new StyleError(`there is no ${name} ${JSON.stringify(value)}`);
}
