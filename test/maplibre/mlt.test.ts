import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { classifyRings, VectorTile } from '@mapbox/vector-tile';
import { encodeTile } from '@maplibre/mlt';
import { RenderEngine, Sizing, standardRenderers } from 'burin';
import { featuresAt, loadStyle } from 'burin/node';
import sqlite from 'node-sqlite3-wasm';
import { PbfReader } from 'pbf';
import { describe, expect, test } from 'vitest';
import { box, largestDifference } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { createPMTiles, drawStyle, LAND_TILE, landStyle, quarterColors } from './fixtures.js';

const PMTILES_MLT = 6;
const ALL_RED = ['red', 'red', 'red', 'red'];

const WHOLE_TILE = { type: 'Polygon', coordinates: [box(0, 0, 4096, 4096)] };
const LAND_MLT = encodeTile([{ name: 'land', features: [{ geometry: WHOLE_TILE }] }]);

/** Draws a style from a folder that has some other files too. */
function drawFolder(style, files, options) {
  const folder = folderWith({ ...files, 'style.json': style });
  return drawStyle(join(folder, 'style.json'), options);
}

describe('tiles are read as MLT', () => {
  const tiles = ['{z}/{x}/{y}.pbf'];

  test.each([
    ["the source's encoding", { tiles, encoding: 'mlt' }, undefined],
    ['the encoding in TileJSON', { url: 'tiles.json' }, { tiles, encoding: 'mlt' }],
    ['the format in TileJSON', { url: 'tiles.json' }, { tiles, format: 'mlt' }],
    ['their extension', { tiles: ['{z}/{x}/{y}.mlt'] }, undefined],
  ])('by %s', async (_name, source, tileJSON = {}) => {
    const files = {
      'tiles.json': tileJSON,
      '0/0/0.pbf': gzipSync(LAND_MLT),
      '0/0/0.mlt': Buffer.from(LAND_MLT),
    };
    const picture = await drawFolder(landStyle({ ...source, maxzoom: 0 }), files);
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });

  test("by a PMTiles file's header", async () => {
    const files = { 'a.pmtiles': createPMTiles(LAND_MLT, { tileType: PMTILES_MLT }) };
    const picture = await drawFolder(landStyle({ url: 'a.pmtiles' }), files);
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });

  test("by an MBTiles file's format, even with no style", async () => {
    const file = join(folderWith(), 'a.mbtiles');
    const database = new sqlite.Database(file);
    database.exec(`
      CREATE TABLE metadata (name, value);
      CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data);
      INSERT INTO metadata VALUES ('format', 'application/vnd.maplibre-vector-tile');
      INSERT INTO metadata VALUES ('json', '{"vector_layers": [{"id": "land"}]}')`);
    database.run('INSERT INTO tiles VALUES (0, 0, 0, ?)', [LAND_MLT]);
    database.close();

    const picture = await drawStyle(file, { view: { center: [0, 0], zoom: 1 } });
    expect(picture.alpha(50, 50)).toBe(0.6 * 255);
  });
});

test.each([
  ['cut short', LAND_MLT.subarray(0, -4)],
  ['in the other encoding', LAND_TILE],
])('a tile that is %s is an error that names it', async (_fault, bytes) => {
  const style = landStyle({ tiles: ['{z}/{x}/{y}.mlt'], maxzoom: 0 });
  const drawing = drawFolder(style, { '0/0/0.mlt': Buffer.from(bytes) });
  await expect(drawing).rejects.toThrow(/0\.mlt is damaged: it is not an MLT tile/);
});

test('a picked feature has its id and all its properties, with no bigint among them', async () => {
  const features = [
    { id: 7n, geometry: WHOLE_TILE, properties: { people: 2n ** 40n, tags: { floors: [3n] } } },
    { id: 8n, geometry: { type: 'Point', coordinates: [1, 1] }, properties: { name: 'Corner' } },
  ];
  const folder = folderWith({
    'style.json': landStyle({ tiles: ['{z}/{x}/{y}.mlt'], maxzoom: 0 }),
    '0/0/0.mlt': Buffer.from(encodeTile([{ name: 'land', features }])),
  });
  const scene = await loadStyle(join(folder, 'style.json'));
  const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);

  const [picked] = await featuresAt(engine, scene, { x: 20, y: 20 });
  expect(picked.id).toBe(7);
  expect(picked.properties).toEqual({ people: 2 ** 40, tags: { floors: [3] } });
});

describe('a real tile', () => {
  const mvt = readFileSync('node_modules/@mapbox/mvt-fixtures/real-world/chicago/13-2098-3042.mvt');

  function geometryOf(feature) {
    const toPositions = (part) => part.map(({ x, y }) => [x, y]);
    const parts = feature.loadGeometry();
    if (feature.type === 1) return { type: 'MultiPoint', coordinates: toPositions(parts.flat()) };
    if (feature.type === 2) return { type: 'MultiLineString', coordinates: parts.map(toPositions) };

    const polygons = classifyRings(parts).map((rings) => rings.map(toPositions));
    return { type: 'MultiPolygon', coordinates: polygons };
  }

  function convertToMlt(bytes) {
    const layers = Object.values(new VectorTile(new PbfReader(bytes)).layers).map((layer) => {
      const features = Array.from({ length: layer.length }, (_, index) => {
        const feature = layer.feature(index);
        return { geometry: geometryOf(feature), properties: { ...feature.properties } };
      });
      return { name: layer.name, extent: layer.extent, features };
    });
    return Buffer.from(encodeTile(layers));
  }

  const layers = [
    { type: 'fill', 'source-layer': 'landuse', filter: ['==', 'class', 'park'] },
    { type: 'circle', 'source-layer': 'poi_label', filter: ['has', 'name_de'] },
    {
      type: 'line',
      'source-layer': 'road',
      paint: { 'line-width': ['match', ['get', 'class'], 'street', 1, 3] },
    },
    { type: 'symbol', 'source-layer': 'place_label', layout: { 'text-field': '{name}' } },
  ];

  function drawTile(file, bytes, zoom) {
    const style = {
      version: 8,
      sources: { tiles: { type: 'vector', tiles: [`{z}-{x}-{y}.${file}`], maxzoom: 13 } },
      layers: layers.map((layer) => ({ id: layer.type, source: 'tiles', ...layer })),
    };
    const view = { center: [-87.781, 41.951], zoom };
    return drawFolder(
      style,
      { [`13-2098-3042.${file}`]: bytes },
      { view, width: 500, height: 500 },
    );
  }

  test.each([13, 14.5])('is drawn at zoom %s as the same data is from MVT', async (zoom) => {
    const expected = await drawTile('pbf', mvt, zoom);
    const actual = await drawTile('mlt', convertToMlt(mvt), zoom);
    expect(expected.area).toBeGreaterThan(10_000);
    expect(largestDifference(actual.data, expected.data)).toBe(0);
  });
});
