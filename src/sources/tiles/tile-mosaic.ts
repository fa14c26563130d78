import { largest } from '../../../features/extremes.js';
import { indexByTileKey, type RasterTile } from './raster-tile.js';
import { MAX_FALLBACK_LEVELS, tileKey } from './tile-id.js';

export const TEXELS_PER_SAMPLE = 4;

/**
 * The four texels (pixels of a tile) around a point, for bilinear interpolation. They are in the
 * order top left, top right, bottom left, bottom right, and may lie in different tiles.
 */
export interface Texels {
  /** The RGBA bytes of the tile that each texel is in. */
  readonly data: ArrayLike<number>[];
  /** The index of each texel's red byte in its tile. */
  readonly offsets: number[];
  /** Each texel's share of the result. The shares add up to 1. */
  readonly weights: number[];
}

/**
 * Treats some Web Mercator tiles as one image of the whole world, at the resolution of the finest.
 * Coordinates are in texels of that image, with whole numbers at the texels' centres.
 */
export class TileMosaic {
  /** The width and height of the whole world, in texels. */
  readonly size: number;
  /** The result of the last `sample`. It is reused, since sampling runs for every pixel. */
  readonly texels: Texels = {
    data: new Array<ArrayLike<number>>(TEXELS_PER_SAMPLE),
    offsets: [0, 0, 0, 0],
    weights: [0, 0, 0, 0],
  };
  private readonly tiles: ReadonlyMap<string, RasterTile>;
  private readonly level: number;
  private readonly tilesPerSide: number;
  // Most texels are in the same tile as the one before, so the last look-up is remembered.
  private lastColumn = NaN;
  private lastRow = NaN;
  private lastTile: RasterTile | undefined;

  constructor(tiles: readonly RasterTile[]) {
    this.tiles = indexByTileKey(tiles);
    this.level = largest(tiles.map(({ z }) => z));
    this.tilesPerSide = 2 ** this.level;
    this.size = this.tilesPerSide * tiles[0].bitmap.width;
  }

  /** Fills `texels` for a point, and returns false if the point is in none of the tiles. */
  sample(x: number, y: number): boolean {
    const { data, offsets, weights } = this.texels;

    // The nearest texel stands in for any of the four that is in no tile.
    if (!this.findTexel(0, Math.round(x), Math.round(y))) return false;
    const nearestData = data[0];
    const nearestOffset = offsets[0];

    const left = Math.floor(x);
    const top = Math.floor(y);
    for (let corner = 0; corner < TEXELS_PER_SAMPLE; corner++) {
      // A corner's low bit says whether it is on the right, and its high bit whether it is below.
      const dx = corner & 1;
      const dy = corner >> 1;
      if (!this.findTexel(corner, left + dx, top + dy)) {
        data[corner] = nearestData;
        offsets[corner] = nearestOffset;
      }
      const weightX = dx === 1 ? x - left : 1 - x + left;
      const weightY = dy === 1 ? y - top : 1 - y + top;
      weights[corner] = weightX * weightY;
    }
    return true;
  }

  /** Stores where a texel's bytes are as one corner of `texels`, if any tile has that texel. */
  private findTexel(corner: number, x: number, y: number): boolean {
    const { size, tilesPerSide, texels } = this;

    // These run from 0 to 1 over the world, which wraps east to west and ends at top and bottom.
    const worldShareX = ((((x + 0.5) / size) % 1) + 1) % 1;
    const worldShareY = Math.max(0.5, Math.min(size - 0.5, y + 0.5)) / size;
    const tileColumn = Math.floor(worldShareX * tilesPerSide);
    const tileRow = Math.floor(worldShareY * tilesPerSide);
    const tile = this.findTile(tileColumn, tileRow);
    if (!tile) return false;

    const { bitmap } = tile;
    const tilesAtItsLevel = 2 ** tile.z;
    const column = Math.floor((worldShareX * tilesAtItsLevel - tile.x) * bitmap.width);
    const row = Math.floor((worldShareY * tilesAtItsLevel - tile.y) * bitmap.height);
    texels.data[corner] = bitmap.data;
    texels.offsets[corner] = 4 * (row * bitmap.width + column);
    return true;
  }

  /** Finds the tile at a column and row of the finest level, or else its nearest ancestor. */
  private findTile(column: number, row: number): RasterTile | undefined {
    if (column === this.lastColumn && row === this.lastRow) return this.lastTile;

    let tile: RasterTile | undefined;
    for (let levelsUp = 0; !tile && levelsUp <= MAX_FALLBACK_LEVELS; levelsUp++) {
      tile = this.tiles.get(tileKey(this.level - levelsUp, column >> levelsUp, row >> levelsUp));
    }
    this.lastColumn = column;
    this.lastRow = row;
    this.lastTile = tile;
    return tile;
  }
}
