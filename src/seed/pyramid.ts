import type { Bounds } from '../../features/bounds.js';
import { clamp } from '../geometry/clamp.js';
import { MERCATOR, WORLD_SIZE } from '../geometry/mercator.js';
import type { TileId } from '../sources/tiles/tile-id.js';

/** Both ends are included. */
export interface ZoomRange {
  readonly minZoom: number;
  readonly maxZoom: number;
}

/**
 * A rectangle of tiles at one zoom. `right` and `bottom` are one past its last column and row.
 * Across the antimeridian, the columns run on past the edge of the world.
 */
interface TileRange {
  readonly z: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Tiles are drawn in square blocks, since neighbours share their source tiles and labels. */
const TILES_PER_BLOCK_SIDE = 8;

/** In tiles. It keeps rounding from adding a row or column to a box that ends on a tile's edge. */
const EDGE_TOLERANCE = 1e-9;

/** The tiles that meet a box, at each zoom in a range. */
export class Pyramid {
  constructor(
    readonly bounds: Bounds,
    readonly zooms: ZoomRange,
  ) {}

  get tileCount(): number {
    let count = 0;
    for (const { left, top, right, bottom } of this.levels()) {
      count += (right - left) * (bottom - top);
    }
    return count;
  }

  /** Yields the tiles a block at a time, from the lowest zoom up. There may be billions. */
  *blocks(): Generator<TileId[]> {
    for (const level of this.levels()) {
      for (const block of splitIntoBlocks(level)) {
        yield listTiles(block);
      }
    }
  }

  private *levels(): Generator<TileRange> {
    for (let z = this.zooms.minZoom; z <= this.zooms.maxZoom; z++) {
      yield findTileRange(this.bounds, z);
    }
  }
}

/** The range has at least one tile, even for a point, and goes round the world at most once. */
function findTileRange(bounds: Bounds, z: number): TileRange {
  const box = MERCATOR.boundsToWorld(bounds);
  const tilesPerSide = 2 ** z;
  const toTiles = (worldUnits: number): number => (worldUnits / WORLD_SIZE) * tilesPerSide;

  const left = Math.floor(toTiles(box.left) + EDGE_TOLERANCE);
  const right = Math.ceil(toTiles(box.right) - EDGE_TOLERANCE);
  const top = Math.min(Math.floor(toTiles(box.top) + EDGE_TOLERANCE), tilesPerSide - 1);
  const bottom = Math.ceil(toTiles(box.bottom) - EDGE_TOLERANCE);
  return {
    z,
    left,
    top,
    right: clamp(right, left + 1, left + tilesPerSide),
    bottom: Math.max(bottom, top + 1),
  };
}

/** Blocks lie on a fixed grid, so those at the edge of a range may be smaller. */
function* splitIntoBlocks({ z, left, top, right, bottom }: TileRange): Generator<TileRange> {
  const side = TILES_PER_BLOCK_SIDE;
  const firstRow = side * Math.floor(top / side);
  const firstColumn = side * Math.floor(left / side);

  for (let row = firstRow; row < bottom; row += side) {
    for (let column = firstColumn; column < right; column += side) {
      yield {
        z,
        left: Math.max(left, column),
        top: Math.max(top, row),
        right: Math.min(right, column + side),
        bottom: Math.min(bottom, row + side),
      };
    }
  }
}

function listTiles({ z, left, top, right, bottom }: TileRange): TileId[] {
  const tilesPerSide = 2 ** z;
  const tiles: TileId[] = [];
  for (let y = top; y < bottom; y++) {
    for (let column = left; column < right; column++) {
      // A column off either edge of the world wraps round to the other.
      const x = ((column % tilesPerSide) + tilesPerSide) % tilesPerSide;
      tiles.push({ z, x, y });
    }
  }
  return tiles;
}
