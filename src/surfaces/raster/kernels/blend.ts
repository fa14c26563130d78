// Source-over blending of a block of four premultiplied pixels, in integers.
//
// A block is split into two pairs of pixels, with a 16-bit lane for each channel, and is packed
// again afterwards. Coverage and transparency are Q15 fractions: they run from 0 to FULL_COVERAGE,
// and `q15mulr_sat_s` multiplies by one. A block's coverage is in the low 16 bits of each pixel's
// lane, and the high 16 bits are ignored.

import { colorAlpha } from './channels';
import { FULL_COVERAGE, fullCoverageFloats, roundingBias } from './constants';

/** A pair of pixels that both have one colour. */
// inline
export function colorToPair(color: u32): v128 {
  return i16x8.extend_low_i8x16_u(i32x4.splat(color));
}

/** The fraction of what is beneath that shows through a colour, in every 16-bit lane. */
// inline
export function colorTransparency(color: u32): v128 {
  const outOf255 = 255 - <i32>colorAlpha(color);
  // Adding 127 rounds the quotient to the nearest.
  return i16x8.splat(<i16>((outOf255 * FULL_COVERAGE + 127) / 255));
}

/** A block's coverage, from four floats from 0 to 1. */
// inline
export function fractionsToCoverage(fractions: v128): v128 {
  return f32x4.add(f32x4.mul(fractions, fullCoverageFloats()), roundingBias());
}

/** The first two pixels of a block. */
// inline
export function leftPair(block: v128): v128 {
  return i16x8.extend_low_i8x16_u(block);
}

/** The last two pixels of a block. */
// inline
export function rightPair(block: v128): v128 {
  return i16x8.extend_high_i8x16_u(block);
}

/** Packs two pairs back into a block. */
// inline
export function joinPairs(left: v128, right: v128): v128 {
  return i8x16.narrow_i16x8_u(left, right);
}

/** Copies the low half of each 32-bit lane to its high half. */
// inline
function repeatLowHalves(lanes: v128): v128 {
  return v128.shuffle<i16>(lanes, lanes, 0, 0, 2, 2, 4, 4, 6, 6);
}

/** Spreads a value for each pixel, such as coverage, over the channels of the left pair. */
// inline
export function spreadLeft(perPixel: v128): v128 {
  const repeated = repeatLowHalves(perPixel);
  return v128.shuffle<i32>(repeated, repeated, 0, 0, 1, 1);
}

/** Spreads a value for each pixel, such as coverage, over the channels of the right pair. */
// inline
export function spreadRight(perPixel: v128): v128 {
  const repeated = repeatLowHalves(perPixel);
  return v128.shuffle<i32>(repeated, repeated, 2, 2, 3, 3);
}

/** Lays one pair over another, at full coverage. */
// inline
export function sourceOver(beneath: v128, above: v128, transparency: v128): v128 {
  return i16x8.add(above, i16x8.q15mulr_sat_s(beneath, transparency));
}

/** The part of the change from one pair to another that some coverage makes. */
// inline
export function partialChange(from: v128, to: v128, coverage: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.sub(to, from), coverage);
}

/** Interpolates: gives the pair `from` at no coverage, and `to` at full coverage. */
// inline
export function mixPairs(from: v128, to: v128, coverage: v128): v128 {
  return i16x8.add(from, partialChange(from, to, coverage));
}

/** Lays one pair over another, at some coverage. */
// inline
export function blendPair(beneath: v128, above: v128, transparency: v128, coverage: v128): v128 {
  return mixPairs(beneath, sourceOver(beneath, above, transparency), coverage);
}

/** Blends one colour over a block. */
// inline
export function blendColor(block: v128, colorPair: v128, transparency: v128, coverage: v128): v128 {
  const left = blendPair(leftPair(block), colorPair, transparency, spreadLeft(coverage));
  const right = blendPair(rightPair(block), colorPair, transparency, spreadRight(coverage));
  return joinPairs(left, right);
}

/** A quicker `blendColor`, for an opaque colour. */
// inline
export function blendOpaqueColor(block: v128, colorPair: v128, coverage: v128): v128 {
  const left = mixPairs(leftPair(block), colorPair, spreadLeft(coverage));
  const right = mixPairs(rightPair(block), colorPair, spreadRight(coverage));
  return joinPairs(left, right);
}

/** A quicker `blendColor`, for a block that is wholly covered. */
// inline
export function blendCovered(block: v128, colorPair: v128, transparency: v128): v128 {
  const left = sourceOver(leftPair(block), colorPair, transparency);
  const right = sourceOver(rightPair(block), colorPair, transparency);
  return joinPairs(left, right);
}

/** The transparency of each pixel of a pair, in all of that pixel's lanes. */
// inline
function pairTransparency(pair: v128): v128 {
  const alphas = v128.shuffle<i16>(pair, pair, 3, 3, 3, 3, 7, 7, 7, 7);
  const outOf255 = i16x8.sub(i16x8.splat(255), alphas);
  // Multiplying by 128.5, with two shifts, takes 255 to FULL_COVERAGE.
  return i16x8.add(i16x8.shl(outOf255, 7), i16x8.shr_u(outOf255, 1));
}

/** Lays one pair over another, at some coverage, where each pixel above has its own alpha. */
// inline
function blendPairByAlpha(beneath: v128, above: v128, coverage: v128): v128 {
  return blendPair(beneath, above, pairTransparency(above), coverage);
}

/** Blends one block over another. */
// inline
export function blendBlock(beneath: v128, above: v128, coverage: v128): v128 {
  const left = blendPairByAlpha(leftPair(beneath), leftPair(above), spreadLeft(coverage));
  const right = blendPairByAlpha(rightPair(beneath), rightPair(above), spreadRight(coverage));
  return joinPairs(left, right);
}
