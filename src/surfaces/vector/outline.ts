// Turns lines and rings, given as flat arrays of x, y pairs, into the segments of a path.

import type { Pixel } from '../../geometry/pixel.js';
import type { Segment } from '../../style/font.js';

/** The outline of an open line. It is empty if the line has fewer than two vertices. */
export function lineOutline(pairs: readonly number[]): Segment[] {
  return pairs.length < 4 ? [] : [{ op: 'M', values: pairs }];
}

/** The outline of a closed ring. It is empty if the ring has fewer than two vertices. */
export function ringOutline(pairs: readonly number[]): Segment[] {
  if (pairs.length < 4) return [];

  // Closing the path leads back to the first vertex, so a copy of it at the end is dropped.
  const repeatsFirst = pairs.length > 4 && pairs[0] === pairs.at(-2) && pairs[1] === pairs.at(-1);
  const values = repeatsFirst ? pairs.slice(0, -2) : pairs;
  return [
    { op: 'M', values },
    { op: 'Z', values: [] },
  ];
}

/** Flattens points into x, y pairs. */
export function toPairs(points: readonly Pixel[]): number[] {
  return points.flatMap(({ x, y }) => [x, y]);
}
