// How numbers are written, which is the same in SVG and PDF.

import type { Matrix } from './matrix.js';

/** JavaScript writes very large numbers with an exponent, which PDF does not allow. */
const MAX_MAGNITUDE = 1e15;

/** Writes a number with at most `decimals` decimal places and no exponent. NaN is written as 0. */
export function formatNumber(value: number, decimals = 2): string {
  const clamped = Math.max(-MAX_MAGNITUDE, Math.min(MAX_MAGNITUDE, value || 0));
  // Parsing the rounded text drops its trailing zeros.
  const rounded = Number(clamped.toFixed(decimals));
  return String(rounded);
}

/** Writes numbers with spaces between them. */
export function formatNumbers(values: readonly number[], decimals = 2): string {
  return values.map((value) => formatNumber(value, decimals)).join(' ');
}

/** Writes a matrix. Its first four numbers multiply coordinates, so they need more decimals. */
export function formatMatrix({ a, b, c, d, e, f }: Matrix): string {
  return `${formatNumbers([a, b, c, d], 6)} ${formatNumber(e, 3)} ${formatNumber(f, 3)}`;
}
