import type { Bounds } from '../../../features/bounds.js';
import { positionInTile } from '../../../features/tile-grid.js';

/** A tile's address in a Web Mercator pyramid: zoom level, column and row, from the top left. */
export interface TileId {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

/** When a tile is absent, an ancestor from at most this many levels up stands in for it. */
export const MAX_FALLBACK_LEVELS = 10;

/** Gives the string by which a tile is found in a `Map`. */
export function tileKey(z: number, x: number, y: number): string {
  return `${z}/${x}/${y}`;
}

/** Gives the area that a tile covers, in degrees. */
export function tileBounds({ z, x, y }: TileId): Bounds {
  const grid = { z, x, y, extent: 1 };
  const [west, north] = positionInTile(grid, 0, 0);
  const [east, south] = positionInTile(grid, 1, 1);
  return [west, south, east, north];
}
