// Warps raster tiles into one feature that is already in a view's projection. So that it is not
// projected a second time, the feature is drawn on a plane that lies over the view. That plane has
// its origin at the view's top left and its y axis pointing up, so y is negative within the view.

import { ElevationFeature } from '../../../features/elevation-feature.js';
import { reliefBoost } from '../../../features/relief-boost.js';
import { ImageFeature } from '../../../features/image-feature.js';
import type { Bounds } from '../../../features/bounds.js';
import { EQUATOR_RADIUS_METRES } from '../../../features/sphere.js';
import { WORLD_SIZE } from '../../geometry/mercator.js';
import { PLANE } from '../../geometry/plane.js';
import { IDENTITY, Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import type { Batch } from '../source.js';
import type { HeightEncoding, RasterTile } from './raster-tile.js';
import { type Texels, TEXELS_PER_SAMPLE } from './tile-mosaic.js';
import { warp } from './warp.js';

const ON_PLANE = { space: 'plane' } as const;

/** Warps tiles of imagery into one image, with a pixel for each device pixel of the view. */
export function warpImagery(tiles: readonly RasterTile[], view: View): Batch<ImageFeature> {
  const { pixelRatio } = view;
  const width = Math.ceil(view.width * pixelRatio);
  const height = Math.ceil(view.height * pixelRatio);
  const data = new Uint8ClampedArray(4 * width * height);
  const grid = { width, height, pixelRatio, border: 0 };
  warp(tiles, view, grid, (pixelIndex, texels) => blendColors(texels, data, 4 * pixelIndex));

  const right = width / pixelRatio;
  const bottom = -height / pixelRatio;
  const corners = [
    [0, 0],
    [right, 0],
    [right, bottom],
    [0, bottom],
  ];
  const feature = new ImageFeature({ image: { width, height, data }, corners }, {}, ON_PLANE);
  return { features: [feature], view: view.with({ projection: PLANE, transform: IDENTITY }) };
}

/** Colours are weighted by their alpha, so that a transparent texel does not tint the result. */
function blendColors(texels: Texels, output: Uint8ClampedArray, outputOffset: number): void {
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  for (let corner = 0; corner < TEXELS_PER_SAMPLE; corner++) {
    const data = texels.data[corner];
    const offset = texels.offsets[corner];
    const weight = texels.weights[corner] * data[offset + 3];
    red += weight * data[offset];
    green += weight * data[offset + 1];
    blue += weight * data[offset + 2];
    alpha += weight;
  }
  output[outputOffset] = red / alpha;
  output[outputOffset + 1] = green / alpha;
  output[outputOffset + 2] = blue / alpha;
  output[outputOffset + 3] = alpha;
}

/**
 * Warps tiles of heights into one grid, with a cell for each CSS pixel of the view and a border of
 * one more for the slopes at its edges. Cells that no tile covers are NaN.
 */
export function warpHeights(
  tiles: readonly RasterTile[],
  view: View,
  encoding: HeightEncoding,
): Batch<ElevationFeature> {
  const width = Math.ceil(view.width) + 2;
  const height = Math.ceil(view.height) + 2;
  const heights = new Float32Array(width * height).fill(NaN);
  const grid = { width, height, pixelRatio: 1, border: 1 };
  warp(tiles, view, grid, (pixelIndex, texels) => {
    heights[pixelIndex] = blendHeights(texels, encoding);
  });

  // The plane is in metres, as the heights are, so that slopes come out right.
  const equatorMetres = 2 * Math.PI * EQUATOR_RADIUS_METRES;
  const metresPerPx = equatorMetres / WORLD_SIZE / 2 ** view.zoom / reliefBoost(view.zoom);
  const right = (width - 2) * metresPerPx;
  const bottom = (2 - height) * metresPerPx;
  const bounds: Bounds = [0, bottom, right, 0];

  const feature = new ElevationFeature({ heights, columns: width, bounds }, {}, ON_PLANE);
  const transform = new Transform(1 / metresPerPx, 0, 0, 0);
  return { features: [feature], view: view.with({ projection: PLANE, transform }) };
}

function blendHeights(texels: Texels, encoding: HeightEncoding): number {
  const { redFactor, greenFactor, blueFactor, baseShift } = encoding;
  let metres = -baseShift;
  for (let corner = 0; corner < TEXELS_PER_SAMPLE; corner++) {
    const data = texels.data[corner];
    const offset = texels.offsets[corner];
    const red = data[offset];
    const green = data[offset + 1];
    const blue = data[offset + 2];
    metres += texels.weights[corner] * (red * redFactor + green * greenFactor + blue * blueFactor);
  }
  return metres;
}
