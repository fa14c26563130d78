import { createRequire } from 'node:module';
import { loadStyle } from 'burin/node';
import { PNG } from 'pngjs';
import { box, draw } from '../support/draw.js';

/** Loads a style, given as JSON or by its path, and draws it. The default size is 100×100. */
export async function drawStyle(style, drawOptions = {}) {
  const scene = await loadStyle(style);
  return draw(scene, drawOptions);
}

export function geoJSONFeature(type, coordinates, properties = {}) {
  return { type: 'Feature', properties, geometry: { type, coordinates } };
}

/** Two rectangles that meet in the middle of the picture. */
export const WEST_AND_EAST = [
  geoJSONFeature('Polygon', [box(-30, -30, 0, 30)], { kind: 'west', size: 1 }),
  geoJSONFeature('Polygon', [box(0, -30, 30, 30)], { kind: 'east', size: 2 }),
];

/** A style at zoom 0 whose layers, "layer 0", "layer 1" and so on, draw one GeoJSON source. */
export function geoJSONStyle(features, layers, sourceOptions = {}) {
  const data = { type: 'FeatureCollection', features };
  return {
    version: 8,
    zoom: 0,
    sources: { data: { type: 'geojson', data, ...sourceOptions } },
    layers: layers.map((layer, index) => ({ id: `layer ${index}`, source: 'data', ...layer })),
  };
}

/** A style that shows one raster source at zoom 1, where four tiles meet in the middle. */
export function rasterStyle(source) {
  return {
    version: 8,
    zoom: 1,
    sources: { tiles: { type: 'raster', ...source } },
    layers: [{ id: 'tiles', type: 'raster', source: 'tiles' }],
  };
}

function onePixelPNG(rgba) {
  const png = new PNG({ width: 1, height: 1 });
  png.data = Buffer.from(rgba);
  return PNG.sync.write(png);
}

export const RED_TILE = onePixelPNG([255, 0, 0, 255]);
export const BLUE_TILE = onePixelPNG([0, 0, 255, 255]);

/** Encodes a vector tile that has one layer. */
export function encodeVectorTile(layer) {
  const mvtFixtures = createRequire(import.meta.url)('@mapbox/mvt-fixtures');
  return mvtFixtures.create({ layers: [{ version: 2, extent: 4096, ...layer }] }).buffer;
}

/**
 * Names the colours of the four pixels around the middle of a 100×100 picture: top left, top right,
 * bottom left and bottom right.
 */
export function quarterColors({ at }) {
  return [at(49, 49), at(50, 49), at(49, 50), at(50, 50)].map(nameColor);
}

function nameColor([red, , blue, alpha]) {
  if (alpha < 255) return 'none';
  if (red > 0) return 'red';
  return blue > 0 ? 'blue' : 'other';
}
