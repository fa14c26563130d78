import type { Bitmap } from '../../../features/bitmap.js';
import { type TileId, tileKey } from './tile-id.js';

/** A decoded tile of imagery, or of heights that are stored as colours. */
export interface RasterTile extends TileId {
  readonly bitmap: Bitmap;
}

/**
 * Says how a colour stands for a height. The height in metres is the sum of each channel times its
 * factor, less the base shift.
 */
export interface HeightEncoding {
  readonly redFactor: number;
  readonly greenFactor: number;
  readonly blueFactor: number;
  readonly baseShift: number;
}

/** Makes a map in which tiles are found by their `tileKey`. */
export function indexByTileKey(tiles: readonly RasterTile[]): ReadonlyMap<string, RasterTile> {
  return new Map(tiles.map((tile) => [tileKey(tile.z, tile.x, tile.y), tile]));
}
