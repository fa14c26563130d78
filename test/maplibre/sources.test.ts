import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { VectorTile as TheirTile } from '@mapbox/vector-tile';
import { PolygonFeature, PolygonRenderer, RenderEngine, Sizing, standardRenderers } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import sqlite from 'node-sqlite3-wasm';
import { PbfReader } from 'pbf';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { VectorTile } from '../../src/sources/tiles/vector-tile.js';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { serve } from '../support/serve.js';

const FIXTURES = 'node_modules/@mapbox/mvt-fixtures';
const pixel = (hex) =>
  PNG.sync.write(
    Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from(hex, 'hex') }),
  );
const [RED, BLUE] = [pixel('ff0000ff'), pixel('0000ffff')];
const imagery = (source) => ({
  version: 8,
  zoom: 1,
  sources: { tiles: { type: 'raster', ...source } },
  layers: [{ id: 'tiles', type: 'raster', source: 'tiles' }],
});
const quarters = ({ at }) =>
  [at(49, 49), at(50, 49), at(49, 50), at(50, 50)]
    .map(([red, , blue, alpha]) => (alpha < 255 ? '-' : red ? 'r' : blue && 'b'))
    .join('');
const decodeAll = (bytes, warn = () => {}) => {
  const tile = new VectorTile(bytes, { z: 0, x: 0, y: 0 }, 'tile');
  return [...tile.layers.keys()].flatMap((name) => tile.decode(name, {}, warn));
};

test.each(['chicago/13-2098-3042.mvt', `nepal/${readdirSync(`${FIXTURES}/real-world/nepal`)[0]}`])(
  '%s decodes as @mapbox/vector-tile decodes it',
  (file) => {
    const bytes = readFileSync(`${FIXTURES}/real-world/${file}`);
    const theirs = Object.values(new TheirTile(new PbfReader(bytes)).layers).flatMap((layer) =>
      Array.from({ length: layer.length }, (_, i) => layer.feature(i)),
    );
    expect(
      decodeAll(bytes).map(({ id, properties, geometry: { coordinates, offsets } }) => [
        id,
        properties,
        coordinates.subarray(offsets[0], offsets.at(-1)).join(),
      ]),
    ).toEqual(
      theirs.map((each) => [
        each.id,
        { ...each.properties },
        each
          .loadGeometry()
          .flat()
          .flatMap(({ x, y }) => [x, y])
          .join(),
      ]),
    );
  },
);

test('every valid fixture decodes, and no invalid one hangs or gives a coordinate that is not a number', () => {
  for (const name of readdirSync(`${FIXTURES}/fixtures`)) {
    const { validity } = JSON.parse(readFileSync(`${FIXTURES}/fixtures/${name}/info.json`, 'utf8'));
    let features = [];
    try {
      features = decodeAll(readFileSync(`${FIXTURES}/fixtures/${name}/tile.mvt`));
    } catch (error) {
      expect(validity.v2, `${name}: ${error.message}`).toBe(false);
    }
    expect(features.flatMap((feature) => feature.bounds()).every(Number.isFinite), name).toBe(true);
  }
});

test("a polygon's edge along its tile's is not stroked, and gzip is recognised from the bytes", async () => {
  // The west half of a tile, clipped with no buffer.
  const geometry = [9, 0, 0, 26, 4096, 0, 0, 8192, 4095, 0, 15];
  const { buffer } = createRequire(import.meta.url)('@mapbox/mvt-fixtures').create({
    layers: [
      {
        version: 2,
        name: 'land',
        extent: 4096,
        keys: [],
        values: [],
        features: [{ id: 1, type: 3, tags: [], geometry }],
      },
    ],
  });
  const style = {
    version: 8,
    zoom: 0,
    sources: { tiles: { type: 'vector', tiles: ['{z}/{x}/{y}.pbf'] } },
    layers: [
      {
        id: 'edge',
        type: 'line',
        source: 'tiles',
        'source-layer': 'land',
        paint: { 'line-width': 4 },
      },
    ],
  };
  const { area, alpha } = await draw(
    await loadStyle(
      join(folderWith({ 'style.json': style, '0/0/0.pbf': gzipSync(buffer) }), 'style.json'),
    ),
    { width: 512, height: 512 },
  );
  expect([alpha(256, 100), Math.round(area / 512)]).toEqual([255, 4]);
});

