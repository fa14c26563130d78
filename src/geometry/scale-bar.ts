import { angleBetween, EARTH_RADIUS_METRES } from '../../features/sphere.js';
import type { View } from './view.js';

/** The longest round distance that fits in `maxWidthPx` at the middle of a view, if that is on the map. On a plane it has no unit. */
export function scaleBarOf(view: View, maxWidthPx: number): { widthPx: number; text: string } | undefined {
  const isPlane = view.projection.space === 'plane';
  const perPixel = isPlane ? 2 ** -view.zoom : angleBetween(view.center, view.unproject({ x: view.width / 2 + 1, y: view.height / 2 })) * EARTH_RADIUS_METRES;
  if (!(perPixel > 0)) return undefined;
  const power = 10 ** Math.floor(Math.log10(perPixel * maxWidthPx));
  const length = power * ([5, 2].find((step) => step * power <= perPixel * maxWidthPx) ?? 1);
  const [unit, metres] = isPlane ? ['', 1] : length >= 1000 ? [' km', 1000] : length >= 1 ? [' m', 1] : [' cm', 0.01];
  return { widthPx: length / perPixel, text: `${Number((length / metres).toPrecision(1))}${unit}` };
}
