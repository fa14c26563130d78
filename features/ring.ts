// Measurements of a ring. A ring is the x, y pairs of a flat array from index `start` up to `end`,
// with an edge from its last vertex back to its first.

/**
 * Twice the ring's area, by the shoelace formula. It is positive if the ring turns from the x axis
 * towards the y axis: anticlockwise where y points up, and clockwise where y points down.
 */
export function signedArea(
  pairs: ArrayLike<number>,
  start = 0,
  end: number = pairs.length,
): number {
  // Measuring from the first vertex keeps the precision of a small ring that is far from the
  // origin. It also makes the two edges at that vertex add nothing, so the loop skips them.
  const originX = pairs[start];
  const originY = pairs[start + 1];

  let sum = 0;
  for (let i = start + 4; i < end; i += 2) {
    const fromX = pairs[i - 2] - originX;
    const fromY = pairs[i - 1] - originY;
    const toX = pairs[i] - originX;
    const toY = pairs[i + 1] - originY;
    sum += fromX * toY - toX * fromY;
  }
  return sum;
}

/**
 * The winding number: how many times the ring goes round a point, which is 0 for a point outside.
 *
 * It casts a ray from the point towards larger x. Each edge that crosses the ray counts 1 if it
 * runs towards larger y, and -1 if it runs the other way.
 */
export function windingAround(
  pairs: ArrayLike<number>,
  start: number,
  end: number,
  x: number,
  y: number,
): number {
  let winding = 0;
  for (let to = start; to < end; to += 2) {
    const from = to === start ? end - 2 : to - 2;
    const fromY = pairs[from + 1];
    const toY = pairs[to + 1];
    const startsAbove = fromY > y;
    const endsAbove = toY > y;
    if (startsAbove === endsAbove) continue;

    const fraction = (y - fromY) / (toY - fromY);
    const crossingX = pairs[from] + fraction * (pairs[to] - pairs[from]);
    if (crossingX > x) winding += toY > fromY ? 1 : -1;
  }
  return winding;
}
