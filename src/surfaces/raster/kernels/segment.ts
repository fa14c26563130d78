// The pieces that a stroke is made of. Each works out the depth of the pixels near it from their distance to it.

import {
  ceilOf,
  centresFrom,
  floorOf,
  least,
  most,
  scratch,
  windowBottom,
  windowLeft,
  windowRight,
  windowTop,
} from './canvas';
import { ones, upperCentres } from './constants';
import { deepenBlock, noteSquare, setProfile, setTouchedEnd, squareAt, touchedEnd } from './mask';

/** How a segment ends. A cut is sharp, where a join carries on; a butt and a square are smoothed. */
export const ROUND: i32 = 0;
export const BUTT: i32 = 1;
export const SQUARE: i32 = 2;
export const CUT: i32 = 3;

const FAR: f32 = 1e9;
/** Pieces overlap by this much where they are cut, so that rounding leaves no pixel to neither. */
export const OVERLAP: f32 = 0.01;

export let halfWidth: f64 = 0;
/** The distance at which depth is 0. */
export let radius: f64 = 0;
/** The greatest depth. A line that is thinner than a pixel never covers more of one than its width. */
export let peak: f32 = 0;

/** Whether depth tells more than coverage, so that an end cannot fade it and is cut instead. */
let hasProfile = false;

export function setPen(width: f64, blur: f64, gap: f64): void {
  halfWidth = gap > 0 ? gap / 2 + width : width / 2;
  radius = halfWidth + 0.5;
  peak = width < 1 && blur == 0 && gap == 0 ? <f32>width : FAR;
  hasProfile = gap > 0 || blur > 0.5;
  setProfile(<f32>(1 + blur), gap > 0 ? <f32>(width + 1 + blur) : 0);
}

/** Clips a segment to near the window, in doubles (Liang–Barsky), and draws what is left. */
// inline
export function addSegment(x0: f64, y0: f64, x1: f64, y1: f64, startEnd: i32, endEnd: i32): void {
  const margin = 2 * radius + 1;
  const low = f64x2(<f64>windowLeft - margin, <f64>windowTop - margin);
  const high = f64x2(<f64>windowRight + margin, <f64>windowBottom + margin);
  let from = f64x2(x0, y0);
  let to = f64x2(x1, y1);
  const nearest = f64x2.pmin(from, to);
  const furthest = f64x2.pmax(from, to);
  if (!i64x2.all_true(v128.and(f64x2.ge(furthest, low), f64x2.le(nearest, high)))) return;

  if (v128.any_true(v128.or(f64x2.lt(nearest, low), f64x2.gt(furthest, high)))) {
    const step = f64x2.sub(to, from);
    const atLow = f64x2.div(f64x2.sub(low, from), step);
    const atHigh = f64x2.div(f64x2.sub(high, from), step);
    const enters = f64x2.pmax(f64x2.splat(0), f64x2.pmin(atLow, atHigh));
    const leaves = f64x2.pmin(f64x2.splat(1), f64x2.pmax(atLow, atHigh));
    const enter = most(f64x2.extract_lane(enters, 0), f64x2.extract_lane(enters, 1));
    const leave = least(f64x2.extract_lane(leaves, 0), f64x2.extract_lane(leaves, 1));
    if (!(enter < leave)) return;
    to = f64x2.add(from, f64x2.mul(step, f64x2.splat(leave)));
    from = f64x2.add(from, f64x2.mul(step, f64x2.splat(enter)));
  }
  if ((startEnd | endEnd) == ROUND)
    drawCapsule(
      f64x2.extract_lane(from, 0),
      f64x2.extract_lane(from, 1),
      f64x2.extract_lane(to, 0),
      f64x2.extract_lane(to, 1),
    );
  else
    drawEnded(
      f64x2.extract_lane(from, 0),
      f64x2.extract_lane(from, 1),
      f64x2.extract_lane(to, 0),
      f64x2.extract_lane(to, 1),
      startEnd,
      endEnd,
    );
}

/** How far beyond an end the depth falls to 0. */
// inline
function endReach(end: i32): f32 {
  return end == ROUND ? FAR : end == CUT ? OVERLAP : end == BUTT ? 0.5 : <f32>radius;
}

function drawCapsule(x0: f64, y0: f64, x1: f64, y1: f64): void {
  drawSquares(x0, y0, x1, y1, ROUND, ROUND);
}

function drawEnded(x0: f64, y0: f64, x1: f64, y1: f64, startEnd: i32, endEnd: i32): void {
  drawSquares(x0, y0, x1, y1, startEnd, endEnd);
}

