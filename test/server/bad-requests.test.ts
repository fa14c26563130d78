import { expect, test } from 'vitest';
import { useSampleService } from './sample-service.js';

const STATIC = '/styles/blank/static';
const AUTO = `${STATIC}/auto/9x9.png`;

const client = useSampleService();

/** An error says what is wrong, and is never cached. */
async function expectError(response, status, message) {
  const body = await response.json();
  expect(response.status).toBe(status);
  expect(body.message).toMatch(message);
  expect(response.headers.get('cache-control')).toBe('no-store');
}

function point(coordinates) {
  return { type: 'Point', coordinates };
}

test.each([
  [404, /no style "nope"/, '/styles/nope/0/0/0.png'],
  [404, /no style/, '/styles/constructor.json'],
  [404, /no such route/, '/nothing'],
  [404, /TileJSON is at/, '/styles/blank'],
  [404, /no such route/, '/styles/blank/wmts.xml'],
  [405, /POST/, '/render'],
  [400, /url/, '/styles/%zz/0/0/0.png'],
])('a wrong route gets a %d that says %s', async (status, message, path) => {
  await expectError(await client.get(path), status, message);
});

test.each([
  [404, /out of bounds/, '/styles/blank/1/2/0.png'],
  [404, /out of bounds/, '/styles/blank/25/0/0.png'],
  [400, /format/, '/styles/blank/0/0/0.bmp'],
  [400, /must end in a format/, '/styles/blank/0/0/0'],
  [400, /whole numbers/, '/styles/blank/a/0/0.png'],
  [400, /256 or 512/, '/styles/blank/300/0/0/0.png'],
  [400, /ratio/, '/styles/blank/0/0/0@9x.png'],
])('a wrong tile gets a %d that says %s', async (status, message, path) => {
  await expectError(await client.get(path), status, message);
});

test.each([
  [400, /latitude/, `${STATIC}/0,91,1/9x9.png`],
  [400, /position/, `${STATIC}/0,0/9x9.png`],
  [400, /pitch/, `${STATIC}/0,0,1@0,60/9x9.png`],
  [400, /size/, `${STATIC}/0,0,1/0x9.png`],
  [400, /limit of 16777216 pixels/, `${STATIC}/0,0,1/4000x4000@2x.png`],
  [400, /a side/, `${STATIC}/0,0,1/20000x2.png`],
  [400, /raw positions/, `${STATIC}/raw/0,0,1/9x9.png`],
  [400, /auto needs/, AUTO],
  [400, /latitude of a path/, `${AUTO}?path=0,0|1,x`],
  [400, /polyline/, `${AUTO}?path=enc:abc`],
  [400, /stroke must be a CSS colour/, `${AUTO}?path=0,0|1,1&stroke=blurple`],
  [400, /scale and offset/, `${AUTO}?marker=0,0|color:red`],
  [413, /101 vertices/, `${AUTO}?path=${'0,0|'.repeat(101)}`],
])('a wrong static map gets a %d that says %s', async (status, message, path) => {
  await expectError(await client.get(path), status, message);
});

test.each([
  [400, /JSON/, '{'],
  [400, /nothing to draw/, {}],
  [400, /png, png8/, { style: 'blank', format: 'gif' }],
  [400, /"colour"/, { style: 'blank', colour: 1 }],
  [400, /zoom must be/, { style: 'blank', view: { zoom: 99, center: [0, 0] } }],
  [400, /unknown projection/, { style: 'blank', view: { projection: 'flat' } }],
  [400, /not a MapLibre style/, { style: { version: 8 } }],
  [400, /latitude 99/, { geojson: point([0, 99]) }],
  [400, /nested/, `{"geojson":${'['.repeat(9999)}${']'.repeat(9999)}}`],
  [413, /body is past the limit/, { geojson: { pad: 'x'.repeat(200_000) } }],
  [413, /vertices/, { geojson: { type: 'MultiPoint', coordinates: Array(101).fill(['0', '0']) } }],
])('a wrong POST gets a %d that says %s', async (status, message, body) => {
  await expectError(await client.post(body), status, message);
});

test('a POST with projected coordinates gets advice that names no command-line flag', async () => {
  const response = await client.post({ geojson: point([500_000, 4_000_000]) });

  await expectError(response, 400, /^(?!.*--).*longitude, then latitude/);
});
