import type { Bitmap } from '../../../features/bitmap.js';
import { ElevationFeature } from '../../../features/elevation-feature.js';
import type { HeightEncoding, RasterTile } from './raster-tile.js';
import { tileBounds, tileKey } from './tile-id.js';

/** The bitmaps of a tile and its eight neighbours, row by row, as far as they are loaded. */
type Neighbourhood = readonly (Bitmap | undefined)[];

const NEIGHBOURHOOD_COLUMNS = 3;
const NEIGHBOURHOOD_CENTER = 4;

interface Entry {
  /** Records which of the neighbours were loaded when the feature was made. */
  readonly neighboursKey: string;
  readonly feature: ElevationFeature;
}

/**
 * Decodes tiles into grids of heights. The slope at a tile's edge depends on its neighbours, so a
 * grid is kept only for as long as the same neighbours are loaded.
 */
export class ElevationCache {
  private readonly entries = new WeakMap<RasterTile, Entry>();

  constructor(readonly encoding: HeightEncoding) {}

  /** Returns a tile's heights. Its neighbours are looked up in `loadedTiles`, by `tileKey`. */
  get(tile: RasterTile, loadedTiles: ReadonlyMap<string, RasterTile>): ElevationFeature {
    const neighbourhood = findNeighbourhood(tile, loadedTiles);
    const neighboursKey = neighbourhood.map(Boolean).join();
    const cached = this.entries.get(tile);
    if (cached?.neighboursKey === neighboursKey) return cached.feature;

    const feature = new ElevationFeature({
      heights: decodeHeightsWithBorder(tile.bitmap, neighbourhood, this.encoding),
      columns: tile.bitmap.width + 2,
      bounds: tileBounds(tile),
    });
    this.entries.set(tile, { neighboursKey, feature });
    return feature;
  }
}

function findNeighbourhood(
  { z, x, y }: RasterTile,
  loadedTiles: ReadonlyMap<string, RasterTile>,
): Neighbourhood {
  const tilesPerSide = 2 ** z;
  const bitmaps: (Bitmap | undefined)[] = [];
  for (let dy = -1; dy <= 1; dy++) {
    for (let dx = -1; dx <= 1; dx++) {
      const wrappedX = (x + dx + tilesPerSide) % tilesPerSide;
      const neighbour = loadedTiles.get(tileKey(z, wrappedX, y + dy));
      bitmaps.push(neighbour?.bitmap);
    }
  }
  return bitmaps;
}

/**
 * Decodes a tile's heights into a grid that has one more cell on each side. That border is read
 * from the neighbouring tiles. Where one is missing or has another size, the tile's edge repeats.
 */
function decodeHeightsWithBorder(
  bitmap: Bitmap,
  neighbourhood: Neighbourhood,
  { redFactor, greenFactor, blueFactor, baseShift }: HeightEncoding,
): Float32Array {
  const { width, height } = bitmap;
  const heights = new Float32Array((width + 2) * (height + 2));
  let index = 0;
  for (let row = -1; row <= height; row++) {
    // dx and dy are 0 inside the tile, and -1 or 1 in the border.
    const dy = Math.floor(row / height);
    for (let column = -1; column <= width; column++) {
      const dx = Math.floor(column / width);
      const owner = neighbourhood[NEIGHBOURHOOD_CENTER + NEIGHBOURHOOD_COLUMNS * dy + dx];
      const isUsable = owner?.width === width && owner.height === height;

      const { data } = isUsable ? owner : bitmap;
      const sourceRow = isUsable ? wrapIndex(row, height) : clampIndex(row, height);
      const sourceColumn = isUsable ? wrapIndex(column, width) : clampIndex(column, width);
      const offset = 4 * (sourceRow * width + sourceColumn);

      const red = data[offset];
      const green = data[offset + 1];
      const blue = data[offset + 2];
      heights[index] = red * redFactor + green * greenFactor + blue * blueFactor - baseShift;
      index++;
    }
  }
  return heights;
}

function wrapIndex(index: number, length: number): number {
  return (index + length) % length;
}

function clampIndex(index: number, length: number): number {
  return Math.max(0, Math.min(length - 1, index));
}
