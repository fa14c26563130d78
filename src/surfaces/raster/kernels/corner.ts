// The pieces of a stroke that are not segments: the wedge on the outside of a join, and the
// triangle of an arrowhead. Each visits the blocks of its box, and adds their depths to the mask.

import { alignToBlock, BLOCK_PIXELS, columnOffsets, keepColumns, pixelCenter } from './canvas';
import {
  clipBottom,
  clipLeftInRow,
  clipRightInRow,
  clipTop,
  missesWindow,
  reachMissesWindow,
} from './clip';
import { deepenAndList, setSquareListEnd, squareListEnd } from './mask';
import { fastMax, fastMin, hypot, squaredLengths } from './math';
import {
  BEVEL_JOIN,
  CUT_OVERLAP_PX,
  halfWidth,
  maxDepth,
  MITER_JOIN,
  penRadius,
  ROUND_JOIN,
} from './pen';

/** Keeps a line that does not turn from dividing by zero. */
const MIN_BISECTOR_LENGTH: f64 = 1e-9;

/** The cosine of half the angle between two unit vectors. A miter is 1 / this half widths long. */
// inline
export function halfTurnCosine(inX: f64, inY: f64, outX: f64, outY: f64): f64 {
  return sqrt<f64>(fastMax(0, (1 + inX * outX + inY * outY) / 2));
}

/** How far four offsets go in the direction of a unit vector: their dot products with it. */
// inline
function project(offsetsX: v128, offsetsY: v128, directionX: f64, directionY: f64): v128 {
  const fromX = f32x4.mul(offsetsX, f32x4.splat(<f32>directionX));
  const fromY = f32x4.mul(offsetsY, f32x4.splat(<f32>directionY));
  return f32x4.add(fromX, fromY);
}

/**
 * Adds the wedge at a vertex that is past the end of the segment coming in, and before the start of
 * the segment going out. Their directions are given as unit vectors.
 */
export function addJoin(
  vertexX: f64,
  vertexY: f64,
  inX: f64,
  inY: f64,
  outX: f64,
  outY: f64,
  join: i32,
): void {
  const cosine = halfTurnCosine(inX, inY, outX, outY);
  const reach = join == MITER_JOIN ? penRadius / cosine : penRadius + 0.5;
  if (reachMissesWindow(vertexX, vertexY, reach)) return;

  // The bisector, `in` less `out`, points from the vertex to the tip of the miter. A bevel is a
  // straight edge across it, which is nearer to the vertex than the stroke's sides by this inset.
  const bisectorLength = fastMax(MIN_BISECTOR_LENGTH, hypot(inX - outX, inY - outY));
  const bevelInset = f32x4.splat(<f32>(halfWidth * (1 - cosine)));

  const top = clipTop(vertexY - reach);
  const bottom = clipBottom(vertexY + reach);
  let listEnd = squareListEnd;
  for (let y = top; y < bottom; y++) {
    const start = clipLeftInRow(vertexX - reach, y);
    const end = clipRightInRow(vertexX + reach, y);
    const offsetsY = f32x4.splat(<f32>(pixelCenter(y) - vertexY));

    for (let x = alignToBlock(start); x < end; x += BLOCK_PIXELS) {
      const offsetsX = columnOffsets(x, vertexX);
      const isInWedge = isBetweenSegments(offsetsX, offsetsY, inX, inY, outX, outY);

      // A miter's edges are the sides of the two segments, carried on until they meet.
      const acrossIn = f32x4.abs(project(offsetsX, offsetsY, -inY, inX));
      const acrossOut = f32x4.abs(project(offsetsX, offsetsY, -outY, outX));
      let distance = f32x4.pmax(acrossIn, acrossOut);
      if (join == BEVEL_JOIN) {
        const bisectorX = (inX - outX) / bisectorLength;
        const bisectorY = (inY - outY) / bisectorLength;
        const towardsTip = project(offsetsX, offsetsY, bisectorX, bisectorY);
        distance = f32x4.pmax(distance, f32x4.add(towardsTip, bevelInset));
      }
      if (join == ROUND_JOIN) {
        distance = f32x4.sqrt(squaredLengths(offsetsX, offsetsY));
      }

      const unlimitedDepth = f32x4.sub(f32x4.splat(<f32>penRadius), distance);
      const depth = f32x4.pmin(unlimitedDepth, f32x4.splat(maxDepth));
      const visibleDepth = keepColumns(v128.and(depth, isInWedge), x, start, end);
      listEnd = deepenAndList(x, y, visibleDepth, listEnd);
    }
  }
  setSquareListEnd(listEnd);
}

/** Selects the offsets from a vertex that are past the segment in, and before the segment out. */
// inline
function isBetweenSegments(
  offsetsX: v128,
  offsetsY: v128,
  inX: f64,
  inY: f64,
  outX: f64,
  outY: f64,
): v128 {
  const alongIn = project(offsetsX, offsetsY, inX, inY);
  const alongOut = project(offsetsX, offsetsY, outX, outY);
  const isPastIn = f32x4.gt(alongIn, f32x4.splat(-CUT_OVERLAP_PX));
  const isBeforeOut = f32x4.lt(alongOut, f32x4.splat(CUT_OVERLAP_PX));
  return v128.and(isPastIn, isBeforeOut);
}

/** Adds a triangle, in which a pixel's depth comes from its distance to the nearest side. */
export function addTriangle(x0: f64, y0: f64, x1: f64, y1: f64, x2: f64, y2: f64): void {
  // The corners must run clockwise, so that the inside is to the right of every side.
  const isAnticlockwise = (x1 - x0) * (y2 - y0) < (x2 - x0) * (y1 - y0);
  if (isAnticlockwise) {
    addTriangle(x0, y0, x2, y2, x1, y1);
    return;
  }

  const left = fastMin(x0, fastMin(x1, x2));
  const top = fastMin(y0, fastMin(y1, y2));
  const right = fastMax(x0, fastMax(x1, x2));
  const bottom = fastMax(y0, fastMax(y1, y2));
  if (missesWindow(left, top, right, bottom)) return;

  const firstRow = clipTop(top);
  const endRow = clipBottom(bottom);
  let listEnd = squareListEnd;
  for (let y = firstRow; y < endRow; y++) {
    const start = clipLeftInRow(left, y);
    const end = clipRightInRow(right, y);

    for (let x = alignToBlock(start); x < end; x += BLOCK_PIXELS) {
      const insideFirst = distanceRightOfLine(x, y, x0, y0, x1, y1);
      const insideSecond = distanceRightOfLine(x, y, x1, y1, x2, y2);
      const insideThird = distanceRightOfLine(x, y, x2, y2, x0, y0);
      const inside = f32x4.pmin(insideFirst, f32x4.pmin(insideSecond, insideThird));
      const depth = f32x4.add(inside, f32x4.splat(0.5));
      listEnd = deepenAndList(x, y, keepColumns(depth, x, start, end), listEnd);
    }
  }
  setSquareListEnd(listEnd);
}

/** How far the pixels of the block at (x, y) are to the right of the line through two points. */
// inline
function distanceRightOfLine(x: i32, y: i32, x0: f64, y0: f64, x1: f64, y1: f64): v128 {
  const length = hypot(x1 - x0, y1 - y0);
  const offsetsX = columnOffsets(x, x0);
  const offsetsY = f32x4.splat(<f32>(pixelCenter(y) - y0));
  const normalX = (y0 - y1) / length;
  const normalY = (x1 - x0) / length;
  return project(offsetsX, offsetsY, normalX, normalY);
}
