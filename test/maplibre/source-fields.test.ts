import { join } from 'node:path';
import { loadStyle } from 'burin/node';
import { PNG } from 'pngjs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { draw, largestDifference } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { serve } from '../support/serve.js';
import {
  drawStyle,
  geoJSONFeature,
  geoJSONStyle,
  quarterColors,
  rasterStyle,
  RED_TILE,
} from './fixtures.js';

const ALL_RED = ['red', 'red', 'red', 'red'];

describe('after redirects, relative URLs in a style and its TileJSON use the final address', () => {
  const REDIRECTS = { '/latest': '/v2/style.json', '/v2/tiles.json': '/v2/set/tiles.json' };
  const FILES = {
    '/v2/style.json': JSON.stringify(rasterStyle({ url: 'tiles.json' })),
    '/v2/set/tiles.json': JSON.stringify({ tiles: ['{z}.png'] }),
    '/v2/set/1.png': RED_TILE,
  };

  function answer({ url }, response) {
    if (url in REDIRECTS) response.writeHead(302, { location: REDIRECTS[url] }).end();
    else response.writeHead(url in FILES ? 200 : 404).end(FILES[url]);
  }

  test('by default', async () => {
    const { url } = await serve(answer);
    const picture = await drawStyle(`${url}/latest`);
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });

  test('with `allow`', async () => {
    const { url } = await serve(answer);
    const picture = await draw(await loadStyle(`${url}/latest`, { allow: [url] }));
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });
});

describe('TileJSON', () => {
  function drawWithTileJSON(tileJSON, source = {}) {
    const folder = folderWith({
      'style.json': rasterStyle({ url: 'set/tiles.json', ...source }),
      'set/tiles.json': { tiles: ['{z}.png'], ...tileJSON },
      'set/1.png': RED_TILE,
    });
    return drawStyle(join(folder, 'style.json'));
  }

  test.each([
    { maxzoom: null },
    { maxzoom: '1' },
    { bounds: '-180,-85,180,85' },
    { bounds: [0, 0] },
    { vector_layers: 'none' },
  ])('with %j is drawn', async (fields) => {
    expect(quarterColors(await drawWithTileJSON(fields))).toEqual(ALL_RED);
  });

  test('with a zoom that is no number is an error that names the field', async () => {
    const error = /source "tiles": its "maxzoom" must be a number of at least 0, not "deep"/;
    await expect(drawWithTileJSON({ maxzoom: 'deep' })).rejects.toThrow(error);
  });

  test("gives way to the style's own tiles, which are relative to the style", async () => {
    const picture = await drawWithTileJSON({ tiles: ['other'] }, { tiles: ['set/{z}.png'] });
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });
});

test("{bbox} is a tile's box in EPSG:3857", async () => {
  const { url, requests } = await serve((_request, response) => response.end(RED_TILE));
  await drawStyle(rasterStyle({ tiles: [`${url}/wms?bbox={bbox}`] }));

  const halfEquatorMetres = Math.PI * 6_378_137;
  const northEast = `/wms?bbox=0,0,${halfEquatorMetres},${halfEquatorMetres}`;
  expect(requests.map((request) => request.url)).toContain(northEast);
});

test('an image source with no URL draws nothing, with a warning', async () => {
  const coordinates = [
    [0, 1],
    [1, 1],
    [1, 0],
    [0, 0],
  ];
  const { area, warnings } = await drawStyle(rasterStyle({ type: 'image', coordinates }));
  expect(area).toBe(0);
  expect(warnings).toEqual([expect.stringMatching(/source "tiles": .* it has no "url"/)]);
});

describe('a tile with a colour profile', () => {
  const SRGB_COLOR = [200, 40, 90];

  /** Writes `SRGB_COLOR` in Display P3, and gives the numbers that are then stored. */
  async function writeTile() {
    const [r, g, b] = SRGB_COLOR;
    const create = { width: 4, height: 4, channels: 3, background: { r, g, b } };
    const png = await sharp({ create }).withIccProfile('p3').png().toBuffer();
    const tiles = [join(folderWith({ '1.png': png }), '{z}.png')];
    return { tiles, storedRed: PNG.sync.read(png).data[0] };
  }

  test('is converted to sRGB if it is imagery', async () => {
    const { tiles } = await writeTile();
    const { at } = await drawStyle(rasterStyle({ tiles }));
    expect(largestDifference(SRGB_COLOR, at(20, 20))).toBeLessThanOrEqual(2);
  });

  test('keeps its stored numbers if it holds heights', async () => {
    const { tiles, storedRed } = await writeTile();
    const heightIsRed = { encoding: 'custom', redFactor: 1, greenFactor: 0, blueFactor: 0 };
    const ramp = ['interpolate', ['linear'], ['elevation'], 0, '#000', 255, '#f00'];
    const paint = { 'color-relief-color': ramp };
    const { at } = await drawStyle({
      ...rasterStyle({ type: 'raster-dem', tiles, ...heightIsRed }),
      layers: [{ id: 'relief', type: 'color-relief', source: 'tiles', paint }],
    });
    expect(at(20, 20)[0]).toBe(storedRed);
  });
});

describe('two points that are clustered', () => {
  const points = [geoJSONFeature('Point', [0, 0]), geoJSONFeature('Point', [0.1, 0])];

  function drawCircles(filter, source) {
    const layer = { type: 'circle', filter, paint: { 'circle-color': 'red' } };
    return drawStyle(geoJSONStyle(points, [layer], { cluster: true, ...source }));
  }

  test("have the cluster's id in spite of promoteId", async () => {
    const picture = await drawCircles(['==', ['id'], ['get', 'cluster_id']], { promoteId: 'name' });
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });

  test('are drawn though clusterMaxZoom is not whole', async () => {
    const picture = await drawCircles(['has', 'point_count'], { clusterMaxZoom: 4.5 });
    expect(quarterColors(picture)).toEqual(ALL_RED);
  });
});
