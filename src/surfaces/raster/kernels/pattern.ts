// A repeating texture, which spans.ts and hairline.ts can paint with in place of a colour.

import { pixelAddress, pixelCenter } from './canvas';
import { blendChannels, scaleChannels } from './channels';
import { sampleLinear } from './texture';

let texels: usize = 0;
let width: i32 = 0;
let height: i32 = 0;
let opacity: f32 = 1;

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
  opacity = newOpacity;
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

/** Blends the pattern onto one pixel, with a strength from 0 to 1. */
// inline
export function paintPatternPixel(x: i32, y: i32, strength: f32): void {
  const u = uPerX * pixelCenter(x) + uPerY * pixelCenter(y) + uAtOrigin;
  const v = vPerX * pixelCenter(x) + vPerY * pixelCenter(y) + vAtOrigin;
  const texelX = (u - floor<f64>(u)) * width;
  const texelY = (v - floor<f64>(v)) * height;
  const sample = sampleLinear(texels, width, height, texelX, texelY);
  blendChannels(pixelAddress(x, y), scaleChannels(sample, strength * opacity));
}
