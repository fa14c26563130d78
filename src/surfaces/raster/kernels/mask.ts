// A stroke is gathered in the scratch plane and blended once. A pixel holds its depth: how far inside the stroke its centre
// is, plus half a pixel, so that from 0 to 1 it is the pixel's coverage. Overlapping pieces keep the greatest depth.
//
// The mask is kept in squares of 4×4 pixels. One is a cache line, and is worked on with no branch, whichever way a line runs.

import { blendColor, blendOpaque, coverageOf, transparencyOf, widen } from './blend';
import {
  ceilOf,
  floorOf,
  keptBetween,
  least,
  marks,
  most,
  noteRows,
  pixels,
  rowBytes,
  rowEnd,
  rowStart,
  scratch,
  windowBottom,
  windowLeft,
  windowRight,
  windowTop,
} from './canvas';
import { ones } from './constants';

/** The squares that have some depth, so that blending visits no others: for each, its index, and its x and y in 16 bits each. */
let touched: usize = 0;
export let touchedEnd: usize = 0;
/** The mask covers only the box around the stroke, so a small stroke stays in the cache. This is the index that pixel (0, 0) would have. */
let firstSquare: i32 = 0;
let squaresAcross: i32 = 0;
let maskLeft: i32 = 0;
let maskTop: i32 = 0;
let maskBottom: i32 = 0;
/** How steeply coverage rises with depth, and for a stroke with a gap, the depth at which it has fallen to 0 again. */
let steepness: f32 = 1;
let gapDepth: f32 = 0;

export function setProfile(fadeWidth: f32, depthOfGap: f32): void {
  steepness = 1 / fadeWidth;
  gapDepth = depthOfGap;
}

// inline
export function coverageOfDepth(depth: v128): v128 {
  const inside =
    gapDepth > 0
      ? f32x4.pmax(f32x4.pmin(depth, f32x4.sub(f32x4.splat(gapDepth), depth)), f32x4.splat(0))
      : depth;
  return f32x4.pmin(f32x4.mul(inside, f32x4.splat(steepness)), ones());
}

// inline
export function squareAt(x: i32, y: i32): i32 {
  return firstSquare + (y >> 2) * squaresAcross + (x >> 2);
}

// inline
export function maskPlace(x: i32, y: i32): usize {
  return scratch + (squareAt(x, y) << 6) + ((y & 3) << 4) + ((x & 3) << 2);
}

// inline
export function maskHolds(x: i32, y: i32): bool {
  return y >= maskTop && y < maskBottom && <u32>(x - maskLeft) < <u32>(squaresAcross << 2);
}

export function setMask(list: usize): void {
  touched = touchedEnd = list;
}

/** Starts a stroke that stays within `reach` of `count` x, y pairs. It is false if that is all outside the window. */
export function startMask(vertices: usize, count: i32, reach: f64): bool {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let at = vertices, end = vertices + (count << 4); at < end; at += 16) {
    low = f64x2.pmin(low, v128.load(at));
    high = f64x2.pmax(high, v128.load(at));
  }
  const left = most(f64x2.extract_lane(low, 0) - reach, <f64>windowLeft);
  const top = most(f64x2.extract_lane(low, 1) - reach, <f64>windowTop);
  const right = least(f64x2.extract_lane(high, 0) + reach, <f64>windowRight);
  const bottom = least(f64x2.extract_lane(high, 1) + reach, <f64>windowBottom);
  if (!(left < right && top < bottom)) return false;
  maskLeft = floorOf(left) & ~3;
  maskTop = floorOf(top);
  maskBottom = ceilOf(bottom);
  // An odd number keeps a column of squares from falling in the same few sets of the cache.
  squaresAcross = ((ceilOf(right) - maskLeft + 3) >> 2) | 1;
  firstSquare = -(maskTop >> 2) * squaresAcross - (maskLeft >> 2);
  noteRows(maskTop, maskBottom);
  return true;
}

export function setTouchedEnd(end: usize): void {
  touchedEnd = end;
}

/** Deepens one block of the mask, and gives what it now holds. */
// inline
export function deepenBlock(at: usize, depth: v128): v128 {
  // Floats from 0 up are ordered as their bits are, and negative ones are below them all.
  const after = i32x4.max_s(v128.load(at), depth);
  v128.store(at, after);
  return after;
}

/** Lists a square, unless it is listed or `depths` are all 0, and gives the new end of the list. */
// inline
export function noteSquare(square: i32, x: i32, y: i32, depths: v128, listEnd: usize): usize {
  const before = <i32>load<u8>(marks + square);
  const after = before | (<i32>v128.any_true(depths));
  store<u8>(marks + square, after);
  store<i32>(listEnd, square);
  store<i32>(listEnd, x | (y << 16), 4);
  return listEnd + ((after - before) << 3);
}

/** Deepens the block at (x, y), and gives the new end of the list. */
// inline
export function deepen(x: i32, y: i32, depth: v128, listEnd: usize): usize {
  return noteSquare(squareAt(x, y), x, y & ~3, deepenBlock(maskPlace(x, y), depth), listEnd);
}

/** The window is convex, so it holds a square if it holds the top and the bottom row. */
// inline
function windowHolds(x: i32, y: i32): bool {
  return (
    y >= windowTop &&
    y + 4 <= windowBottom &&
    x >= max(rowStart(y), rowStart(y + 3)) &&
    x + 4 <= min(rowEnd(y), rowEnd(y + 3))
  );
}

// inline
function paintOpaque(block: usize, at: usize, color: v128, slope: v128, one: v128): void {
  v128.store(
    at,
    blendOpaque(
      v128.load(at),
      color,
      coverageOf(f32x4.pmin(f32x4.mul(v128.load(block), slope), one)),
    ),
  );
  v128.store(block, i32x4.splat(0));
}

export function paintMask(color: u32): void {
  const wide = widen(color);
  const transparency = transparencyOf(color);
  const isSolid = color >>> 24 == 255 && gapDepth == 0;
  const slope = f32x4.splat(steepness);
  const one = ones();
  const down = <usize>rowBytes;
  const end = touchedEnd;
  let entry = touched;
  if (entry == end) return;
  do {
    const square = load<i32>(entry);
    const x = <i32>load<u16>(entry, 4);
    const top = <i32>load<u16>(entry, 6);
    let block = scratch + (square << 6);
    let at = pixels + top * down + (x << 2);
    store<u8>(marks + square, 0);
    if (isSolid && windowHolds(x, top)) {
      paintOpaque(block, at, wide, slope, one);
      paintOpaque(block + 16, at + down, wide, slope, one);
      paintOpaque(block + 32, at + 2 * down, wide, slope, one);
      paintOpaque(block + 48, at + 3 * down, wide, slope, one);
      continue;
    }
    for (let y = top; y < top + 4; y++, block += 16, at += down) {
      if (y >= windowTop && y < windowBottom)
        v128.store(
          at,
          blendColor(
            v128.load(at),
            wide,
            transparency,
            keptBetween(coverageOf(coverageOfDepth(v128.load(block))), x, rowStart(y), rowEnd(y)),
          ),
        );
      v128.store(block, i32x4.splat(0));
    }
  } while ((entry += 8) < end);
  touchedEnd = touched;
}
