// Raster tiles as one picture that is already in a view's projection. It is drawn on a plane that lies over the view.

import { ElevationFeature, reliefBoost } from '../../../features/elevation-feature.js';
import { ImageFeature } from '../../../features/image-feature.js';
import { EQUATOR_RADIUS_METRES } from '../../../features/sphere.js';
import { WORLD_SIZE } from '../../geometry/mercator.js';
import { PLANE } from '../../geometry/plane.js';
import { IDENTITY, Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import type { Batch } from '../source.js';
import type { Encoding, RasterTile } from './raster-source.js';
import { warp } from './warp.js';

const ON_PLANE = { space: 'plane' } as const;

export function warpedImagery(tiles: readonly RasterTile[], view: View): Batch<ImageFeature> {
  const perPx = view.pixelRatio;
  const [width, height] = [view.width, view.height].map((side) => Math.ceil(side * perPx));
  const pixels = new Uint8ClampedArray(4 * width * height);
  warp(tiles, view, { width, height, perPx, border: 0 }, (pixel, data, offsets, weights) => {
    let [red, green, blue, alpha] = [0, 0, 0, 0];
    for (let i = 0; i < 4; i++) {
      const weight = weights[i] * data[i][offsets[i] + 3];
      red += weight * data[i][offsets[i]];
      green += weight * data[i][offsets[i] + 1];
      blue += weight * data[i][offsets[i] + 2];
      alpha += weight;
    }
    pixels[4 * pixel] = red / alpha;
    pixels[4 * pixel + 1] = green / alpha;
    pixels[4 * pixel + 2] = blue / alpha;
    pixels[4 * pixel + 3] = alpha;
  });
  const [right, bottom] = [width / perPx, -height / perPx];
  const feature = new ImageFeature(
    {
      image: { width, height, data: pixels },
      corners: [
        [0, 0],
        [right, 0],
        [right, bottom],
        [0, bottom],
      ],
    },
    {},
    ON_PLANE,
  );
  return { features: [feature], view: view.with({ projection: PLANE, transform: IDENTITY }) };
}

/** The plane is in metres, so that slopes come out right. */
export function warpedHeights(
  tiles: readonly RasterTile[],
  view: View,
  [red, green, blue, shift]: Encoding,
): Batch<ElevationFeature> {
  const [width, height] = [view.width, view.height].map((side) => Math.ceil(side) + 2);
  const heights = new Float32Array(width * height).fill(NaN);
  warp(tiles, view, { width, height, perPx: 1, border: 1 }, (pixel, data, offsets, weights) => {
    heights[pixel] = weights.reduce(
      (sum, weight, i) =>
        sum +
        weight *
          (data[i][offsets[i]] * red +
            data[i][offsets[i] + 1] * green +
            data[i][offsets[i] + 2] * blue),
      -shift,
    );
  });
  const metresPerPx =
    (2 * Math.PI * EQUATOR_RADIUS_METRES) / WORLD_SIZE / 2 ** view.zoom / reliefBoost(view.zoom);
  const feature = new ElevationFeature(
    {
      heights,
      columns: width,
      bounds: [0, (2 - height) * metresPerPx, (width - 2) * metresPerPx, 0],
    },
    {},
    ON_PLANE,
  );
  return {
    features: [feature],
    view: view.with({ projection: PLANE, transform: new Transform(1 / metresPerPx, 0, 0, 0) }),
  };
}
