import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PolygonFeature, PolygonRenderer, standardRenderers } from 'burin';
import { loadStyle } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { encodeVectorTile, quarterColors } from './fixtures.js';

// Geometry types and commands, as the vector tile specification numbers them. A command's
// parameters are zigzag encoded: n is written as 2n, and -n as 2n - 1.
const POINT = 1;
const POLYGON = 3;
const MOVE_TO = 9;
const THREE_LINES_TO = 26;
const CLOSE_PATH = 15;

/** A rectangle that is as high as the tile and half as wide, clipped with no buffer. */
function halfOfTile(left) {
  return [MOVE_TO, 2 * left, 0, THREE_LINES_TO, 4096, 0, 0, 8192, 4095, 0, CLOSE_PATH];
}

/** The west half is named "red" and the east half "blue". There is a point in the middle. */
const HALVES_AND_POINT = encodeVectorTile({
  name: 'land',
  keys: ['name'],
  values: [{ string_value: 'red' }, { string_value: 'blue' }],
  features: [
    { id: 1, type: POLYGON, tags: [0, 0], geometry: halfOfTile(0) },
    { id: 2, type: POLYGON, tags: [0, 1], geometry: halfOfTile(2048) },
    { id: 3, type: POINT, tags: [], geometry: [MOVE_TO, 4096, 4096] },
  ],
});

/** Loads a style whose one layer draws a tile that covers the world. */
function loadWorldTile(tileBytes, layer) {
  const style = {
    version: 8,
    zoom: 0,
    sources: { tiles: { type: 'vector', tiles: ['{z}/{x}/{y}.pbf'] } },
    layers: [{ id: 'land', source: 'tiles', 'source-layer': 'land', ...layer }],
  };
  const folder = folderWith({ 'style.json': style, '0/0/0.pbf': tileBytes });
  return loadStyle(join(folder, 'style.json'));
}

describe("the outline of a gzipped tile's west half", () => {
  const westHalf = encodeVectorTile({
    name: 'land',
    keys: [],
    values: [],
    features: [{ id: 1, type: POLYGON, tags: [], geometry: halfOfTile(0) }],
  });

  async function drawOutline() {
    const layer = { type: 'line', paint: { 'line-width': 4 } };
    const scene = await loadWorldTile(gzipSync(westHalf), layer);
    return draw(scene, { width: 512, height: 512 });
  }

  test('is drawn, because gzip is recognised from the bytes', async () => {
    const { alpha } = await drawOutline();
    expect(alpha(256, 100)).toBe(255);
  });

  test("leaves out the three sides that lie along the tile's edges", async () => {
    const { area } = await drawOutline();
    const inkPerRow = area / 512;
    expect(Math.round(inkPerRow)).toBe(4);
  });
});

test.each([
  { filter: ['==', ['id'], 1] },
  { filter: ['==', '$id', 1] },
  { filter: ['==', 'name', 'red'] },
])('features that share their properties are still told apart by $filter', async ({ filter }) => {
  const layer = { type: 'fill', filter, paint: { 'fill-color': 'red' } };
  const scene = await loadWorldTile(HALVES_AND_POINT, layer);
  const picture = await draw(scene);
  expect(quarterColors(picture)).toEqual(['red', 'none', 'red', 'none']);
});

describe('a property that the style does not read', () => {
  test("is seen by a user's style function", async () => {
    const scene = await loadWorldTile(HALVES_AND_POINT, { type: 'fill' });
    const restyled = scene.layers[0].with({
      style: ({ properties }) => ({ fill: { color: properties.name } }),
    });

    const picture = await draw(restyled, { view: scene.view });
    expect(quarterColors(picture)).toEqual(['red', 'blue', 'red', 'blue']);
  });

  test("is seen by a user's renderer", async () => {
    class ColorByName extends PolygonRenderer {
      render(polygon, _style, frame) {
        super.render(polygon, { fill: { color: polygon.properties.name } }, frame);
      }
    }
    const registry = standardRenderers.with(PolygonFeature, ColorByName);
    const scene = await loadWorldTile(HALVES_AND_POINT, { type: 'fill' });

    const picture = await draw(scene, { registry });
    expect(quarterColors(picture)).toEqual(['red', 'blue', 'red', 'blue']);
  });
});

test.each([0, 90, 270])('at bearing %d, each copy of the world has its points', async (bearing) => {
  const radius = 20;
  const scene = await loadWorldTile(HALVES_AND_POINT, {
    type: 'circle',
    filter: ['==', '$type', 'Point'],
    paint: { 'circle-radius': radius },
  });

  // The world is 512 pixels wide, so the middles of three copies are in view.
  const { area } = await draw(scene, { width: 1100, height: 1100, view: { bearing } });
  const circleCount = area / (Math.PI * radius ** 2);
  expect(Math.round(circleCount)).toBe(3);
});
