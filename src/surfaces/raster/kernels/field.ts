// Signed distance fields, which are how a MapLibre style's glyphs and some of its icons come.
//
// A field is a bitmap's alpha. In its texture, each texel holds four values instead of a colour:
// its own, and those to its right, below it, and below to its right. So bilinear sampling takes
// one load for each pixel.

import { gatherTexels, texelAddresses } from './block-sampling';
import { PIXEL_BYTES } from './canvas';
import { smoothstepLanes } from './math';

/** The offset of the alpha in a texel. */
const ALPHA: usize = 3;
const MAX_VALUE: f32 = 255;

export let fieldColor: u32 = 0;
// These two are in the field's own values, from 0 to MAX_VALUE.
let fadeStart: f32 = 0;
let fadePerValue: f32 = 0;
/** The progress of the fade in, at the value where a hollow shape has faded out again. */
let hollowProgress: f32 = 0;

/**
 * Sets how a field is drawn: in one colour, which fades in as the field goes from `start` to `end`,
 * and fades out as quickly around `hollow`. All three are from 0 to 1.
 */
export function setDistanceField(color: u32, start: f32, end: f32, hollow: f32): void {
  fieldColor = color;
  fadeStart = MAX_VALUE * start;
  fadePerValue = 1 / (MAX_VALUE * (end - start));
  hollowProgress = (hollow - start) / (end - start) + 0.5;
}

/** Turns RGBA texels into a field's texture, in place. Each needs only texels that come later. */
export function packField(texels: usize, width: i32, height: i32): void {
  let texel = texels;
  for (let row = 0; row < height; row++) {
    const stepDown = row < height - 1 ? width * PIXEL_BYTES : 0;
    for (let column = 0; column < width; column++) {
      const stepRight = column < width - 1 ? PIXEL_BYTES : 0;
      const top = alphaAt(texel) | (alphaAt(texel + stepRight) << 8);
      const bottom = alphaAt(texel + stepDown) | (alphaAt(texel + stepDown + stepRight) << 8);
      store<u32>(texel, top | (bottom << 16));
      texel += PIXEL_BYTES;
    }
  }
}

// inline
function alphaAt(texel: usize): u32 {
  return <u32>load<u8>(texel, ALPHA);
}

/** How much a field covers of four pixels, whose places are given as for `sampleBlock`. */
// inline
export function fieldFractions(texels: usize, width: i32, gridX: v128, gridY: v128): v128 {
  const columns = f32x4.floor(gridX);
  const rows = f32x4.floor(gridY);
  const corners = gatherTexels(texelAddresses(texels, width, columns, rows));

  const across = f32x4.sub(gridX, columns);
  const top = mixLanes(byteOfLanes(corners, 0), byteOfLanes(corners, 1), across);
  const bottom = mixLanes(byteOfLanes(corners, 2), byteOfLanes(corners, 3), across);
  const values = mixLanes(top, bottom, f32x4.sub(gridY, rows));

  const progress = f32x4.mul(f32x4.sub(values, f32x4.splat(fadeStart)), f32x4.splat(fadePerValue));
  const toHollow = f32x4.sub(f32x4.splat(hollowProgress), progress);
  return smoothstepLanes(f32x4.pmin(progress, toHollow));
}

/** One byte of each lane, as a float. */
// inline
function byteOfLanes(lanes: v128, index: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.shl(lanes, 24 - 8 * index), 24));
}

// inline
function mixLanes(from: v128, to: v128, fractions: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), fractions));
}