test('an absent tile falls back to its parent, through TileJSON with TMS rows and relative URLs', async () => {
  const folder = folderWith({
    'style.json': imagery({ url: 'set/tiles.json' }),
    'set/tiles.json': { tiles: ['{z}/{x}/{y}.png'], scheme: 'tms' },
    'set/0/0/0.png': BLUE,
    'set/1/1/1.png': RED,
  });
  expect(quarters(await draw(await loadStyle(join(folder, 'style.json'))))).toBe('brbb');
});

test.each(['delete', 'wal'])(
  'MBTiles in %s mode are read while another process has their lock, and overzoomed',
  async (mode) => {
    const file = join(folderWith(), 'a.mbtiles');
    const database = new sqlite.Database(file);
    database.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = ${mode}`);
    database.exec(
      'CREATE TABLE metadata (name, value); CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)',
    );
    database.run('INSERT INTO tiles VALUES (1, 0, 0, ?)', [RED]);
    database.close();
    mkdirSync(`${file}.lock`);
    expect(quarters(await draw(await loadStyle(file), { view: { center: [0, 0], zoom: 9 } }))).toBe(
      '--r-',
    );
  },
);

test('PMTiles are read by HTTP range', async () => {
  // Version 3 with no compression: a header, a directory of one entry for tile 0/0/0, metadata, and the tile.
  const [header, directory, metadata] = [
    Buffer.alloc(127),
    Buffer.of(1, 0, 1, RED.length, 1),
    Buffer.from('{}'),
  ];
  header.write('PMTiles\x03');
  [127, 5, 132, 2, 134, 0, 134, RED.length].forEach((value, i) =>
    header.writeBigUInt64LE(BigInt(value), 8 + 8 * i),
  );
  header.set([1, 1, 1, 2], 96);
  const archive = Buffer.concat([header, directory, metadata, RED]);
  const { url, requests } = await serve(({ headers }, response) =>
    response
      .writeHead(206)
      .end(archive.subarray(...headers.range.match(/\d+/g).map((end, i) => Number(end) + i))),
  );
  expect(
    quarters(await draw(await loadStyle(imagery({ url: `pmtiles://${url}/a.pmtiles` })))),
  ).toBe('rrrr');
  expect(requests.at(-1).headers.range).toBe(`bytes=134-${133 + RED.length}`);
});

