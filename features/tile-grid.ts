import type { Position } from './position.js';
import { RADIANS } from './sphere.js';

/** A Web Mercator tile, and the grid of tile units in which its coordinates are counted. */
export interface TileGrid {
  /** The zoom level. The world is 2 ** z tiles across. */
  readonly z: number;
  /** The tile's column, counted from the west. */
  readonly x: number;
  /** The tile's row, counted from the north. */
  readonly y: number;
  /** The number of tile units along a side. They count right and down from the top left corner. */
  readonly extent: number;
}

/** Where a geometry came from, when its coordinates are in tile units. */
export interface TileOrigin {
  readonly grid: TileGrid;
  /**
   * The geometry's type in the tile: 1 for points, 2 for lines and 3 for polygons. A style may draw
   * it as another type, such as a polygon's outline as a line.
   */
  readonly type: 1 | 2 | 3;
  /** For a piece of a longer line, the fractions of the whole line at which it starts and ends. */
  readonly span?: readonly [start: number, end: number];
}

/** The longitude and latitude of a point that is given in tile units. */
export function positionInTile(grid: TileGrid, unitsX: number, unitsY: number): Position {
  const tilesAcross = 2 ** grid.z;
  // These run from 0 to 1 across the whole map, from its top left corner.
  const mapX = (grid.x + unitsX / grid.extent) / tilesAcross;
  const mapY = (grid.y + unitsY / grid.extent) / tilesAcross;

  // The inverse of the Mercator projection.
  const lon = (mapX - 0.5) * 360;
  const lat = Math.atan(Math.sinh(Math.PI * (1 - 2 * mapY))) / RADIANS;
  return [lon, lat];
}
