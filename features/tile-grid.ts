import type { Position } from './position.js';
import { RADIANS } from './sphere.js';

/** A Web Mercator tile, and the `extent` steps that its side is counted in, from the top left. */
export interface TileGrid {
  readonly z: number;
  readonly x: number;
  readonly y: number;
  readonly extent: number;
}

/** Where a geometry that is stored in a tile's steps came from. */
export interface TileOrigin {
  readonly grid: TileGrid;
  /** What it was in the tile, which a style may draw as something else: 1 for points, 2 for lines, 3 for polygons. */
  readonly type: 1 | 2 | 3;
  /** For a piece of a longer line, the fractions of the whole at which it starts and ends. */
  readonly span?: readonly [start: number, end: number];
}

export function positionInTile(
  { z, x, y, extent }: TileGrid,
  across: number,
  down: number,
): Position {
  return [
    ((x + across / extent) / 2 ** z - 0.5) * 360,
    Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + down / extent)) / 2 ** z))) / RADIANS,
  ];
}
