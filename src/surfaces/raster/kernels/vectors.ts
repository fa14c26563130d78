// Arithmetic on vectors of two doubles, x and y.

import { pointX, pointY } from './vertices';

// inline
export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// inline
export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// inline
export function times(vector: v128, factor: f64): v128 {
  return f64x2.mul(vector, f64x2.splat(factor));
}

/** Gives `from` at a fraction of 0, and `to` at 1. */
// inline
export function between(from: v128, to: v128, fraction: f64): v128 {
  return plus(from, times(minus(to, from), fraction));
}

// inline
export function dot(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, b);
  return pointX(products) + pointY(products);
}

// inline
export function lengthOf(vector: v128): f64 {
  return sqrt<f64>(dot(vector, vector));
}

/** The vector of length 1 that points the same way. */
// inline
export function unit(vector: v128): v128 {
  return times(vector, 1 / lengthOf(vector));
}

/** Turns a vector by a quarter turn: to the right, as y points down. */
// inline
export function rightOf(vector: v128): v128 {
  return f64x2(-pointY(vector), pointX(vector));
}

// inline
export function isSamePoint(a: v128, b: v128): bool {
  return i64x2.all_true(f64x2.eq(a, b));
}
