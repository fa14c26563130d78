// Clips a shape's box to the window, which gives the pixels that a kernel has to visit.
//
// A side is clipped as a double, and only then rounded outwards to a whole pixel, because a shape
// may reach further than an integer can count. For the same reason, check `missesWindow` before
// clipping single sides.

import { alignToBlock } from './canvas';
import { extendDrawnRows } from './drawn-rows';
import { ceilToInt, fastMax, fastMin, floorToInt } from './math';
import { pointX, pointY, VERTEX_BYTES } from './vertices';
import { spanEnd, spanStart, windowBottom, windowLeft, windowRight, windowTop } from './window';

/** Whether a box is wholly outside the window. A box with a NaN in it is. */
// inline
export function missesWindow(left: f64, top: f64, right: f64, bottom: f64): bool {
  return !(
    right > <f64>windowLeft &&
    left < <f64>windowRight &&
    bottom > <f64>windowTop &&
    top < <f64>windowBottom
  );
}

/** Whether all that is within `reach` of a point, across and down, is outside the window. */
// inline
export function reachMissesWindow(x: f64, y: f64, reach: f64): bool {
  return missesWindow(x - reach, y - reach, x + reach, y + reach);
}

/** The first column to visit. */
// inline
export function clipLeft(left: f64): i32 {
  return floorToInt(fastMax(left, <f64>windowLeft));
}

/** The first row to visit. */
// inline
export function clipTop(top: f64): i32 {
  return floorToInt(fastMax(top, <f64>windowTop));
}

/** The column after the last to visit. */
// inline
export function clipRight(right: f64): i32 {
  return ceilToInt(fastMin(right, <f64>windowRight));
}

/** The row after the last to visit. */
// inline
export function clipBottom(bottom: f64): i32 {
  return ceilToInt(fastMin(bottom, <f64>windowBottom));
}

/** The first column to visit in row `y`, whose span may be narrower than the window's box. */
// inline
export function clipLeftInRow(left: f64, y: i32): i32 {
  return floorToInt(fastMax(left, <f64>spanStart(y)));
}

/** The column after the last to visit in row `y`. */
// inline
export function clipRightInRow(right: f64, y: i32): i32 {
  return ceilToInt(fastMin(right, <f64>spanEnd(y)));
}

// Quicker forms, which round first and clip in integers. They are for a shape that has already been
// cut off near the window, so that its sides fit in an integer.

/** The first column to visit. */
// inline
export function clipNearbyLeft(left: f64): i32 {
  return max(windowLeft, floorToInt(left));
}

/** The first row to visit. */
// inline
export function clipNearbyTop(top: f64): i32 {
  return max(windowTop, floorToInt(top));
}

/** The column after the last to visit. */
// inline
export function clipNearbyRight(right: f64): i32 {
  return min(windowRight, ceilToInt(right));
}

/** The row after the last to visit. */
// inline
export function clipNearbyBottom(bottom: f64): i32 {
  return min(windowBottom, ceilToInt(bottom));
}

// The path box: the pixels of the window that the current fill, image or stroke can touch. Its left
// is the start of a block. The scratch plane holds only this box, packed together at its start, so
// that a small path stays in the cache.
export let boxLeft: i32 = 0;
export let boxTop: i32 = 0;
export let boxRight: i32 = 0;
export let boxBottom: i32 = 0;

// What `setPathBox` finds.
export const BOX_IS_EMPTY: i32 = 0;
export const BOX_CUTS_PATH: i32 = 1;
export const BOX_HOLDS_PATH: i32 = 2;

/**
 * Sets the path box to the box around the vertices from `vertices` up to `end`, grown by `margin`
 * and clipped to the window, and counts its rows as drawn on. Returns one of the BOX_ constants.
 */
// inline
export function setPathBox(vertices: usize, end: usize, margin: f64): i32 {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let vertex = vertices; vertex < end; vertex += VERTEX_BYTES) {
    low = f64x2.pmin(low, v128.load(vertex));
    high = f64x2.pmax(high, v128.load(vertex));
  }

  const left = fastMax(pointX(low) - margin, <f64>windowLeft);
  const top = fastMax(pointY(low) - margin, <f64>windowTop);
  const right = fastMin(pointX(high) + margin, <f64>windowRight);
  const bottom = fastMin(pointY(high) + margin, <f64>windowBottom);
  const hasArea = left < right && top < bottom;
  if (!hasArea) return BOX_IS_EMPTY;

  boxLeft = alignToBlock(floorToInt(left));
  boxTop = floorToInt(top);
  boxRight = ceilToInt(right);
  boxBottom = ceilToInt(bottom);
  extendDrawnRows(boxTop, boxBottom);

  return pathBoxHolds(low, high) ? BOX_HOLDS_PATH : BOX_CUTS_PATH;
}

/** Whether the path box holds all that is between the corners `low` and `high`. */
// inline
function pathBoxHolds(low: v128, high: v128): bool {
  const origin = f64x2(<f64>boxLeft, <f64>boxTop);
  const size = f64x2(<f64>(boxRight - boxLeft), <f64>(boxBottom - boxTop));
  const holdsLow = f64x2.ge(low, origin);
  const holdsHigh = f64x2.le(f64x2.sub(high, origin), size);
  return i64x2.all_true(v128.and(holdsLow, holdsHigh));
}