test('a request is tried again, few are made at once, and a tile is fetched once', async () => {
  let [open, most] = [0, 0];
  const { url, requests } = await serve((_, response) => {
    most = Math.max(most, ++open);
    const status = requests.length === 1 ? 503 : 200;
    setTimeout(() => (open--, response.writeHead(status).end(RED)), 10);
  });
  const scene = await loadStyle(imagery({ tiles: [`${url}/{z}/{x}/{y}`] }), { concurrency: 2 });
  for (const picture of [await draw(scene), await draw(scene)])
    expect(quarters(picture)).toBe('rrrr');
  expect([requests.length, most <= 2, requests[0].headers['user-agent']]).toEqual([
    5,
    true,
    expect.stringMatching(/^burin\//),
  ]);
});

test.each([
  ['a 500', (response) => response.writeHead(500).end(), /answered 500/],
  ['silence', () => {}, /no answer in 200 ms/],
  ['a damaged tile', (response) => response.end('<html>'), /is damaged/],
])('%s fails the render, with the URL and without its key', async (_, answer, cause) => {
  const { url } = await serve((_request, response) => answer(response));
  const { message } = await draw(
    await loadStyle(imagery({ tiles: [`${url}/{z}/{x}/{y}?key=SECRET`] }), {
      retries: 0,
      timeoutMs: 200,
    }),
  ).catch((error) => error);
  expect(message).toMatch(cause);
  expect([message.includes(`${url}/1/`), message.includes('SECRET')]).toEqual([true, false]);
});

test('a render can be cancelled', async () => {
  const cancelling = new AbortController();
  const { url } = await serve(() => cancelling.abort());
  const scene = await loadStyle(imagery({ tiles: [`${url}/{z}/{x}/{y}`] }));
  await expect(
    renderImage(new RenderEngine(new Sizing({ width: 9, height: 9 }), standardRenderers), scene, {
      signal: cancelling.signal,
    }),
  ).rejects.toThrow(/abort/);
});

test('a style from the web cannot read a local file', async () => {
  const folder = folderWith({ 'tiles.json': { tiles: ['a'] } });
  const { url } = await serve((_, response) =>
    response.end(JSON.stringify(imagery({ url: `file://${folder}/tiles.json` }))),
  );
  await expect(loadStyle(`${url}/style.json`)).rejects.toThrow(/may not read the local file/);
});

/** A style of one tile for the world. It has two squares that differ in their id and name, and a point. */
function oneTile(...layers) {
  const square = (x) => [9, 2 * x, 0, 26, 4096, 0, 0, 8192, 4095, 0, 15];
  const features = [
    { id: 1, type: 3, tags: [0, 0], geometry: square(0) },
    { id: 2, type: 3, tags: [0, 1], geometry: square(2048) },
    { id: 3, type: 1, tags: [], geometry: [9, 4096, 4096] },
  ];
  const { buffer } = createRequire(import.meta.url)('@mapbox/mvt-fixtures').create({
    layers: [
      {
        version: 2,
        name: 'land',
        extent: 4096,
        keys: ['name'],
        values: [{ string_value: 'red' }, { string_value: 'blue' }],
        features,
      },
    ],
  });
  const style = {
    version: 8,
    zoom: 0,
    sources: { tiles: { type: 'vector', tiles: ['{z}/{x}/{y}.pbf'] } },
    layers: layers.map((layer, i) => ({
      id: `${i}`,
      source: 'tiles',
      'source-layer': 'land',
      ...layer,
    })),
  };
  return loadStyle(join(folderWith({ 'style.json': style, '0/0/0.pbf': buffer }), 'style.json'));
}

test.each([[['==', ['id'], 1]], [['==', '$id', 1]], [['==', 'name', 'red']]])(
  'features that share their properties are still told apart by %j',
  async (filter) => {
    expect(
      quarters(await draw(await oneTile({ type: 'fill', filter, paint: { 'fill-color': 'red' } }))),
    ).toBe('r-r-');
  },
);

test("a user's style function or renderer sees properties that the style does not read", async () => {
  const scene = await oneTile({ type: 'fill' });
  class ByName extends PolygonRenderer {
    render(polygon, _, frame) {
      super.render(polygon, { fill: { color: polygon.properties.name } }, frame);
    }
  }
  const restyled = scene.layers[0].with({
    style: ({ properties }) => ({ fill: { color: properties.name } }),
  });
  expect([
    quarters(await draw(restyled, { view: scene.view })),
    quarters(await draw(scene, { registry: standardRenderers.with(PolygonFeature, ByName) })),
  ]).toEqual(['rbrb', 'rbrb']);
});

test.each([0, 90, 270])(
  'at the bearing %d, each copy of the world has its points',
  async (bearing) => {
    const { area } = await draw(
      await oneTile({
        type: 'circle',
        filter: ['==', '$type', 'Point'],
        paint: { 'circle-radius': 20 },
      }),
      { width: 1100, height: 1100, view: { bearing } },
    );
    expect(Math.round(area / (Math.PI * 20 * 20))).toBe(3);
  },
);

test('a folder of tiles that is not there is a warning', async () => {
  expect((await loadStyle(imagery({ tiles: ['nowhere/{z}/{x}/{y}.png'] }))).warnings).toEqual([
    expect.stringMatching(/source "tiles": it has no tiles, since there is no .*nowhere/),
  ]);
});
