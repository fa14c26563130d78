// A MapLibre style around 0°, 0° with everything that could break at a tile's edge: chains of
// labels, dashes, patterns, large circles and a heatmap.
import { PNG } from 'pngjs';
import { QUARTERS } from './quarters.js';
import { seededRandom } from './seeded-random.js';

function feature(type, coordinates, properties = {}) {
  return { type: 'Feature', properties, geometry: { type, coordinates } };
}

function geoJsonSource(features) {
  return { type: 'geojson', data: { type: 'FeatureCollection', features } };
}

function createSources() {
  const random = seededRandom(7);
  const randomPosition = () => [50 * random() - 25, 50 * random() - 25];

  const towns = Array.from({ length: 900 }, (_, i) => {
    const position = randomPosition();
    const name = `Town ${'o'.repeat(i % 9)}${i}`;
    const rank = Math.floor(5 * random());
    return feature('Point', position, { name, rank });
  });

  // Each label of the chain hides the next, so whether the last one shows depends on the first,
  // which is many tiles away.
  const chain = Array.from({ length: 120 }, (_, i) =>
    feature('Point', [i * 0.7 - 70, 3], { name: `Link ${i}`, rank: i }),
  );

  const fewPoints = Array.from({ length: 25 }, () => feature('Point', randomPosition()));

  const roads = Array.from({ length: 8 }, (_, i) => {
    const westEnd = [-30, 6 * i - 22];
    const eastEnd = [30, 6 * i - 20];
    const bend = randomPosition();
    return feature('LineString', [westEnd, bend, eastEnd], { name: `Road number ${i}` });
  });

  const parkRing = [
    [-14, -9],
    [12, -13],
    [9, 15],
    [-14, -9],
  ];

  return {
    towns: geoJsonSource(towns),
    chain: geoJsonSource(chain),
    few: geoJsonSource(fewPoints),
    roads: geoJsonSource(roads),
    park: geoJsonSource([feature('Polygon', [parkRing])]),
  };
}

function createLayers() {
  return [
    { id: 'ground', type: 'background', paint: { 'background-color': '#eee' } },
    {
      id: 'park',
      type: 'fill',
      source: 'park',
      paint: { 'fill-pattern': 'quarters', 'fill-opacity': 0.3 },
    },
    {
      id: 'heat',
      type: 'heatmap',
      source: 'few',
      paint: { 'heatmap-radius': 70, 'heatmap-opacity': 0.3 },
    },
    {
      id: 'discs',
      type: 'circle',
      source: 'few',
      paint: { 'circle-radius': 30, 'circle-color': 'teal', 'circle-opacity': 0.3 },
    },
    {
      id: 'roads',
      type: 'line',
      source: 'roads',
      paint: { 'line-width': 3, 'line-dasharray': [4, 2], 'line-color': 'brown' },
    },
    {
      id: 'towns',
      type: 'symbol',
      source: 'towns',
      layout: {
        'text-field': '{name}',
        'text-size': 13,
        'symbol-sort-key': ['get', 'rank'],
        'text-variable-anchor': ['left', 'right', 'top'],
      },
      paint: { 'text-halo-color': 'white', 'text-halo-width': 1 },
    },
    {
      id: 'names',
      type: 'symbol',
      source: 'roads',
      layout: { 'text-field': '{name}', 'symbol-placement': 'line' },
      paint: { 'text-color': 'brown' },
    },
    {
      id: 'chain',
      type: 'symbol',
      source: 'chain',
      layout: { 'text-field': '{name}', 'symbol-sort-key': ['get', 'rank'] },
      paint: { 'text-color': 'blue' },
    },
  ];
}

function encodePng({ width, height, data }) {
  const png = new PNG({ width, height });
  png.data = Buffer.from(data);
  return PNG.sync.write(png);
}

/** The style and its sprite by their file names, as `folderWith` takes them. */
export function crowdedStyle() {
  const style = { version: 8, sprite: 'sprite', sources: createSources(), layers: createLayers() };
  return {
    'crowded.json': style,
    'sprite.json': { quarters: { x: 0, y: 0, width: 15, height: 13, pixelRatio: 1 } },
    'sprite.png': encodePng(QUARTERS),
  };
}
