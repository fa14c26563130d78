// Fills one triangle of a ribbon, row by row. A pixel is in the triangle if its centre is, so
// triangles that share a side neither overlap nor leave a gap.
//
// Two pairs of numbers are given at the corners, and interpolated between them:
//
//   the profile   how far a point is to the right of the line, and into a round cap, in pen radii
//   the place     how far it is along the line: in pixels, and as a share of the whole line

import { pixelCenter } from './canvas';
import { missesWindow } from './clip';
import { ceilToInt, fastMax, fastMin, floorToInt } from './math';
import { pointX, pointY } from './vertices';
import { spanEnd, spanStart, windowBottom, windowTop } from './window';
import { isPlainInk, paintDetailedSpan, paintPlainSpan } from './ribbon-ink';
import { minus, plus, times } from './vectors';

/** Fills the triangle between the points `a`, `b` and `c`. */
export function fillTriangle(
  a: v128,
  b: v128,
  c: v128,
  profileA: v128,
  profileB: v128,
  profileC: v128,
  placeA: v128,
  placeB: v128,
  placeC: v128,
): void {
  const low = f64x2.pmin(a, f64x2.pmin(b, c));
  const high = f64x2.pmax(a, f64x2.pmax(b, c));
  if (missesWindow(pointX(low), pointY(low), pointX(high), pointY(high))) return;

  const firstRow = firstRowPast(fastMax(pointY(low), <f64>windowTop));
  const endRow = firstRowPast(fastMin(pointY(high), <f64>windowBottom));
  const toB = minus(b, a);
  const toC = minus(c, a);
  const doubleArea = pointX(toB) * pointY(toC) - pointY(toB) * pointX(toC);
  const hasArea = abs<f64>(doubleArea) > 0;
  if (firstRow >= endRow || !hasArea) return;

  // How the weights of `b` and `c` (barycentric coordinates) change with x and with y.
  const weightsPerX = times(f64x2(pointY(toC), -pointY(toB)), 1 / doubleArea);
  const weightsPerY = times(f64x2(-pointX(toC), pointX(toB)), 1 / doubleArea);
  const profilePerX = change(weightsPerX, profileA, profileB, profileC);
  const profilePerY = change(weightsPerY, profileA, profileB, profileC);
  const placePerX = change(weightsPerX, placeA, placeB, placeC);
  const placePerY = change(weightsPerY, placeA, placeB, placeC);

  // One long side runs from the top corner to the bottom one, and two short sides face it.
  const upper = pointY(a) <= pointY(b) ? a : b;
  const lower = pointY(a) <= pointY(b) ? b : a;
  const top = pointY(c) < pointY(upper) ? c : upper;
  const bottom = pointY(c) >= pointY(lower) ? c : lower;
  const middle = minus(plus(a, plus(b, c)), plus(top, bottom));
  const longSlope = xPerY(top, bottom);
  const upperSlope = xPerY(top, middle);
  const lowerSlope = xPerY(middle, bottom);

  for (let y = firstRow; y < endRow; y++) {
    const centerY = pixelCenter(y);
    const longX = xAt(top, longSlope, centerY);
    const isUpper = centerY <= pointY(middle);
    const shortX = isUpper ? xAt(top, upperSlope, centerY) : xAt(middle, lowerSlope, centerY);
    const left = fastMax(fastMin(longX, shortX), <f64>spanStart(y));
    const right = fastMin(fastMax(longX, shortX), <f64>spanEnd(y));
    const hasWidth = left < right;
    if (!hasWidth) continue;

    const start = firstColumnFrom(left);
    const end = firstColumnFrom(right);
    if (start >= end) continue;

    const fromA = minus(f64x2(pixelCenter(start), centerY), a);
    const profile = valueAt(fromA, profileA, profilePerX, profilePerY);
    if (isPlainInk) {
      paintPlainSpan(y, start, end, profile, profilePerX);
    } else {
      const place = valueAt(fromA, placeA, placePerX, placePerY);
      paintDetailedSpan(y, start, end, profile, profilePerX, place, placePerX);
    }
  }
}

// A centre that is exactly on a side belongs to the triangle on its right, or above it.

// inline
function firstRowPast(y: f64): i32 {
  return floorToInt(y + 0.5);
}

// inline
function firstColumnFrom(x: f64): i32 {
  return ceilToInt(x - 0.5);
}

// inline
function xPerY(from: v128, to: v128): f64 {
  const step = minus(to, from);
  return pointX(step) / pointY(step);
}

// inline
function xAt(from: v128, slope: f64, y: f64): f64 {
  return pointX(from) + slope * (y - pointY(from));
}

/** How much a value changes when the weights of the second and third corners do. */
// inline
function change(weights: v128, atA: v128, atB: v128, atC: v128): v128 {
  return plus(times(minus(atB, atA), pointX(weights)), times(minus(atC, atA), pointY(weights)));
}

// inline
function valueAt(fromA: v128, atA: v128, perX: v128, perY: v128): v128 {
  return plus(atA, plus(times(perX, pointX(fromA)), times(perY, pointY(fromA))));
}
