// Adds one straight segment of a stroke to the mask. The segment is first clipped to near the
// window. Then the mask's squares around it are visited, row by row, and each pixel in them gets
// its depth from its distance to the segment.

import { BLOCK_BYTES, columnOffsets, scratch } from './canvas';
import { clipNearbyBottom, clipNearbyLeft, clipNearbyRight, clipNearbyTop } from './clip';
import { twoRowCenters } from './constants';
import {
  alignToSquare,
  deepenBlock,
  listSquare,
  setSquareListEnd,
  SQUARE_BYTES,
  SQUARE_SIDE,
  squareIndex,
  squareListEnd,
} from './mask';
import {
  ceilToInt,
  fastMax,
  fastMin,
  floorToInt,
  hypot,
  splatLane0,
  splatLane1,
  splatLane2,
  splatLane3,
} from './math';
import { maxDepth, penRadius, ROUND_END } from './pen';
import { isCapsule, segmentDepth } from './segment-depth';
import { pointX, pointY } from './vertices';
import { windowBottom, windowLeft, windowRight, windowTop } from './window';

/** The corner of a square cap is √2 radii from the end of its segment. This is that, rounded up. */
const CORNER_REACH: f64 = 1.42;
/** A segment whose box is no wider than this has all of that box visited. */
const MAX_UNBANDED_WIDTH_PX: i32 = 8;
/** A segment whose direction's y is no more than this is level, and has all its box visited. */
const MAX_UNBANDED_DIRECTION_Y: f64 = 1e-3;
/** From the middle of a square to the centres of its first and last rows. */
const OUTER_ROW_OFFSET_PX: f64 = 1.5;

/** Adds a segment to the mask. Each shape is one of the _END constants in pen.ts. */
// inline
export function addSegment(
  x0: f64,
  y0: f64,
  x1: f64,
  y1: f64,
  startShape: i32,
  endShape: i32,
): void {
  // The segment is clipped this far outside the window, where its new ends cannot show.
  const margin = 2 * penRadius + 1;
  const clipLow = f64x2(<f64>windowLeft - margin, <f64>windowTop - margin);
  const clipHigh = f64x2(<f64>windowRight + margin, <f64>windowBottom + margin);

  let from = f64x2(x0, y0);
  let to = f64x2(x1, y1);
  const low = f64x2.pmin(from, to);
  const high = f64x2.pmax(from, to);
  const overlaps = v128.and(f64x2.ge(high, clipLow), f64x2.le(low, clipHigh));
  if (!i64x2.all_true(overlaps)) return;

  const sticksOut = v128.or(f64x2.lt(low, clipLow), f64x2.gt(high, clipHigh));
  if (v128.any_true(sticksOut)) {
    // Liang–Barsky, on both axes at once: find the fractions of the way along the segment at which
    // it enters and leaves the box.
    const step = f64x2.sub(to, from);
    const atLow = f64x2.div(f64x2.sub(clipLow, from), step);
    const atHigh = f64x2.div(f64x2.sub(clipHigh, from), step);
    const enterByAxis = f64x2.pmax(f64x2.splat(0), f64x2.pmin(atLow, atHigh));
    const leaveByAxis = f64x2.pmin(f64x2.splat(1), f64x2.pmax(atLow, atHigh));
    const enter = fastMax(pointX(enterByAxis), pointY(enterByAxis));
    const leave = fastMin(pointX(leaveByAxis), pointY(leaveByAxis));
    const crossesBox = enter < leave;
    if (!crossesBox) return;

    to = f64x2.add(from, f64x2.mul(step, f64x2.splat(leave)));
    from = f64x2.add(from, f64x2.mul(step, f64x2.splat(enter)));
  }

  if (isCapsule(startShape, endShape)) {
    addCapsule(pointX(from), pointY(from), pointX(to), pointY(to));
  } else {
    addTrimmedSegment(pointX(from), pointY(from), pointX(to), pointY(to), startShape, endShape);
  }
}

// `addClippedSegment` is inlined into each of these two, so that the usual segment, which is round
// at both ends, is compiled without the branches that the others need.

function addCapsule(x0: f64, y0: f64, x1: f64, y1: f64): void {
  addClippedSegment(x0, y0, x1, y1, ROUND_END, ROUND_END);
}

function addTrimmedSegment(
  x0: f64,
  y0: f64,
  x1: f64,
  y1: f64,
  startShape: i32,
  endShape: i32,
): void {
  addClippedSegment(x0, y0, x1, y1, startShape, endShape);
}

