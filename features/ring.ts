// A ring is the x, y pairs of an array from `start` up to `end`, with an edge from the last back to the first.

/** Twice the ring's area: positive if it turns from the x axis towards the y axis. */
export function signedArea(
  pairs: ArrayLike<number>,
  start = 0,
  end: number = pairs.length,
): number {
  // Measuring from the first vertex keeps the digits of a small ring that is far from the origin.
  const originX = pairs[start];
  const originY = pairs[start + 1];
  let sum = 0;
  for (let i = start + 4; i < end; i += 2) {
    sum +=
      (pairs[i - 2] - originX) * (pairs[i + 1] - originY) -
      (pairs[i] - originX) * (pairs[i - 1] - originY);
  }
  return sum;
}

/** How many times the ring goes round a point. */
export function windingAround(
  pairs: ArrayLike<number>,
  start: number,
  end: number,
  x: number,
  y: number,
): number {
  let winding = 0;
  for (let i = start, previous = end - 2; i < end; previous = i, i += 2) {
    const fromY = pairs[previous + 1];
    const toY = pairs[i + 1];
    if (fromY > y === toY > y) continue;
    const crossingX =
      pairs[previous] + ((y - fromY) / (toY - fromY)) * (pairs[i] - pairs[previous]);
    if (crossingX > x) winding += toY > fromY ? 1 : -1;
  }
  return winding;
}
