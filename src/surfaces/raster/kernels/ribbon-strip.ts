// A ribbon is a line drawn as MapLibre draws it: as a strip of triangles, each blended on its own.
// So it darkens where it crosses itself, and its dashes and patterns bend with its corners.
//
// The strip is built from rungs. A rung is a point on the right edge and one on the left. Each new
// point makes a triangle with the latest point of each edge.

import { penRadius } from './pen';
import { fillTriangle } from './ribbon-triangle';
import { between, dot, lengthOf, minus, plus, rightOf, times } from './vectors';

/** MapLibre counts distance along a line in steps of this many tile units. */
const DISTANCE_STEP_UNITS: f64 = 2;
/** It starts counting again at the first vertex that is past this many. */
const RESTART_UNITS: f64 = 16384;
/** Points are snapped to this many places in a pixel, so that rounding errors decide no pixel. */
const SUBPIXELS: f64 = 256;

let offsetPx: f64 = 0;
let offsetMovesDashes = false;
let unitPx: f64 = 1;
let spanStart: f64 = 0;
let spanEnd: f64 = 1;
let measuredLengthPx: f64 = 0;

// Where on the line the strip has got to.
let center = f64x2.splat(0);
let distancePx: f64 = 0;
let progressPerPx: f64 = 0;

// An offset moves the next rung by `shift` times itself, but for a share that it moves sideways.
let shift = f64x2.splat(0);
let sidewaysShare: f64 = 0;
// The last rung's centre and shift, and how much longer than the line an offset of 1 has made it.
let lastCenter = f64x2.splat(0);
let lastShift = f64x2.splat(0);
let stretchByOffset: f64 = 0;

// The latest point of each edge. ribbon-triangle.ts says what a profile and a place are.
let pointCount: i32 = 0;
let rightPoint = f64x2.splat(0);
let rightProfile = f64x2.splat(0);
let rightPlace = f64x2.splat(0);
let leftPoint = f64x2.splat(0);
let leftProfile = f64x2.splat(0);
let leftPlace = f64x2.splat(0);

/** Moves ribbons to the right. Dashes are measured along the moved line, and patterns are not. */
export function setRibbonOffset(newOffsetPx: f64, movesDashes: bool): void {
  offsetPx = newOffsetPx;
  offsetMovesDashes = movesDashes;
}

/**
 * Says how to measure along ribbons. `newUnitPx` is the size of a tile unit. The span is the part
 * of a whole line that each ribbon is. With a `newMeasuredLengthPx` above 0, dashes and patterns
 * are laid out as if the whole line were that long.
 */
export function setRibbonMeasure(
  newUnitPx: f64,
  newSpanStart: f64,
  newSpanEnd: f64,
  newMeasuredLengthPx: f64,
): void {
  unitPx = newUnitPx;
  spanStart = newSpanStart;
  spanEnd = newSpanEnd;
  measuredLengthPx = newMeasuredLengthPx;
}

/** Starts a strip at the first point of a line, which counts as being `leadInPx` along it. */
export function startStrip(start: v128, leadInPx: f64, lengthPx: f64): void {
  center = start;
  lastCenter = start;
  distancePx = leadInPx;
  progressPerPx = (spanEnd - spanStart) / lengthPx;
  stretchByOffset = 0;
  pointCount = 0;
}

/** Goes on along the line to the point where the next rungs will be. */
// inline
export function moveTo(point: v128): void {
  distancePx += lengthOf(minus(point, center));
  center = point;
}

/** Says where an offset of 1 moves the next rungs. A share of that move is along each rung. */
// inline
export function setShift(newShift: v128, newSidewaysShare: f64): void {
  shift = newShift;
  sidewaysShare = newSidewaysShare;
}

/** Adds a rung that reaches to `right`. Each end is moved ahead, by so many times that reach. */
export function addRung(right: v128, rightAhead: f64, leftAhead: f64): void {
  addRungPoints(right, rightAhead, leftAhead, 0);

  const restarts = measuredLengthPx == 0 && distancePx > RESTART_UNITS * unitPx;
  if (restarts) {
    distancePx = 0;
    addRungPoints(right, rightAhead, leftAhead, 0);
  }
}

/** Adds the far side of the square around a round cap: 1 radius ahead, or -1 for behind. */
export function addCapRung(right: v128, ahead: f64): void {
  addRungPoints(right, ahead, ahead, 1);
}

/** Adds a point to one edge only, at `reach` from the centre of the last rung. */
export function addEdgePoint(reach: v128, isOnRight: bool): void {
  const point = plus(plus(center, times(shift, offsetPx)), times(reach, penRadius));
  addPoint(point, isOnRight, 0, currentPlace());
}

function addRungPoints(right: v128, rightAhead: f64, leftAhead: f64, intoCap: f64): void {
  let middle = center;
  if (offsetPx != 0) {
    const rungShift = between(shift, right, sidewaysShare);
    if (offsetMovesDashes) measureStretch(rungShift);
    middle = plus(center, times(rungShift, offsetPx));
  }

  const across = times(right, penRadius);
  const back = rightOf(across);
  const place = currentPlace();
  addPoint(minus(plus(middle, across), times(back, rightAhead)), true, intoCap, place);
  addPoint(minus(minus(middle, across), times(back, leftAhead)), false, intoCap, place);
}

/** An offset lengthens an edge by how much further ahead it moves its end than its start. */
function measureStretch(rungShift: v128): void {
  const step = minus(center, lastCenter);
  const stepLength = lengthOf(step);
  if (stepLength > 0) stretchByOffset += dot(minus(rungShift, lastShift), step) / stepLength;
  lastCenter = center;
  lastShift = rungShift;
}

// inline
function currentPlace(): v128 {
  const progress = spanStart + distancePx * progressPerPx;
  const isMeasured = measuredLengthPx > 0;
  const alongPx = isMeasured ? progress * measuredLengthPx : distancePx;
  const scale = isMeasured ? progressPerPx * measuredLengthPx : 1;

  // The small addition keeps a distance that is a whole number of steps from falling short.
  const stepPx = DISTANCE_STEP_UNITS * unitPx;
  const steppedPx = floor<f64>(alongPx / stepPx + 1e-6) * stepPx;
  return f64x2(steppedPx + stretchByOffset * offsetPx * scale, progress);
}

// inline
function addPoint(exactPoint: v128, isOnRight: bool, intoCap: f64, place: v128): void {
  const point = times(f64x2.nearest(times(exactPoint, SUBPIXELS)), 1 / SUBPIXELS);
  const profile = f64x2(isOnRight ? 1 : -1, intoCap);
  if (pointCount >= 2) {
    fillTriangle(
      rightPoint,
      leftPoint,
      point,
      rightProfile,
      leftProfile,
      profile,
      rightPlace,
      leftPlace,
      place,
    );
  }

  pointCount++;
  if (isOnRight) {
    rightPoint = point;
    rightProfile = profile;
    rightPlace = place;
  } else {
    leftPoint = point;
    leftProfile = profile;
    leftPlace = place;
  }
}
