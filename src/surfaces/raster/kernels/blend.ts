// Source-over blending of four premultiplied pixels at a time, in 16-bit lanes. Coverage runs from 0 to FULL.

import { fulls, rounders } from './constants';

export const FULL: i32 = 32767;

/** A colour's channels, twice over, as 16-bit lanes. */
// inline
export function widen(color: u32): v128 {
  return i16x8.extend_low_i8x16_u(i32x4.splat(color));
}

/** The share of what lies beneath that shows through a colour, in every lane. */
// inline
export function transparencyOf(color: u32): v128 {
  return i16x8.splat(<i16>(((255 - <i32>(color >>> 24)) * FULL + 127) / 255));
}

/** Coverage in the low half of each lane, from fractions of 0 to 1. */
// inline
export function coverageOf(fractions: v128): v128 {
  return f32x4.add(f32x4.mul(fractions, fulls()), rounders());
}

/** The low half of each lane, in both of its halves. */
// inline
function doubled(coverage: v128): v128 {
  return v128.shuffle<i16>(coverage, coverage, 0, 0, 2, 2, 4, 4, 6, 6);
}

// inline
export function firstPair(coverage: v128): v128 {
  return v128.shuffle<i32>(doubled(coverage), doubled(coverage), 0, 0, 1, 1);
}

// inline
export function secondPair(coverage: v128): v128 {
  return v128.shuffle<i32>(doubled(coverage), doubled(coverage), 2, 2, 3, 3);
}

// inline
export function over(beneath: v128, color: v128, transparency: v128): v128 {
  return i16x8.add(color, i16x8.q15mulr_sat_s(beneath, transparency));
}

/** The part of the change from one pair of pixels to another that some coverage makes. */
// inline
export function shareOf(to: v128, from: v128, coverage: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.sub(to, from), coverage);
}

// inline
export function mixPair(beneath: v128, color: v128, transparency: v128, coverage: v128): v128 {
  return i16x8.add(beneath, shareOf(over(beneath, color, transparency), beneath, coverage));
}

/** One colour over four pixels. */
// inline
export function blendColor(beneath: v128, color: v128, transparency: v128, coverage: v128): v128 {
  return i8x16.narrow_i16x8_u(
    mixPair(i16x8.extend_low_i8x16_u(beneath), color, transparency, firstPair(coverage)),
    mixPair(i16x8.extend_high_i8x16_u(beneath), color, transparency, secondPair(coverage)),
  );
}

/** The same, for a colour that nothing shows through. */
// inline
export function blendOpaque(beneath: v128, color: v128, coverage: v128): v128 {
  const first = i16x8.extend_low_i8x16_u(beneath);
  const second = i16x8.extend_high_i8x16_u(beneath);
  return i8x16.narrow_i16x8_u(
    i16x8.add(first, shareOf(color, first, firstPair(coverage))),
    i16x8.add(second, shareOf(color, second, secondPair(coverage))),
  );
}

/** The same, for pixels that are wholly covered. */
// inline
export function blendWhole(beneath: v128, color: v128, transparency: v128): v128 {
  return i8x16.narrow_i16x8_u(
    over(i16x8.extend_low_i8x16_u(beneath), color, transparency),
    over(i16x8.extend_high_i8x16_u(beneath), color, transparency),
  );
}

// inline
function pairTransparency(pair: v128): v128 {
  const clear = i16x8.sub(
    i16x8.splat(255),
    i8x16.shuffle(pair, pair, 6, 7, 6, 7, 6, 7, 6, 7, 14, 15, 14, 15, 14, 15, 14, 15),
  );
  return i16x8.add(i16x8.shl(clear, 7), i16x8.shr_u(clear, 1));
}

/** Four pixels over four others. */
// inline
export function blendPixels(beneath: v128, above: v128, coverage: v128): v128 {
  const first = i16x8.extend_low_i8x16_u(above);
  const second = i16x8.extend_high_i8x16_u(above);
  return i8x16.narrow_i16x8_u(
    mixPair(i16x8.extend_low_i8x16_u(beneath), first, pairTransparency(first), firstPair(coverage)),
    mixPair(
      i16x8.extend_high_i8x16_u(beneath),
      second,
      pairTransparency(second),
      secondPair(coverage),
    ),
  );
}