/** Inlined twice, so that the usual segment, which is round at both ends, is compiled without the others' branches. */
// inline
function drawSquares(x0: f64, y0: f64, x1: f64, y1: f64, startEnd: i32, endEnd: i32): void {
  const length = sqrt<f64>((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  const stepX = length > 0 ? (x1 - x0) / length : 1;
  const stepY = length > 0 ? (y1 - y0) / length : 0;
  const reach = (startEnd | endEnd) == ROUND ? radius : radius * 1.42;

  // The pixels whose centres are within reach: a box, and in each row of squares of a long segment, the band along the line.
  const top = max(windowTop, floorOf(least(y0, y1) - reach + 0.5));
  const bottom = min(windowBottom, ceilOf(most(y0, y1) + reach - 0.5));
  const leftmost = least(x0, x1) - reach + 0.5;
  const rightmost = most(x0, x1) + reach - 0.5;
  const left = max(windowLeft, floorOf(leftmost));
  const right = min(windowRight, ceilOf(rightmost));
  if (left >= right || top >= bottom) return;
  const isBanded = right - left > 8 && abs<f64>(stepY) > 1e-3;
  const slope = isBanded ? stepX / stepY : 0;
  const halfBand = isBanded ? radius / abs<f64>(stepY) - 0.5 + 1.5 * abs<f64>(slope) : 0;

  const alongX = f32x4.splat(<f32>stepX);
  const alongY = f32x4.splat(<f32>stepY);
  const lengths = f32x4.splat(<f32>length);
  const radii = f32x4.splat(<f32>radius);
  const peaks = f32x4.splat(peak);
  const mask = scratch;
  let listEnd = touchedEnd;

  // V8 moves work out of a loop only if the loop is sure to run.
  let y = top & ~3;
  do {
    let start = left;
    let end = right;
    if (isBanded) {
      const middle = x0 + (<f64>y + 2 - y0) * slope;
      start = min(right - 1, max(start, floorOf(most(middle - halfBand, leftmost))));
      end = min(end, ceilOf(least(middle + halfBand, rightmost)));
    }
    const downs = downsFrom(y, y0);
    const alongs = f32x4.mul(downs, alongY);
    const acrosses = f32x4.mul(downs, alongX);
    let x = start & ~3;
    let square = squareAt(x, y);
    do {
      const rights = centresFrom(x, <f32>x0);
      const along = f32x4.mul(rights, alongX);
      const across = f32x4.mul(rights, alongY);
      const at = mask + (square << 6);
      let any = deepenBlock(
        at,
        depthAt(
          f32x4.add(along, v128.shuffle<f32>(alongs, alongs, 0, 0, 0, 0)),
          f32x4.sub(v128.shuffle<f32>(acrosses, acrosses, 0, 0, 0, 0), across),
          lengths,
          radii,
          peaks,
          startEnd,
          endEnd,
        ),
      );
      any = v128.or(
        any,
        deepenBlock(
          at + 16,
          depthAt(
            f32x4.add(along, v128.shuffle<f32>(alongs, alongs, 1, 1, 1, 1)),
            f32x4.sub(v128.shuffle<f32>(acrosses, acrosses, 1, 1, 1, 1), across),
            lengths,
            radii,
            peaks,
            startEnd,
            endEnd,
          ),
        ),
      );
      any = v128.or(
        any,
        deepenBlock(
          at + 32,
          depthAt(
            f32x4.add(along, v128.shuffle<f32>(alongs, alongs, 2, 2, 2, 2)),
            f32x4.sub(v128.shuffle<f32>(acrosses, acrosses, 2, 2, 2, 2), across),
            lengths,
            radii,
            peaks,
            startEnd,
            endEnd,
          ),
        ),
      );
      any = v128.or(
        any,
        deepenBlock(
          at + 48,
          depthAt(
            f32x4.add(along, v128.shuffle<f32>(alongs, alongs, 3, 3, 3, 3)),
            f32x4.sub(v128.shuffle<f32>(acrosses, acrosses, 3, 3, 3, 3), across),
            lengths,
            radii,
            peaks,
            startEnd,
            endEnd,
          ),
        ),
      );
      listEnd = noteSquare(square++, x, y, any, listEnd);
    } while ((x += 4) < end);
  } while ((y += 4) < bottom);
  setTouchedEnd(listEnd);
}

/** How far the centres of four rows, from `y`, are below `origin`. */
// inline
function downsFrom(y: i32, origin: f64): v128 {
  const upper = f64x2.sub(f64x2.add(f64x2.splat(<f64>y), upperCentres()), f64x2.splat(origin));
  const lower = f64x2.sub(
    f64x2.add(f64x2.splat(<f64>(y + 2)), upperCentres()),
    f64x2.splat(origin),
  );
  return v128.shuffle<i64>(f32x4.demote_f64x2_zero(upper), f32x4.demote_f64x2_zero(lower), 0, 2);
}

/** The depth of the pixels that are `along` a segment from its start, and `across` it. */
// inline
function depthAt(
  along: v128,
  across: v128,
  lengths: v128,
  radii: v128,
  peaks: v128,
  startEnd: i32,
  endEnd: i32,
): v128 {
  const zero = f32x4.splat(0);
  const before = f32x4.sub(zero, along);
  const after = f32x4.sub(along, lengths);
  const past = f32x4.pmax(
    f32x4.pmax(startEnd == ROUND ? before : zero, endEnd == ROUND ? after : zero),
    zero,
  );
  const depth = f32x4.pmin(
    f32x4.sub(radii, f32x4.sqrt(f32x4.add(f32x4.mul(across, across), f32x4.mul(past, past)))),
    peaks,
  );
  return (startEnd | endEnd) == ROUND
    ? depth
    : endedAt(endedAt(depth, before, startEnd), after, endEnd);
}

/** Fades or cuts off the depth of the pixels that are `beyond` an end. */
// inline
function endedAt(depth: v128, beyond: v128, end: i32): v128 {
  const inside = f32x4.sub(f32x4.splat(endReach(end)), beyond);
  const isInside = f32x4.gt(inside, f32x4.splat(0));
  if (end == CUT) return v128.and(depth, isInside);
  if (hasProfile) return v128.and(depth, f32x4.gt(inside, f32x4.splat(0.5)));
  const faded = f32x4.mul(f32x4.pmin(depth, ones()), inside);
  return v128.and(v128.bitselect(faded, depth, f32x4.lt(inside, ones())), isInside);
}
