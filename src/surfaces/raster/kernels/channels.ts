// Work on one pixel at a time. A colour is RGBA in 32 bits, with red lowest. Its "channels" are the
// same as a vector of four floats, from 0 to 255.

import { roundingBias } from './constants';
import { splatLane3 } from './math';

/** The alpha of an opaque colour. */
export const OPAQUE: u32 = 255;
const RGB_BITS: u32 = 0x00ffffff;
const ALPHA_BITS: u32 = 0xff000000;

/** A colour's alpha, from 0 to 255. */
// inline
export function colorAlpha(color: u32): u32 {
  return color >>> 24;
}

/** Turns a colour into channels. */
// inline
export function unpackColor(color: u32): v128 {
  const shorts = i16x8.extend_low_i8x16_u(i32x4.splat(color));
  const integers = i32x4.extend_low_i16x8_u(shorts);
  return f32x4.convert_i32x4_s(integers);
}

/** The channels of the colour at an address. */
// inline
export function loadChannels(address: usize): v128 {
  return unpackColor(load<u32>(address));
}

/** Turns channels into a colour, rounding each and keeping it from 0 to 255. */
// inline
export function packColor(channels: v128): u32 {
  const biased = f32x4.add(channels, roundingBias());
  const integers = i32x4.sub(biased, roundingBias());
  const shorts = i16x8.narrow_i32x4_s(integers, integers);
  const bytes = i8x16.narrow_i16x8_u(shorts, shorts);
  return i32x4.extract_lane(bytes, 0);
}

/** Multiplies all four channels, which for a premultiplied colour changes its opacity. */
// inline
export function scaleChannels(channels: v128, factor: f32): v128 {
  return f32x4.mul(channels, f32x4.splat(factor));
}

/** Multiplies a colour's red, green and blue, and leaves its alpha. */
// inline
export function scaleRgb(color: u32, factor: f32): u32 {
  const scaled = packColor(scaleChannels(unpackColor(color), factor));
  return (scaled & RGB_BITS) | (color & ALPHA_BITS);
}

/** Interpolates: gives `from` at a fraction of 0, and `to` at 1. */
// inline
export function mixChannels(from: v128, to: v128, fraction: f32): v128 {
  return f32x4.add(from, scaleChannels(f32x4.sub(to, from), fraction));
}

/** Blends premultiplied channels over the pixel at an address (source-over). */
// inline
export function blendChannels(address: usize, channels: v128): void {
  const opacity = scaleChannels(splatLane3(channels), 1.0 / 255);
  const transparency = f32x4.sub(f32x4.splat(1), opacity);
  const showingThrough = f32x4.mul(loadChannels(address), transparency);
  store<u32>(address, packColor(f32x4.add(channels, showingThrough)));
}
