// The tiles and the style of a small harbour, where four tiles of zoom 1 meet at (0, 0).
import { encodeTile } from '@maplibre/mlt';

export const HARBOUR_VIEW = { center: [0, 0], zoom: 1 };

const EXTENT = 4096;
const UNITS_PER_PX = EXTENT / 512;

/** Positions are pixels of a 100×100 picture of `HARBOUR_VIEW`. */
const LAYERS = {
  poi: [
    { id: 1, type: 'Point', pixels: [48, 25], kind: 'lighthouse', name: 'North Light' },
    { id: 2, type: 'Point', pixels: [15, 15], kind: 'cafe' },
  ],
  road: [
    // It crosses from one tile into the next.
    {
      id: 3,
      type: 'LineString',
      pixels: [
        [10, 80],
        [90, 80],
      ],
      kind: 'rail',
    },
    {
      id: 4,
      type: 'LineString',
      pixels: [
        [10, 60],
        [90, 60],
      ],
      kind: 'street',
    },
    // It runs along the edge between two tiles.
    {
      id: 5,
      type: 'LineString',
      pixels: [
        [60, 50],
        [90, 50],
      ],
      kind: 'rail',
    },
  ],
};

/** Every tile has all the features, as if it had a wide buffer. */
function createTile(column, row) {
  function toUnits(pixels) {
    if (Array.isArray(pixels[0])) return pixels.map(toUnits);
    const [x, y] = pixels.map((px) => (px - 50) * UNITS_PER_PX);
    return [x + (1 - column) * EXTENT, y + (1 - row) * EXTENT];
  }

  const layers = Object.entries(LAYERS).map(([name, records]) => {
    const features = records.map(({ id, type, pixels, ...properties }) => {
      return { id, properties, geometry: { type, coordinates: toUnits(pixels) } };
    });
    return { name, features };
  });
  return Buffer.from(encodeTile(layers));
}

export const HARBOUR_LAYERS = [
  {
    id: 'casing',
    type: 'line',
    'source-layer': 'road',
    paint: { 'line-color': 'blue', 'line-width': 6 },
  },
  {
    id: 'roads',
    type: 'line',
    'source-layer': 'road',
    paint: { 'line-color': 'lime', 'line-width': 2 },
  },
  { id: 'places', type: 'circle', 'source-layer': 'poi', paint: { 'circle-color': 'red' } },
];

/** The files of a folder that has the harbour's style.json and its tiles. */
export function harbourFiles(layers = HARBOUR_LAYERS, source = {}) {
  const tiles = { type: 'vector', tiles: ['{z}-{x}-{y}.mlt'], maxzoom: 1, ...source };
  return {
    'style.json': {
      version: 8,
      ...HARBOUR_VIEW,
      sources: { tiles },
      layers: layers.map((layer) => ({ source: 'tiles', ...layer })),
    },
    '1-0-0.mlt': createTile(0, 0),
    '1-1-0.mlt': createTile(1, 0),
    '1-0-1.mlt': createTile(0, 1),
    '1-1-1.mlt': createTile(1, 1),
  };
}
