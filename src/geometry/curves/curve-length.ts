// Measures along a curve, at a cost that hardly grows with its length.

import { type Curve, vectorLength } from './curve.js';

/** Five-point Gauss–Legendre quadrature: where to sample between -1 and 1, and with what weight. */
const NODES = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [
  0.2369268850561891, 0.4786286704993665, 0.5688888888888889, 0.4786286704993665,
  0.2369268850561891,
];

/** As a share of the curve's size. It is a hundredth of a pixel on a curve of a billion pixels. */
const TOLERANCE = 1e-11;
/** A sharp turn could hide between the samples of a stretch that spans more of the parameter. */
const MAX_SPAN = 0.25;
const MIN_SPAN = 1e-9;
const MAX_SEARCH_STEPS = 50;

/** The length of a curve between two values of its parameter. It is negative if `to` < `from`. */
export function curveLength(curve: Curve, from = 0, to = 1): number {
  if (curve.bend === 0) return speedAt(curve, 0) * (to - from);
  return refineLength(curve, from, to, estimateLength(curve, from, to), toleranceFor(curve));
}

/**
 * Finds the parameter that is `length` further along a curve than `from`. It uses Newton's method,
 * and bisects whenever that would leave the range in which the answer is known to lie.
 */
export function parameterAfter(curve: Curve, from: number, length: number): number {
  const tolerance = toleranceFor(curve);
  let low = from;
  let high = 1;
  let t = from;
  let remaining = length;
  for (let step = 0; step < MAX_SEARCH_STEPS && Math.abs(remaining) > tolerance; step++) {
    if (remaining > 0) low = t;
    else high = t;

    const guess = t + remaining / speedAt(curve, t);
    const next = guess > low && guess <= high ? guess : (low + high) / 2;
    remaining -= curveLength(curve, t, next);
    t = next;
  }
  return t;
}

/** Halves a stretch until its halves add up to what was estimated for the whole. */
function refineLength(
  curve: Curve,
  from: number,
  to: number,
  estimate: number,
  tolerance: number,
): number {
  const middle = (from + to) / 2;
  const firstHalf = estimateLength(curve, from, middle);
  const secondHalf = estimateLength(curve, middle, to);

  const span = Math.abs(to - from);
  const isInDoubt = span > MAX_SPAN || Math.abs(firstHalf + secondHalf - estimate) > tolerance;
  if (!isInDoubt || span < MIN_SPAN) return firstHalf + secondHalf;

  return (
    refineLength(curve, from, middle, firstHalf, tolerance) +
    refineLength(curve, middle, to, secondHalf, tolerance)
  );
}

function estimateLength(curve: Curve, from: number, to: number): number {
  const middle = (from + to) / 2;
  const halfSpan = (to - from) / 2;
  let sum = 0;
  for (let i = 0; i < NODES.length; i++) {
    sum += WEIGHTS[i] * speedAt(curve, middle + NODES[i] * halfSpan);
  }
  return sum * halfSpan;
}

function speedAt(curve: Curve, t: number): number {
  const { x, y } = curve.velocityAt(t);
  return vectorLength(x, y);
}

/** No part of a curve is faster than the sum here, so neither is it longer. */
function toleranceFor(curve: Curve): number {
  return TOLERANCE * (speedAt(curve, 0) + curve.bend);
}
