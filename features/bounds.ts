/**
 * A box on the map, in degrees or in a plane's units. In a box that crosses the antimeridian, east
 * is either past 180 or less than west.
 */
export type Bounds = readonly [west: number, south: number, east: number, north: number];

const WEST = 0;
const SOUTH = 1;
const EAST = 2;
const NORTH = 3;

/** The distance from a box's west side to its east side. */
export function boundsWidth(bounds: Bounds): number {
  return bounds[EAST] - bounds[WEST];
}

/** The smallest box that holds both boxes. */
export function joinBounds(a: Bounds, b: Bounds): Bounds {
  return [
    Math.min(a[WEST], b[WEST]),
    Math.min(a[SOUTH], b[SOUTH]),
    Math.max(a[EAST], b[EAST]),
    Math.max(a[NORTH], b[NORTH]),
  ];
}

/**
 * The box around the x, y pairs of a flat array, from index `start` up to `end`. With no pairs, the
 * box is inside out: it runs from Infinity to -Infinity.
 */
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

/** The box around some positions. Any numbers after x and y are ignored. */
export function boundsOfPositions(positions: readonly (readonly number[])[]): Bounds {
  const pairs = positions.flatMap(([x, y]) => [x, y]);
  return boundsOfPairs(pairs);
}
