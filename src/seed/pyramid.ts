import type { Bounds } from '../../features/position.js';
import { MERCATOR, WORLD_SIZE } from '../geometry/mercator.js';
import type { TileId } from '../sources/tiles/tile-id.js';

/** Tiles are drawn in squares of this many a side, since neighbours share their source tiles and labels. */
const BLOCK = 8;
/** A box that ends on a tile's edge does not take in the next, whatever the rounding. */
const EDGE = 1e-9;

/** The tiles of some zooms that meet a box. */
export class Pyramid {
  constructor(
    readonly bounds: Bounds,
    readonly zooms: readonly [least: number, most: number],
  ) {}

  get count(): number {
    return this.levels().reduce(
      (sum, { left, top, right, bottom }) => sum + (right - left) * (bottom - top),
      0,
    );
  }

  /** Made as they are asked for, since there may be billions. */
  *blocks(): Generator<TileId[]> {
    for (const { z, left, top, right, bottom } of this.levels()) {
      for (let row = top - (top % BLOCK); row < bottom; row += BLOCK) {
        for (let column = BLOCK * Math.floor(left / BLOCK); column < right; column += BLOCK) {
          const tiles: TileId[] = [];
          for (let y = Math.max(top, row); y < Math.min(bottom, row + BLOCK); y++) {
            for (let x = Math.max(left, column); x < Math.min(right, column + BLOCK); x++)
              tiles.push({ z, x: ((x % 2 ** z) + 2 ** z) % 2 ** z, y });
          }
          yield tiles;
        }
      }
    }
  }

  /** Across the antimeridian, columns run on past the last. */
  private levels(): { z: number; left: number; top: number; right: number; bottom: number }[] {
    const box = MERCATOR.boxOf(this.bounds);
    return Array.from({ length: this.zooms[1] - this.zooms[0] + 1 }, (_, i) => {
      const z = this.zooms[0] + i;
      const [left, row] = [box.left, box.top].map((side) =>
        Math.floor((side / WORLD_SIZE) * 2 ** z + EDGE),
      );
      const [right, bottom] = [box.right, box.bottom].map((side) =>
        Math.ceil((side / WORLD_SIZE) * 2 ** z - EDGE),
      );
      const top = Math.min(row, 2 ** z - 1);
      return {
        z,
        left,
        top,
        right: Math.min(left + 2 ** z, Math.max(left + 1, right)),
        bottom: Math.max(top + 1, bottom),
      };
    });
  }
}
