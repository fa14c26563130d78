// A stroke is gathered in the scratch plane and blended once. A pixel holds its depth: how far inside the stroke its centre
// is, plus half a pixel, so that from 0 to 1 it is the pixel's coverage. Overlapping pieces keep the greatest depth.

import { blendColor, coverageOf, transparencyOf, widen } from './blend';
import { ceilOf, floorOf, least, most, noteRows, pixels, rowBytes, scratch, windowBottom, windowLeft, windowRight, windowTop } from './canvas';
import { ones } from './constants';

/** The blocks that have some depth, so that blending visits no others: for each, its address and its offset in the pixels. */
let touched: usize = 0;
export let touchedEnd: usize = 0;
/** The mask covers only the box around the stroke, so a small stroke stays in the cache. This is where pixel (0, 0) would be. */
let maskOrigin: usize = 0;
let maskRowBytes: i32 = 0;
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
  const inside = gapDepth > 0 ? f32x4.pmax(f32x4.pmin(depth, f32x4.sub(f32x4.splat(gapDepth), depth)), f32x4.splat(0)) : depth;
  return f32x4.pmin(f32x4.mul(inside, f32x4.splat(steepness)), ones());
}

// inline
export function maskPlace(x: i32, y: i32): usize {
  return maskOrigin + y * maskRowBytes + (x << 2);
}

// inline
export function maskHolds(x: i32, y: i32): bool {
  return y >= maskTop && y < maskBottom && <u32>((x - maskLeft) << 2) < <u32>maskRowBytes;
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
  maskRowBytes = ((ceilOf(right) - maskLeft + 3) & ~3) << 2;
  maskOrigin = scratch - maskTop * maskRowBytes - (maskLeft << 2);
  noteRows(maskTop, maskBottom);
  return true;
}

export function setTouchedEnd(end: usize): void {
  touchedEnd = end;
}

/** Deepens the block at (x, y), and gives the new end of the list of touched blocks. */
// inline
export function deepen(x: i32, y: i32, depth: v128, listEnd: usize): usize {
  const at = maskPlace(x, y);
  const before = v128.load(at);
  // Floats from 0 up are ordered as their bits are, and negative ones are below them all.
  const after = i32x4.max_s(before, depth);
  v128.store(at, after);
  store<u32>(listEnd, <u32>at);
  store<i32>(listEnd, y * rowBytes + (x << 2), 4);
  return listEnd + ((<i32>v128.any_true(after) - <i32>v128.any_true(before)) << 3);
}

export function paintMask(color: u32): void {
  const wide = widen(color);
  const transparency = transparencyOf(color);
  for (let entry = touched, end = touchedEnd; entry < end; entry += 8) {
    const block = <usize>load<u32>(entry);
    const at = pixels + load<u32>(entry, 4);
    v128.store(at, blendColor(v128.load(at), wide, transparency, coverageOf(coverageOfDepth(v128.load(block)))));
    v128.store(block, i32x4.splat(0));
  }
  touchedEnd = touched;
}
