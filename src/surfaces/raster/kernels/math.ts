// Quick arithmetic. WebAssembly's own min, max and conversion from float to integer check for NaN,
// which costs more than the work itself, so the kernels use these instead.

import { ones, roundingBias } from './constants';

/** 1.5 × 2⁵². A double of this size has no bits left for a fraction. */
const ROUNDING_BIAS: f64 = 6755399441055744.0;

/** The nearest integer, which adding the bias leaves in the low bits. It must fit in 32 bits. */
// inline
export function roundToInt(value: f64): i32 {
  return <i32>reinterpret<i64>(value + ROUNDING_BIAS);
}

/** Rounds down. The result must fit in 32 bits. */
// inline
export function floorToInt(value: f64): i32 {
  return roundToInt(floor<f64>(value));
}

/** Rounds up. The result must fit in 32 bits. */
// inline
export function ceilToInt(value: f64): i32 {
  return roundToInt(ceil<f64>(value));
}

/** The smaller number, or `a` if either is NaN. */
// inline
export function fastMin(a: f64, b: f64): f64 {
  const smaller = f64x2.pmin(f64x2.splat(a), f64x2.splat(b));
  return f64x2.extract_lane(smaller, 0);
}

/** The larger number, or `a` if either is NaN. */
// inline
export function fastMax(a: f64, b: f64): f64 {
  const larger = f64x2.pmax(f64x2.splat(a), f64x2.splat(b));
  return f64x2.extract_lane(larger, 0);
}

/** Keeps a value between 0 and `limit`. NaN becomes 0. */
// inline
export function clampUpTo(value: f64, limit: f64): f64 {
  return fastMin(fastMax(0, value), limit);
}

/** Keeps each of four floats between 0 and 1. */
// inline
export function clampLanesToUnit(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(0)), ones());
}

/** Eases four floats from 0 to 1, and holds them at those ends. */
// inline
export function smoothstepLanes(progress: v128): v128 {
  const held = clampLanesToUnit(progress);
  // t²(3 - 2t), written so that it needs no constant but 1.
  const rest = f32x4.sub(ones(), held);
  return f32x4.mul(f32x4.mul(held, held), f32x4.add(ones(), f32x4.add(rest, rest)));
}

/** Turns four whole floats into integers. One that is past ±2²² gives an integer past that too. */
// inline
export function wholeFloatsToInts(values: v128): v128 {
  return i32x4.sub(f32x4.add(values, roundingBias()), roundingBias());
}

/** The length of the vector (x, y). */
// inline
export function hypot(x: f64, y: f64): f64 {
  return sqrt<f64>(x * x + y * y);
}

/** The squared lengths of four vectors, from their x and y as floats. */
// inline
export function squaredLengths(x: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
}

// Each of these copies one 32-bit lane to all four. A shuffle's lanes have to be literals, so the
// lane cannot be a parameter.

// inline
export function splatLane0(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 0, 0, 0, 0);
}

// inline
export function splatLane1(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 1, 1, 1, 1);
}

// inline
export function splatLane2(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 2, 2, 2, 2);
}

// inline
export function splatLane3(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 3, 3, 3, 3);
}
