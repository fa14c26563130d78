import { geoJSONFeature, geoJSONStyle } from './fixtures.js';

const WORLD_PX = 512;

/** The position that is at a pixel of a 100×100 picture of the world at zoom 0. */
export function positionAt([x, y]) {
  const lon = ((x - 50) * 360) / WORLD_PX;
  const mercatorY = ((50 - y) * 2 * Math.PI) / WORLD_PX;
  return [lon, (Math.atan(Math.sinh(mercatorY)) * 180) / Math.PI];
}

export function lineThrough(pixels, properties = {}) {
  return geoJSONFeature('LineString', pixels.map(positionAt), properties);
}

export function ringThrough(pixels) {
  return geoJSONFeature('Polygon', [[...pixels, pixels[0]].map(positionAt)]);
}

/** A line along y = 50, from x = 10 to x = 90. */
export const LEVEL_LINE = lineThrough([
  [10, 50],
  [90, 50],
]);

/** A line that runs from x = 10 to x = 90, and straight back to x = 50. */
export const FOLDED_LINE = lineThrough([
  [10, 50],
  [90, 50],
  [50, 50],
]);

/** A square that runs clockwise from (20, 20), with sides of 50. */
export const SQUARE_RING = ringThrough([
  [20, 20],
  [70, 20],
  [70, 70],
  [20, 70],
]);

/** A style with one line layer. */
export function lineStyle(feature, paint, { layout = {}, source = {} } = {}) {
  return geoJSONStyle([feature], [{ type: 'line', paint, layout }], source);
}
