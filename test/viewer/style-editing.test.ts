// Changing a MapLibre style that is on screen.
import { expect, test } from 'vitest';
import { encodeVectorTile, geoJSONStyle, WEST_AND_EAST } from '../maplibre/fixtures.js';
import { serve } from '../support/serve.js';
import { screenshot, useSite } from '../support/site.js';

const open = useSite();

const RED = [255, 0, 0, 255];
const LIME = [0, 255, 0, 255];
const BLUE = [0, 0, 255, 255];
const CLEAR = [0, 0, 0, 0];

/** A tile whose western half has the kind "west", and whose eastern half has the kind "east". */
const HALVES_TILE = encodeVectorTile({
  name: 'land',
  keys: ['kind'],
  values: [{ string_value: 'west' }, { string_value: 'east' }],
  features: [0, 1].map((half) => ({
    type: 3,
    tags: [0, half],
    geometry: [9, 4096 * half, 0, 26, 4096, 0, 0, 8192, 4095, 0, 15],
  })),
});

async function openStyle(style) {
  const page = await open();
  await page.evaluate(async (style) => show({ scene: await burin.loadStyle(style) }), style);
  return page;
}

/** The colours just west and just east of the map's middle, once it is drawn. */
async function westAndEast(page) {
  await page.evaluate(() => viewer.idle());
  const picture = await screenshot(page);
  return [picture.at(280, 200), picture.at(320, 200)];
}

function fillOf(kind, color) {
  return { type: 'fill', filter: ['==', ['get', 'kind'], kind], paint: { 'fill-color': color } };
}

test('an edited style keeps its tiles and its unchanged layers', async () => {
  const { url, requests } = await serve((_request, response) => {
    response.writeHead(200, { 'access-control-allow-origin': '*', 'cache-control': 'no-store' });
    response.end(HALVES_TILE);
  });
  const styleWith = (eastColor) => ({
    version: 8,
    zoom: 0,
    sources: { tiles: { type: 'vector', tiles: [`${url}/{z}/{x}/{y}.pbf`] } },
    layers: [fillOf('west', 'red'), fillOf('east', eastColor)].map((layer, index) => {
      return { id: `layer ${index}`, source: 'tiles', 'source-layer': 'land', ...layer };
    }),
  });
  const page = await openStyle(styleWith('blue'));
  const requestCount = requests.length;

  const areKept = await page.evaluate(async (edited) => {
    const { scene } = viewer;
    viewer.setScene(await burin.loadStyle(edited, { reuse: scene }));
    return viewer.scene.layers.map((layer) => scene.layers.includes(layer));
  }, styleWith('lime'));

  expect(areKept).toEqual([true, false]);
  expect(await westAndEast(page)).toEqual([RED, LIME]);
  expect(requests).toHaveLength(requestCount);
});

test('a compiled layer keeps its filter when it is given a new style', async () => {
  const page = await openStyle(geoJSONStyle(WEST_AND_EAST, [fillOf('west', 'blue')]));
  await page.evaluate(() => viewer.updateLayer('layer 0', { style: { fill: { color: 'red' } } }));
  expect(await westAndEast(page)).toEqual([RED, CLEAR]);
});

test('a style reads a state as feature-state, also after it is edited', async () => {
  const styleWith = (selectedColor) => {
    const isSelected = ['boolean', ['feature-state', 'selected'], false];
    const paint = { 'fill-color': ['case', isSelected, selectedColor, 'red'] };
    return geoJSONStyle(WEST_AND_EAST, [{ type: 'fill', paint }], { promoteId: 'kind' });
  };
  const page = await openStyle(styleWith('blue'));
  await page.evaluate(() => viewer.setState('layer 0', 'east', { selected: true }));
  expect(await westAndEast(page)).toEqual([RED, BLUE]);

  await page.evaluate(async (edited) => {
    viewer.setScene(await burin.loadStyle(edited, { reuse: viewer.scene }));
  }, styleWith('lime'));
  expect(await westAndEast(page)).toEqual([RED, LIME]);
});

test('a style that is null is refused as a style', async () => {
  const page = await open();
  const message = await page.evaluate(() => burin.loadStyle(null).catch((error) => error.message));
  expect(message).toMatch(/^the style: /);
});
