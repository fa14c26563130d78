import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { crowdedStyle } from '../support/crowded-style.js';
import { box, measurable, mercator } from '../support/draw.js';
import { makeFolder } from '../support/folder.js';
import { startService } from '../support/processes.js';
import { percentDifferent, screenshot, useSite } from '../support/site.js';

const [RED, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
const icon = PNG.sync.write(
  Object.assign(new PNG({ width: 10, height: 20 }), {
    data: Buffer.from(Array(200).fill(BLUE).flat()),
  }),
);
const folder = makeFolder({
  ...crowdedStyle(),
  'blank.json': {
    version: 8,
    sources: {},
    layers: [{ id: 'a', type: 'background', paint: { 'background-color': 'white' } }],
  },
  'a <b>.geojson': {
    type: 'Feature',
    properties: { fill: 'red' },
    geometry: { type: 'Polygon', coordinates: [box(0, 0, 90, 60)] },
  },
  'icons/blue.png': icon,
});
const open = useSite();
let service;
beforeAll(
  async () =>
    (service = await startService(
      [
        'crowded.json',
        'blank.json',
        'a <b>.geojson',
        resolve('demo/streets.json'),
        '--allow',
        'icons',
        '--workers',
        '2',
        '--max-vertices',
        '100',
        '--max-body',
        '0.1',
        '--plugin',
        resolve('examples/wind/wind.ts'),
      ],
      folder,
    )),
);
afterAll(() => service.stop().then(() => rmSync(folder, { recursive: true })));

const get = (path, options) => fetch(service.url + path, options);
const post = (body) =>
  get('/render', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
async function picture(asked) {
  const response = await (typeof asked === 'string' ? get(asked) : post(asked));
  expect(response.status, response.ok || (await response.text())).toBe(200);
  return measurable(PNG.sync.read(Buffer.from(await response.arrayBuffer())));
}
const DATA = '/styles/a%20%3Cb%3E';

describe('tiles', () => {
  test.each([
    ['/1/1/0.png', 256],
    ['/256/1/1/0@2x.png', 512],
    ['/512/1/1/0.png', 512],
    ['/512/1/1/0@3x.png', 1536],
  ])('%s is the north-east quarter of the world', async (path, side) => {
    const { at, width } = await picture(DATA + path);
    expect([
      width,
      at(0.48 * side, 0.6 * side),
      at(0.52 * side, 0.6 * side),
      at(0.48 * side, 0.56 * side),
    ]).toEqual([side, RED, WHITE, WHITE]);
  });

  test.each([
    ['jpg', 'image/jpeg', '\xff\xd8'],
    ['jpeg', 'image/jpeg', '\xff\xd8'],
    ['webp', 'image/webp', 'RIFF'],
    ['svg', 'image/svg+xml', '<?xml'],
    ['pdf', 'application/pdf', '%PDF'],
  ])('.%s', async (extension, type, start) => {
    for (const path of ['0/0/0', 'static/0,0,1/50x50']) {
      const response = await get(`${DATA}/${path}.${extension}`);
      expect([
        response.headers.get('content-type'),
        Buffer.from(await response.arrayBuffer()).toString('latin1', 0, start.length),
      ]).toEqual([type, start]);
    }
  });

  test.each([
    ['crowded', 5, 14, 14, 4],
    ['crowded', 3, 3, 3, 2],
    ['streets', 14, 4200, 6088, 3],
    ['streets', 17, 33_606, 48_718, 3],
  ])(
    'those of %s at zoom %d, drawn alone in any order, stitch into the picture drawn whole',
    async (id, z, left, top, count) => {
      const side = 256 * count;
      const places = Array.from(
        { length: count * count },
        (_, i) => (i * 7 + 5) % (count * count),
      ).map((i) => [i % count, Math.floor(i / count)]);
      const stitched = Buffer.alloc(4 * side * side);
      for (const [x, y] of places) {
        const { data } = await picture(`/styles/${id}/${z}/${left + x}/${top + y}.png`);
        for (let row = 0; row < 256; row++)
          data.copy(stitched, 4 * ((256 * y + row) * side + 256 * x), 1024 * row, 1024 * (row + 1));
      }
      const center = [
        ((left + count / 2) / 2 ** z) * 360 - 180,
        (Math.atan(Math.sinh(Math.PI * (1 - (2 * (top + count / 2)) / 2 ** z))) * 180) / Math.PI,
      ];
      const whole = await picture(`/styles/${id}/static/${center},${z}/${side}x${side}.png`);
      expect(new Set(new Uint32Array(whole.data.buffer.slice(0))).size).toBeGreaterThan(200);
      expect(stitched.filter((byte, i) => Math.abs(byte - whole.data[i]) > 12).length).toBeLessThan(
        10,
      );
    },
  );

  test('Leaflet, given the TileJSON, shows the picture of a static map', async () => {
    const page = await open();
    await page.addStyleTag({ path: 'node_modules/leaflet/dist/leaflet.css' });
    await page.addScriptTag({ path: 'node_modules/leaflet/dist/leaflet.js' });
    await page.evaluate(async (url) => {
      const { tiles } = await (await fetch(`${url}/styles/crowded.json`)).json();
      const element = Object.assign(document.body.appendChild(document.createElement('div')), {
        style: 'width: 600px; height: 400px',
      });
      const map = window.L.map(element, {
        zoomControl: false,
        attributionControl: false,
        fadeAnimation: false,
      }).setView([0, 0], 5);
      await new Promise((loaded) =>
        window.L.tileLayer(tiles[0], { crossOrigin: true }).on('load', loaded).addTo(map),
      );
    }, service.url);
    expect(
      percentDifferent(
        await screenshot(page),
        await picture('/styles/crowded/static/0,0,5/600x400.png'),
      ),
    ).toBe(0);
  });
});

describe('static maps', () => {
  const BLANK = '/styles/blank/static';
  test.each([
    [100, 100],
    [700, 300],
  ])('the zoom counts in tiles of 256 px, at %d×%d', async (width, height) => {
    const [x, y] = mercator([0, 0], { center: [-5, -5], zoom: 2, width, height });
    const { at } = await picture(`${DATA}/static/-5,-5,3/${width}x${height}.png`);
    expect([at(x + 3, y - 3), at(x - 3, y - 3), at(x + 3, y + 3)]).toEqual([RED, WHITE, WHITE]);
  });

  test('a bearing turns the map, and a box is fitted with a tenth to spare', async () => {
    expect((await picture(`${DATA}/static/0,0,3@90,0/100x100.png`)).at(25, 25)).toEqual(RED);
    const [padded, tight] = await Promise.all(
      ['', '?padding=0'].map((query) => picture(`${DATA}/static/0,0,90,60/120x400.png${query}`)),
    );
    expect([padded.at(7, 200), padded.at(13, 200), tight.at(3, 200)]).toEqual([WHITE, RED, RED]);
  });

  test.each([
    'path=-10,0|10,0&stroke=red&width=6',
    'path=0,-10|0,10&latlng=1&stroke=%23f00&width=6',
    'path=stroke:red|width:6|-10,0|10,0&stroke=green',
    `path=stroke:red|width:6|enc:${encodeURIComponent('?~b`|@?_gayB')}`,
  ])('%s is a red line', async (query) => {
    const { at } = await picture(`${BLANK}/auto/120x50.png?${query}`);
    expect([at(60, 22), at(60, 21), at(10, 25), at(9, 25)]).toEqual([RED, WHITE, RED, WHITE]);
  });

  test('fill, border, caps and the default colour', async () => {
    const filled = await picture(
      `${BLANK}/auto/120x120.png?path=-1,-1|1,-1|1,1|-1,1|-1,-1&fill=red&stroke=white&width=4&border=blue&borderwidth=3`,
    );
    expect([
      filled.at(60, 60),
      filled.at(13, 60),
      filled.at(10, 60),
      filled.at(6, 6),
      filled.at(3, 60),
    ]).toEqual([RED, BLUE, WHITE, BLUE, WHITE]);
    expect(
      (await picture(`${BLANK}/auto/120x50.png?path=-10,0|10,0&width=10&linecap=square`)).at(6, 25),
    ).toEqual([expect.closeTo(76, -1), expect.closeTo(121, -1), 255, 255]);
  });

  test("a marker's icon stands on its place, scaled and moved, and auto stops at maxzoom", async () => {
    const { at } = await picture(
      `${BLANK}/auto/100x100.png?marker=0,0|blue.png|scale:2|offset:5,0&marker=7.03125,0&maxzoom=2`,
    );
    expect([at(42, 48), at(42, 12), at(38, 48), at(42, 52)]).toEqual([BLUE, BLUE, WHITE, WHITE]);
    expect(at(64, 30)).not.toEqual(BLUE);
  });
});

describe('POST /render', () => {
  const sizing = { width: 101, height: 101 };
  test("draws a plugin's class over a served map", async () => {
    const geojson = {
      type: 'Feature',
      featureClass: 'wind',
      properties: { speed: 20, heading: 90, stroke: 'blue' },
      geometry: { type: 'Point', coordinates: [40, 30] },
    };
    const { at } = await picture({ style: 'a <b>', geojson, sizing });
    expect([at(30, 50), at(50, 30)]).toEqual([BLUE, RED]);
  });

  test('draws an inline style in any projection, and tells of what it skipped', async () => {
    const body = {
      style: {
        version: 8,
        pitch: 30,
        sources: {},
        layers: [
          {
            id: 'a',
            type: 'background',
            paint: { 'background-color': 'red', 'background-opacity': 1 },
          },
        ],
      },
      view: { projection: 'orthographic' },
      sizing,
    };
    const [{ at }, { headers }] = [await picture(body), await post(body)];
    expect([
      at(50, 50),
      at(1, 1)[3],
      JSON.parse(decodeURIComponent(headers.get('burin-warnings'))),
    ]).toEqual([RED, 0, [expect.stringContaining('ignored "pitch"')]]);
  });
});

test.each(
  [
    ['/styles/nope/0/0/0.png', 404, /no style "nope"/],
    ['/styles/constructor.json', 404, /no style/],
    ['/nothing', 404, /no such route/],
    ['/styles/blank/1/2/0.png', 404, /out of bounds/],
    ['/styles/blank/25/0/0.png', 404, /out of bounds/],
    ['/styles/blank/0/0/0.bmp', 400, /format/],
    ['/styles/blank/0/0/0', 400, /must end in a format/],
    ['/styles/blank/a/0/0.png', 400, /whole numbers/],
    ['/styles/blank/300/0/0/0.png', 400, /256 or 512/],
    ['/styles/blank/0/0/0@9x.png', 400, /ratio/],
    ['/styles/%zz/0/0/0.png', 400, /url/],
    ['/styles/blank/static/0,91,1/9x9.png', 400, /latitude/],
    ['/styles/blank/static/0,0/9x9.png', 400, /position/],
    ['/styles/blank/static/0,0,1@0,60/9x9.png', 400, /pitch/],
    ['/styles/blank/static/0,0,1/0x9.png', 400, /size/],
    ['/styles/blank/static/0,0,1/4000x4000@2x.png', 400, /limit of 16777216 pixels/],
    ['/styles/blank/static/0,0,1/20000x2.png', 400, /a side/],
    ['/styles/blank/static/auto/9x9.png', 400, /auto needs/],
    ['/styles/blank/static/auto/9x9.png?path=0,0|1,x', 400, /latitude of a path/],
    ['/styles/blank/static/auto/9x9.png?path=enc:abc', 400, /polyline/],
    [
      '/styles/blank/static/auto/9x9.png?path=0,0|1,1&stroke=blurple',
      400,
      /stroke must be a CSS colour/,
    ],
    [`/styles/blank/static/auto/9x9.png?path=${'0,0|'.repeat(101)}`, 413, /101 vertices/],
    ['/styles/blank', 404, /TileJSON is at/],
    ['/styles/blank/wmts.xml', 404, /no such route/],
    ['/styles/blank/static/raw/0,0,1/9x9.png', 400, /raw positions/],
    ['/render', 405, /POST/],
    ['/styles/blank/static/auto/9x9.png?marker=0,0|color:red', 400, /scale and offset/],
    [{ style: 'blank', format: 'gif' }, 400, /png, png8/],
    [
      { geojson: { type: 'Point', coordinates: [5e5, 4e6] } },
      400,
      /^(?!.*--).*longitude, then latitude/,
    ],
    ['{', 400, /JSON/],
    [{}, 400, /nothing to draw/],
    [{ style: 'blank', colour: 1 }, 400, /"colour"/],
    [{ style: 'blank', view: { zoom: 99, center: [0, 0] } }, 400, /zoom must be/],
    [{ style: 'blank', view: { projection: 'flat' } }, 400, /unknown projection/],
    [{ style: { version: 8 } }, 400, /not a MapLibre style/],
    [{ geojson: { type: 'Point', coordinates: [0, 99] } }, 400, /latitude 99/],
    [{ geojson: { pad: 'x'.repeat(2e5) } }, 413, /body is past the limit/],
    [
      { geojson: { type: 'MultiPoint', coordinates: Array(101).fill(['0', '0']) } },
      413,
      /vertices/,
    ],
    [`{"geojson":${'['.repeat(9999)}${']'.repeat(9999)}}`, 400, /nested/],
  ].map(([asked, status, message]) => [status, message, asked]),
)('%d says %s', async (status, message, asked) => {
  const response = await (asked[0] === '/' ? get(asked) : post(asked));
  expect([
    response.status,
    (await response.json()).message,
    response.headers.get('cache-control'),
  ]).toEqual([status, expect.stringMatching(message), 'no-store']);
});

test('an image has an ETag and cache headers, and any page may read it', async () => {
  const first = await get('/styles/blank/2/1/1.png');
  const again = await get('/styles/blank/2/1/1.png', {
    headers: { 'if-none-match': `"other", W/${first.headers.get('etag')}` },
  });
  expect(Object.fromEntries(first.headers)).toMatchObject({
    'cache-control': 'public, max-age=3600',
    'access-control-allow-origin': '*',
    'x-cache': 'miss',
  });
  expect([again.status, again.headers.get('x-cache'), await again.text()]).toEqual([
    304,
    'hit',
    '',
  ]);
  expect(
    (await get('/render', { method: 'OPTIONS' })).headers.get('access-control-allow-methods'),
  ).toContain('POST');
});

test('the service describes itself', async () => {
  const json = async (path) => (await get(path)).json();
  expect((await json('/styles.json'))[2]).toEqual({
    version: 8,
    id: 'a <b>',
    name: 'a <b>',
    url: `${service.url}${DATA}/style.json`,
  });
  expect(await json('/styles/512/streets.json')).toMatchObject({
    tiles: [`${service.url}/styles/streets/512/{z}/{x}/{y}.png`],
    attribution: expect.stringContaining('OpenStreetMap'),
    center: [...JSON.parse(readFileSync('demo/streets.json')).center, expect.any(Number)],
  });
  expect(Object.keys((await json('/openapi.json')).paths)).toEqual(
    expect.arrayContaining(['/render', '/styles/{id}/{z}/{x}/{y}.{format}', '/health']),
  );
  expect([await (await get('/health')).text(), await (await get('/metrics')).text()]).toEqual([
    'OK',
    expect.stringMatching(/^burin_requests_total\{route="\/health",status="200"\} 1$/m),
  ]);
});

test('the preview page shows each map in the viewer, and their names as text', async () => {
  const page = await open(`${service.url}/`);
  await page.waitForFunction(() => window.viewer);
  await page.selectOption('select', 'a <b>');
  await expect
    .poll(async () => (await screenshot(page, { width: 800, height: 600 })).at(400, 330), {
      timeout: 30_000,
    })
    .toEqual(RED);
});
