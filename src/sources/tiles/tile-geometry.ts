import { Geometry } from '../../../features/geometry.js';
import type { TileOrigin } from '../../../features/tile-grid.js';

// The geometry types, as the vector tile format numbers them.
export const UNKNOWN_TYPE = 0;
export const POINT_TYPE = 1;
export const LINE_TYPE = 2;
export const POLYGON_TYPE = 3;

/** Makes a geometry whose coordinates are in the units of the tile that `origin` names. */
export function createTileGeometry(
  topology: Geometry['topology'],
  coordinates: ArrayLike<number>,
  offsets: readonly number[],
  origin: TileOrigin | undefined,
  outerRings?: readonly number[],
): Geometry {
  return new Geometry(topology, 'lonlat', coordinates, offsets, outerRings, undefined, origin);
}
