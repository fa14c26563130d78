import { MAX_LATITUDE, MERCATOR, WORLD_SIZE } from '../../geometry/mercator.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import type { RasterTile } from './raster-source.js';

/** Within a square of so many pixels, the way back to the tiles is interpolated, if it is smooth enough there. */
const CELL = 8;
const MAX_ERROR_PX = 0.1;
const MAX_FALLBACK_LEVELS = 10;

/** Told the bytes around a place, as a list and an index each, and each one's share of it. */
export type Sampler = (
  pixel: number,
  data: readonly ArrayLike<number>[],
  offsets: readonly number[],
  weights: readonly number[],
) => void;

/**
 * For each pixel of a grid over a view, finds the four nearest texels in Web Mercator tiles. The grid has `perPx` pixels
 * to a CSS pixel, and runs on for `border` of them on each side. Pixels that are off the map or the tiles are passed over.
 */
export function warp(
  tiles: readonly RasterTile[],
  view: View,
  {
    width,
    height,
    perPx,
    border,
  }: { width: number; height: number; perPx: number; border: number },
  sample: Sampler,
): void {
  const byId = new Map(tiles.map((tile) => [`${tile.z} ${tile.x} ${tile.y}`, tile]));
  const level = Math.max(...tiles.map(({ z }) => z));
  const size = 2 ** level * tiles[0].bitmap.width;
  const toSheet = view.transform.inverse();
  const sourceOf = (column: number, row: number): Pixel => {
    const sheet = toSheet.apply((column + 0.5 - border) / perPx, (row + 0.5 - border) / perPx);
    const [lon, lat] = view.projection.fromSheet(sheet.x, sheet.y);
    const { x, y } =
      Math.abs(lat) <= MAX_LATITUDE ? MERCATOR.toSheet(lon, lat) : { x: NaN, y: NaN };
    return { x: (x / WORLD_SIZE) * size - 0.5, y: (y / WORLD_SIZE) * size - 0.5 };
  };

  const [data, offsets, weights] = [new Array<ArrayLike<number>>(4), [0, 0, 0, 0], [0, 0, 0, 0]];
  let latest: { column: number; row: number; tile: RasterTile | undefined } = {
    column: NaN,
    row: NaN,
    tile: undefined,
  };
  const findTexel = (corner: number, x: number, y: number): boolean => {
    const across = ((((x + 0.5) / size) % 1) + 1) % 1;
    const down = Math.max(0.5, Math.min(size - 0.5, y + 0.5)) / size;
    const column = Math.floor(across * 2 ** level);
    const row = Math.floor(down * 2 ** level);
    if (column !== latest.column || row !== latest.row) {
      latest = { column, row, tile: undefined };
      for (let up = 0; !latest.tile && up <= MAX_FALLBACK_LEVELS; up++)
        latest.tile = byId.get(`${level - up} ${column >> up} ${row >> up}`);
    }
    const { tile } = latest;
    if (!tile) return false;
    const { bitmap } = tile;
    data[corner] = bitmap.data;
    offsets[corner] =
      4 *
      (Math.floor((down * 2 ** tile.z - tile.y) * bitmap.height) * bitmap.width +
        Math.floor((across * 2 ** tile.z - tile.x) * bitmap.width));
    return true;
  };
  const paint = (pixel: number, x: number, y: number): void => {
    if (!findTexel(0, Math.round(x), Math.round(y))) return;
    const [nearest, offset] = [data[0], offsets[0]];
    const [left, top] = [Math.floor(x), Math.floor(y)];
    for (let corner = 0; corner < 4; corner++) {
      if (!findTexel(corner, left + (corner & 1), top + (corner >> 1)))
        [data[corner], offsets[corner]] = [nearest, offset];
      weights[corner] =
        (corner & 1 ? x - left : 1 - x + left) * (corner >> 1 ? y - top : 1 - y + top);
    }
    sample(pixel, data, offsets, weights);
  };

  for (let top = 0; top < height; top += CELL) {
    for (let left = 0; left < width; left += CELL) {
      const [a, b, c, d, middle] = [
        [0, 0],
        [1, 0],
        [0, 1],
        [1, 1],
        [0.5, 0.5],
      ].map(([across, down]) => sourceOf(left + across * CELL, top + down * CELL));
      if ([a, b, c, d, middle].every(({ x }) => Number.isNaN(x))) continue;
      const isSmooth =
        Math.hypot((a.x + b.x + c.x + d.x) / 4 - middle.x, (a.y + b.y + c.y + d.y) / 4 - middle.y) <
        MAX_ERROR_PX;
      for (let row = top; row < Math.min(height, top + CELL); row++) {
        for (let column = left; column < Math.min(width, left + CELL); column++) {
          const [u, v] = [(column - left) / CELL, (row - top) / CELL];
          const { x, y } = isSmooth
            ? {
                x: (a.x + u * (b.x - a.x)) * (1 - v) + (c.x + u * (d.x - c.x)) * v,
                y: (a.y + u * (b.y - a.y)) * (1 - v) + (c.y + u * (d.y - c.y)) * v,
              }
            : sourceOf(column, row);
          if (!Number.isNaN(x)) paint(row * width + column, x, y);
        }
      }
    }
  }
}
