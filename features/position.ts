/** Longitude and latitude in degrees, or x and y on a plane. A third number is a height, kept but not drawn. */
export type Position = readonly number[];

/** West, south, east, north. A box across the antimeridian has an east that is past 180, or less than its west. */
export type Bounds = readonly [west: number, south: number, east: number, north: number];

/** The smallest box around both. */
export function joinBounds(a: Bounds, b: Bounds): Bounds {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

/** The box around the x, y pairs from index `start` up to `end`. With no pairs, it is inside out. */
export function boundsOfPairs(
  pairs: ArrayLike<number>,
  start = 0,
  end: number = pairs.length,
): Bounds {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let i = start; i < end; i += 2) {
    const x = pairs[i];
    const y = pairs[i + 1];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return [minX, minY, maxX, maxY];
}

/** The longitude that names the same meridian as `lon` and lies within 180° of `near`. */
export function nearestLongitude(lon: number, near: number): number {
  return Math.abs(lon - near) <= 180 ? lon : lon - 360 * Math.round((lon - near) / 360);
}
