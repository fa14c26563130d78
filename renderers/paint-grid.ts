// Paints an elevation grid by working out a colour for each device pixel that it covers. Scaling up
// an image of the cells would be simpler, but would look blurred or blocky when zoomed in.

import type { Bitmap } from '../features/bitmap.js';
import type { ElevationFeature } from '../features/elevation-feature.js';
import type { Frame } from '../src/engine/renderer.js';
import type { Box } from '../src/geometry/box.js';
import type { Pixel } from '../src/geometry/pixel.js';
import type { View } from '../src/geometry/view.js';
import type { ImageLook } from '../src/style/style.js';
import { ALPHA, BLUE, BYTES_PER_PIXEL, GREEN, RED } from './constants.js';
import { cornersOf } from './corners.js';

/**
 * Writes the colour of a place in the grid into `color`: premultiplied red, green and blue from 0
 * to 255, and alpha from 0 to 1. Whole columns and rows are the centres of cells.
 */
export type GridShader = (column: number, row: number, color: Float64Array) => void;

/** How to paint a grid. */
export interface GridPaint {
  readonly shader: GridShader;
  readonly opacity: number | undefined;
  /** Device pixels to a CSS pixel. */
  readonly pixelRatio: number;
  /** With `'nearest'`, each cell has one colour all over. */
  readonly resampling: ImageLook['resampling'];
}

/** Despite rounding, a pixel centre on the edge between two grids must fall in just one of them. */
const EDGE_NUDGE = 1e-9;

/** Paints the part of a grid that is in view, as an image whose pixels match the surface's. */
export function paintGrid(
  ground: ElevationFeature<object>,
  { surface, view }: Frame,
  { shader, opacity, pixelRatio, resampling }: GridPaint,
): void {
  const gridCorners = projectCorners(ground, view, pixelRatio);
  const box = visibleBox(gridCorners, view, pixelRatio);
  const isInView = box.right > box.left && box.bottom > box.top;
  if (!isInView) return;

  const pixelShader = resampling === 'nearest' ? atNearestCell(shader) : shader;
  const bitmap = shadePixels(ground, gridCorners, box, pixelShader);
  const cssCorners = cornersOf(box).map(({ x, y }) => ({ x: x / pixelRatio, y: y / pixelRatio }));
  surface.image(bitmap, cssCorners, { opacity, resampling: 'nearest' });
}

function atNearestCell(shader: GridShader): GridShader {
  return (column, row, color) => shader(Math.round(column), Math.round(row), color);
}

/** The corners of a grid's bounds in device pixels, clockwise from the north-west. */
function projectCorners(ground: ElevationFeature<object>, view: View, pixelRatio: number): Pixel[] {
  const [west, south, east, north] = ground.bounds();
  const positions = [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
  const cssCorners = positions.map((position) => view.project(position));
  return cssCorners.map(({ x, y }) => ({ x: x * pixelRatio, y: y * pixelRatio }));
}

/** The whole device pixels around four corners, cut to the view and one pixel beyond it. */
function visibleBox(corners: readonly Pixel[], view: View, pixelRatio: number): Box {
  const [a, b, c, d] = corners;
  const left = Math.min(a.x, b.x, c.x, d.x);
  const top = Math.min(a.y, b.y, c.y, d.y);
  const right = Math.max(a.x, b.x, c.x, d.x);
  const bottom = Math.max(a.y, b.y, c.y, d.y);
  return {
    left: Math.floor(Math.max(-1, left)),
    top: Math.floor(Math.max(-1, top)),
    right: Math.ceil(Math.min(view.width * pixelRatio + 1, right)),
    bottom: Math.ceil(Math.min(view.height * pixelRatio + 1, bottom)),
  };
}

/**
 * Makes a bitmap of a box of device pixels.
 *
 * The grid is a rectangle, which may be turned. Each pixel's centre is projected onto two of the
 * rectangle's sides, which says how far east and south in the grid it is. Pixels outside the grid
 * stay transparent.
 */
function shadePixels(
  ground: ElevationFeature<object>,
  gridCorners: readonly Pixel[],
  box: Box,
  shader: GridShader,
): Bitmap {
  const [northWest, northEast, , southWest] = gridCorners;
  const eastAxis = fractionAxis(northWest, northEast);
  const southAxis = fractionAxis(northWest, southWest);
  // The grid has a border of one cell, which lies outside its corners.
  const innerColumns = ground.columns - 2;
  const innerRows = ground.heights.length / ground.columns - 2;

  const width = box.right - box.left;
  const height = box.bottom - box.top;
  const data = new Uint8ClampedArray(BYTES_PER_PIXEL * width * height);
  const color = new Float64Array(4);
  for (let y = 0; y < height; y++) {
    const fromCornerY = box.top + y + 0.5 - northWest.y;
    for (let x = 0; x < width; x++) {
      const fromCornerX = box.left + x + 0.5 - northWest.x;
      const eastFraction = fromCornerX * eastAxis.x + fromCornerY * eastAxis.y + EDGE_NUDGE;
      const southFraction = fromCornerX * southAxis.x + fromCornerY * southAxis.y + EDGE_NUDGE;
      if (isOutsideGrid(eastFraction) || isOutsideGrid(southFraction)) continue;

      // The corner is half way from the centre of the border's cell, 0, to that of cell 1.
      const column = eastFraction * innerColumns + 0.5;
      const row = southFraction * innerRows + 0.5;
      shader(column, row, color);
      storeUnpremultiplied(color, data, BYTES_PER_PIXEL * (y * width + x));
    }
  }
  return { width, height, data };
}

/** The vector whose dot product with an offset from `from` is the fraction of the way to `to`. */
function fractionAxis(from: Pixel, to: Pixel): Pixel {
  const x = to.x - from.x;
  const y = to.y - from.y;
  const lengthSquared = x * x + y * y;
  return { x: x / lengthSquared, y: y / lengthSquared };
}

function isOutsideGrid(fraction: number): boolean {
  return fraction < 0 || fraction >= 1;
}

function storeUnpremultiplied(color: Float64Array, data: Uint8ClampedArray, offset: number): void {
  // A transparent colour gives 0 / 0, which the array stores as 0.
  const alpha = color[ALPHA];
  data[offset + RED] = color[RED] / alpha;
  data[offset + GREEN] = color[GREEN] / alpha;
  data[offset + BLUE] = color[BLUE] / alpha;
  data[offset + ALPHA] = 255 * alpha;
}
