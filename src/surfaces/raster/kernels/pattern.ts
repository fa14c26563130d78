// A repeating texture, which spans.ts and hairline.ts can paint with in place of a colour.

import { blendBlock } from './blend';
import { clampToGrid, sampleBlock } from './block-sampling';
import { pixelAddress, pixelCenter } from './canvas';
import { FULL_COVERAGE, halves, twoRowCenters } from './constants';

let texels: usize = 0;
let width: i32 = 0;
let height: i32 = 0;
/** From 0 to FULL_COVERAGE. */
let opacity: i16 = 0;

// These take a pixel to (u, v), which count repeats of the texture across and down.
let uPerX: f64 = 0;
let uPerY: f64 = 0;
let uAtOrigin: f64 = 0;
let vPerX: f64 = 0;
let vPerY: f64 = 0;
let vAtOrigin: f64 = 0;

/** Sets the pattern's texture, and its opacity from 0 to 1. */
export function setPattern(newTexels: usize, newWidth: i32, newHeight: i32, newOpacity: f32): void {
  texels = newTexels;
  width = newWidth;
  height = newHeight;
  opacity = <i16>(newOpacity * <f32>FULL_COVERAGE + 0.5);
}

/** Says where the pattern lies. The arguments are the first two rows of an affine matrix. */
export function placePattern(
  newUPerX: f64,
  newUPerY: f64,
  newUAtOrigin: f64,
  newVPerX: f64,
  newVPerY: f64,
  newVAtOrigin: f64,
): void {
  uPerX = newUPerX;
  uPerY = newUPerY;
  uAtOrigin = newUAtOrigin;
  vPerX = newVPerX;
  vPerY = newVPerY;
  vAtOrigin = newVAtOrigin;
}

/** Blends the pattern onto the four pixels from (x, y), each by its own coverage. */
// inline
export function paintPatternBlock(x: i32, y: i32, coverage: v128): void {
  const leftCenters = f64x2.add(f64x2.splat(<f64>x), twoRowCenters());
  const rightCenters = f64x2.add(f64x2.splat(<f64>(x + 2)), twoRowCenters());
  const rowU = uPerY * pixelCenter(y) + uAtOrigin;
  const rowV = vPerY * pixelCenter(y) + vAtOrigin;
  const gridX = placesOnGrid(leftCenters, rightCenters, uPerX, rowU, width);
  const gridY = placesOnGrid(leftCenters, rightCenters, vPerX, rowV, height);

  const colors = sampleBlock(texels, width, gridX, gridY);
  const strengths = i16x8.q15mulr_sat_s(coverage, i16x8.splat(opacity));
  const address = pixelAddress(x, y);
  v128.store(address, blendBlock(v128.load(address), colors, strengths));
}

/** Where four pixels fall among the texel centres, on an axis that has `size` texels. */
// inline
function placesOnGrid(
  leftCenters: v128,
  rightCenters: v128,
  perX: f64,
  atRowStart: f64,
  size: i32,
): v128 {
  const left = partsOfRepeat(leftCenters, perX, atRowStart);
  const right = partsOfRepeat(rightCenters, perX, atRowStart);
  const parts = v128.shuffle<i64>(left, right, 0, 2);
  const places = f32x4.sub(f32x4.mul(parts, f32x4.splat(<f32>size)), halves());
  return clampToGrid(places, f32x4.splat(<f32>(size - 1)));
}

/** A pattern starts at the world's corner, so whole repeats are dropped while in doubles. */
// inline
function partsOfRepeat(centers: v128, perX: f64, atRowStart: f64): v128 {
  const repeats = f64x2.add(f64x2.mul(centers, f64x2.splat(perX)), f64x2.splat(atRowStart));
  return f32x4.demote_f64x2_zero(f64x2.sub(repeats, f64x2.floor(repeats)));
}
