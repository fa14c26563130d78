import { PNG } from 'pngjs';
import { QUARTERS } from './scenes.js';

/** The files of a style about 0°, 0° that has all that could break at a tile's edge: chains of labels, dashes, patterns, large circles and a heatmap. */
export function crowdedStyle() {
  let seed = 7;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const feature = (type, coordinates, properties = {}) => ({
    type: 'Feature',
    properties,
    geometry: { type, coordinates },
  });
  const source = (features) => ({ type: 'geojson', data: { type: 'FeatureCollection', features } });
  const place = () => [50 * random() - 25, 50 * random() - 25];
  const layer = (id, type, from, more) => ({ id, type, source: from, ...more });
  const style = {
    version: 8,
    sprite: 'sprite',
    sources: {
      towns: source(
        Array.from({ length: 900 }, (_, i) =>
          feature('Point', place(), {
            name: `Town ${'o'.repeat(i % 9)}${i}`,
            rank: Math.floor(5 * random()),
          }),
        ),
      ),
      // Each hides the next, so whether the last shows hangs on the first, which is many tiles away.
      chain: source(
        Array.from({ length: 120 }, (_, i) =>
          feature('Point', [i * 0.7 - 70, 3], { name: `Link ${i}`, rank: i }),
        ),
      ),
      few: source(Array.from({ length: 25 }, () => feature('Point', place()))),
      roads: source(
        Array.from({ length: 8 }, (_, i) =>
          feature('LineString', [[-30, 6 * i - 22], place(), [30, 6 * i - 20]], {
            name: `Road number ${i}`,
          }),
        ),
      ),
      park: source([
        feature('Polygon', [
          [
            [-14, -9],
            [12, -13],
            [9, 15],
            [-14, -9],
          ],
        ]),
      ]),
    },
    layers: [
      { id: 'ground', type: 'background', paint: { 'background-color': '#eee' } },
      layer('park', 'fill', 'park', { paint: { 'fill-pattern': 'quarters', 'fill-opacity': 0.3 } }),
      layer('heat', 'heatmap', 'few', { paint: { 'heatmap-radius': 70, 'heatmap-opacity': 0.3 } }),
      layer('discs', 'circle', 'few', {
        paint: { 'circle-radius': 30, 'circle-color': 'teal', 'circle-opacity': 0.3 },
      }),
      layer('roads', 'line', 'roads', {
        paint: { 'line-width': 3, 'line-dasharray': [4, 2], 'line-color': 'brown' },
      }),
      layer('towns', 'symbol', 'towns', {
        layout: {
          'text-field': '{name}',
          'text-size': 13,
          'symbol-sort-key': ['get', 'rank'],
          'text-variable-anchor': ['left', 'right', 'top'],
        },
        paint: { 'text-halo-color': 'white', 'text-halo-width': 1 },
      }),
      layer('names', 'symbol', 'roads', {
        layout: { 'text-field': '{name}', 'symbol-placement': 'line' },
        paint: { 'text-color': 'brown' },
      }),
      layer('chain', 'symbol', 'chain', {
        layout: { 'text-field': '{name}', 'symbol-sort-key': ['get', 'rank'] },
        paint: { 'text-color': 'blue' },
      }),
    ],
  };
  return {
    'crowded.json': style,
    'sprite.json': { quarters: { x: 0, y: 0, width: 15, height: 13, pixelRatio: 1 } },
    'sprite.png': PNG.sync.write(
      Object.assign(new PNG(QUARTERS), { data: Buffer.from(QUARTERS.data) }),
    ),
  };
}
