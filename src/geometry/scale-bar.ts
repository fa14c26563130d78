import { EQUATOR_RADIUS_METRES, RADIANS } from '../../features/sphere.js';
import type { Pixel } from './pixel.js';
import type { Projection } from './projection.js';
import type { View } from './view.js';

const ECCENTRICITY_SQUARED = 0.00669438;
const STEP = 1e-3;

/** How far on the WGS 84 ellipsoid one unit to the right on the sheet goes, at a place on it. Off the map, it is NaN. */
export function metresPerUnit(projection: Projection, { x, y }: Pixel): number {
  if (projection.space === 'plane') return 1;
  const [from, to] = [x - STEP, x + STEP].map((side) => {
    const [lon, lat] = projection.fromSheet(side, y).map((degrees) => degrees * RADIANS);
    const radius = EQUATOR_RADIUS_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2);
    return [
      Math.cos(lat) * Math.cos(lon),
      Math.cos(lat) * Math.sin(lon),
      (1 - ECCENTRICITY_SQUARED) * Math.sin(lat),
    ].map((share) => share * radius);
  });
  return Math.hypot(...to.map((value, axis) => value - from[axis])) / (2 * STEP);
}

/** The longest round distance that fits in `maxWidthPx` at the middle of a view, if that is on the map. On a plane it has no unit. */
export function scaleBarOf(
  view: View,
  maxWidthPx: number,
): { widthPx: number; text: string } | undefined {
  const isPlane = view.projection.space === 'plane';
  const perPixel =
    metresPerUnit(
      view.projection,
      view.transform.inverse().apply(view.width / 2, view.height / 2),
    ) /
    2 ** view.zoom;
  if (!(perPixel > 0)) return undefined;
  const power = 10 ** Math.floor(Math.log10(perPixel * maxWidthPx));
  const length = power * ([5, 2].find((step) => step * power <= perPixel * maxWidthPx) ?? 1);
  const [unit, metres] = isPlane
    ? ['', 1]
    : length >= 1000
      ? [' km', 1000]
      : length >= 1
        ? [' m', 1]
        : [' cm', 0.01];
  return { widthPx: length / perPixel, text: `${Number((length / metres).toPrecision(1))}${unit}` };
}