/** Visits the squares that a segment can reach, and deepens and lists them. */
// inline
function addClippedSegment(
  x0: f64,
  y0: f64,
  x1: f64,
  y1: f64,
  startShape: i32,
  endShape: i32,
): void {
  const length = hypot(x1 - x0, y1 - y0);
  const directionX = length > 0 ? (x1 - x0) / length : 1;
  const directionY = length > 0 ? (y1 - y0) / length : 0;
  const reach = isCapsule(startShape, endShape) ? penRadius : penRadius * CORNER_REACH;

  // Find the box of the pixels whose centres are within reach.
  const top = clipNearbyTop(fastMin(y0, y1) - reach + 0.5);
  const bottom = clipNearbyBottom(fastMax(y0, y1) + reach - 0.5);
  const leftmost = fastMin(x0, x1) - reach + 0.5;
  const rightmost = fastMax(x0, x1) + reach - 0.5;
  const left = clipNearbyLeft(leftmost);
  const right = clipNearbyRight(rightmost);
  if (left >= right || top >= bottom) return;

  // Most of a long, slanting segment's box is empty, so only a band along the line is visited.
  const isWide = right - left > MAX_UNBANDED_WIDTH_PX;
  const isBanded = isWide && abs<f64>(directionY) > MAX_UNBANDED_DIRECTION_Y;
  const xPerY = isBanded ? directionX / directionY : 0;
  const halfBand = isBanded ? bandHalfWidth(directionY, xPerY) : 0;

  // These are read and converted once, so that they stay in registers.
  const directionXs = f32x4.splat(<f32>directionX);
  const directionYs = f32x4.splat(<f32>directionY);
  const lengths = f32x4.splat(<f32>length);
  const radii = f32x4.splat(<f32>penRadius);
  const maxDepths = f32x4.splat(maxDepth);
  const mask = scratch;
  let listEnd = squareListEnd;

  // These are do-while loops because V8 moves work out of a loop only if the loop is sure to run.
  let y = alignToSquare(top);
  do {
    let start = left;
    let end = right;
    if (isBanded) {
      const middleY = <f64>y + SQUARE_SIDE / 2;
      const middleX = x0 + (middleY - y0) * xPerY;
      const bandStart = floorToInt(fastMax(middleX - halfBand, leftmost));
      const bandEnd = ceilToInt(fastMin(middleX + halfBand, rightmost));
      start = min(right - 1, max(start, bandStart));
      end = min(end, bandEnd);
    }

    const offsetsY = rowOffsets(y, y0);
    const alongByRow = f32x4.mul(offsetsY, directionYs);
    const acrossByRow = f32x4.mul(offsetsY, directionXs);

    let x = alignToSquare(start);
    let square = squareIndex(x, y);
    do {
      const offsetsX = columnOffsets(x, x0);
      const alongByColumn = f32x4.mul(offsetsX, directionXs);
      const acrossByColumn = f32x4.mul(offsetsX, directionYs);
      const depths = deepenSquare(
        mask + square * SQUARE_BYTES,
        alongByColumn,
        alongByRow,
        acrossByColumn,
        acrossByRow,
        lengths,
        radii,
        maxDepths,
        startShape,
        endShape,
      );
      listEnd = listSquare(square, x, y, depths, listEnd);
      square++;
      x += SQUARE_SIDE;
    } while (x < end);
    y += SQUARE_SIDE;
  } while (y < bottom);
  setSquareListEnd(listEnd);
}

/** How far the band reaches to each side of the line, measured along a row of squares. */
// inline
function bandHalfWidth(directionY: f64, xPerY: f64): f64 {
  const inOneRow = penRadius / abs<f64>(directionY) - 0.5;
  const driftToOuterRows = OUTER_ROW_OFFSET_PX * abs<f64>(xPerY);
  return inOneRow + driftToOuterRows;
}

/** How far the centres of the four rows from `y` are below `originY`, worked out in doubles. */
// inline
function rowOffsets(y: i32, originY: f64): v128 {
  const upperCenters = f64x2.add(f64x2.splat(<f64>y), twoRowCenters());
  const lowerCenters = f64x2.add(f64x2.splat(<f64>(y + 2)), twoRowCenters());
  const origin = f64x2.splat(originY);
  const upper = f32x4.demote_f64x2_zero(f64x2.sub(upperCenters, origin));
  const lower = f32x4.demote_f64x2_zero(f64x2.sub(lowerCenters, origin));
  return v128.shuffle<i64>(upper, lower, 0, 2);
}

/**
 * Deepens the four rows of a square, and returns a vector that is zero if it is still empty.
 *
 * A pixel's place along and across the segment is a dot product, with one term from its column and
 * one from its row. The `ByColumn` vectors have a lane for each column, and the `ByRow` vectors a
 * lane for each row.
 */
// inline
function deepenSquare(
  square: usize,
  alongByColumn: v128,
  alongByRow: v128,
  acrossByColumn: v128,
  acrossByRow: v128,
  lengths: v128,
  radii: v128,
  maxDepths: v128,
  startShape: i32,
  endShape: i32,
): v128 {
  let along = f32x4.add(alongByColumn, splatLane0(alongByRow));
  let across = f32x4.sub(splatLane0(acrossByRow), acrossByColumn);
  let depth = segmentDepth(along, across, lengths, radii, maxDepths, startShape, endShape);
  let anyDepth = deepenBlock(square, depth);

  along = f32x4.add(alongByColumn, splatLane1(alongByRow));
  across = f32x4.sub(splatLane1(acrossByRow), acrossByColumn);
  depth = segmentDepth(along, across, lengths, radii, maxDepths, startShape, endShape);
  anyDepth = v128.or(anyDepth, deepenBlock(square + BLOCK_BYTES, depth));

  along = f32x4.add(alongByColumn, splatLane2(alongByRow));
  across = f32x4.sub(splatLane2(acrossByRow), acrossByColumn);
  depth = segmentDepth(along, across, lengths, radii, maxDepths, startShape, endShape);
  anyDepth = v128.or(anyDepth, deepenBlock(square + 2 * BLOCK_BYTES, depth));

  along = f32x4.add(alongByColumn, splatLane3(alongByRow));
  across = f32x4.sub(splatLane3(acrossByRow), acrossByColumn);
  depth = segmentDepth(along, across, lengths, radii, maxDepths, startShape, endShape);
  return v128.or(anyDepth, deepenBlock(square + 3 * BLOCK_BYTES, depth));
}
