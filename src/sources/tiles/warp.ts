// Reprojects Web Mercator tiles by inverse mapping: each pixel of the output is traced back to a
// point in the tiles. Tracing is slow, so it is done at the corners of small square cells, and
// interpolated within each cell where that is accurate enough.

import { MAX_LATITUDE, MERCATOR, WORLD_SIZE } from '../../geometry/mercator.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import type { RasterTile } from './raster-tile.js';
import { type Texels, TileMosaic } from './tile-mosaic.js';

/** The side of a cell, in output pixels. */
const CELL_SIZE = 8;
/** A cell is interpolated only if that misses its centre by less than this. */
const MAX_ERROR_TEXELS = 0.1;

/** A grid of output pixels that lies over a view. */
export interface OutputGrid {
  /** The number of columns, including the border. */
  readonly width: number;
  /** The number of rows, including the border. */
  readonly height: number;
  /** How many output pixels there are to a CSS pixel. */
  readonly pixelRatio: number;
  /** How many output pixels the grid runs on for, past each side of the view. */
  readonly border: number;
}

/** Blends four texels into an output pixel. Pixels are numbered row by row. */
export type PixelWriter = (pixelIndex: number, texels: Texels) => void;

/**
 * Calls `writePixel` for each pixel of a grid over a view, with the four nearest texels of the
 * tiles. Pixels that are off the map, or in none of the tiles, are skipped.
 */
export function warp(
  tiles: readonly RasterTile[],
  view: View,
  grid: OutputGrid,
  writePixel: PixelWriter,
): void {
  const warper = new Warper(new TileMosaic(tiles), view, grid, writePixel);
  for (let top = 0; top < grid.height; top += CELL_SIZE) {
    for (let left = 0; left < grid.width; left += CELL_SIZE) {
      warper.warpCell(left, top);
    }
  }
}

class Warper {
  private readonly viewToWorld: Transform;

  constructor(
    private readonly mosaic: TileMosaic,
    private readonly view: View,
    private readonly grid: OutputGrid,
    private readonly writePixel: PixelWriter,
  ) {
    this.viewToWorld = view.transform.inverse();
  }

  /** Writes the pixels of the cell whose top left pixel is in column `left` and row `top`. */
  warpCell(left: number, top: number): void {
    const topLeft = this.trace(left, top);
    const topRight = this.trace(left + CELL_SIZE, top);
    const bottomLeft = this.trace(left, top + CELL_SIZE);
    const bottomRight = this.trace(left + CELL_SIZE, top + CELL_SIZE);
    const center = this.trace(left + CELL_SIZE / 2, top + CELL_SIZE / 2);
    if ([topLeft, topRight, bottomLeft, bottomRight, center].every(isOffMap)) return;

    // If only some of those points are off the map, the error is NaN and the cell is not smooth.
    const errorX = (topLeft.x + topRight.x + bottomLeft.x + bottomRight.x) / 4 - center.x;
    const errorY = (topLeft.y + topRight.y + bottomLeft.y + bottomRight.y) / 4 - center.y;
    const isSmooth = Math.hypot(errorX, errorY) < MAX_ERROR_TEXELS;

    const right = Math.min(this.grid.width, left + CELL_SIZE);
    const bottom = Math.min(this.grid.height, top + CELL_SIZE);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        if (isSmooth) {
          const u = (column - left) / CELL_SIZE;
          const v = (row - top) / CELL_SIZE;
          const x = bilinear(topLeft.x, topRight.x, bottomLeft.x, bottomRight.x, u, v);
          const y = bilinear(topLeft.y, topRight.y, bottomLeft.y, bottomRight.y, u, v);
          this.copyPixel(column, row, x, y);
        } else {
          const source = this.trace(column, row);
          if (!isOffMap(source)) this.copyPixel(column, row, source.x, source.y);
        }
      }
    }
  }

  /** Finds where an output pixel's centre lies in the mosaic. Off the map, x and y are NaN. */
  private trace(column: number, row: number): Pixel {
    const { pixelRatio, border } = this.grid;
    const viewX = (column + 0.5 - border) / pixelRatio;
    const viewY = (row + 0.5 - border) / pixelRatio;
    const world = this.viewToWorld.apply(viewX, viewY);
    const [lon, lat] = this.view.projection.fromWorld(world.x, world.y);
    const isInMercator = Math.abs(lat) <= MAX_LATITUDE;
    if (!isInMercator) return { x: NaN, y: NaN };

    const { x, y } = MERCATOR.toWorld(lon, lat);
    const { size } = this.mosaic;
    return { x: (x / WORLD_SIZE) * size - 0.5, y: (y / WORLD_SIZE) * size - 0.5 };
  }

  /** Writes an output pixel from the point `x`, `y` of the mosaic. */
  private copyPixel(column: number, row: number, x: number, y: number): void {
    const { mosaic } = this;
    if (mosaic.sample(x, y)) this.writePixel(row * this.grid.width + column, mosaic.texels);
  }
}

function isOffMap(point: Pixel): boolean {
  return Number.isNaN(point.x);
}

/** Interpolates between four corners. `u` runs from 0 to 1 to the right, and `v` downwards. */
function bilinear(
  topLeft: number,
  topRight: number,
  bottomLeft: number,
  bottomRight: number,
  u: number,
  v: number,
): number {
  const top = topLeft + u * (topRight - topLeft);
  const bottom = bottomLeft + u * (bottomRight - bottomLeft);
  return top * (1 - v) + bottom * v;
}
