import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { startBurin, startService } from '../support/processes.js';
import { serve } from '../support/serve.js';

const PIXEL = PNG.sync.write(
  Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from([255, 0, 0, 255]) }),
);
const rasterStyle = (tiles) => ({
  version: 8,
  sources: { a: { type: 'raster', tiles: [tiles], tileSize: 256 } },
  layers: [{ id: 'a', type: 'raster', source: 'a' }],
});

async function start(words, files) {
  const folder = folderWith(files);
  const service = await startService(words.split(' ').filter(Boolean), folder);
  onTestFinished(() => service.stop());
  const get = (path, options) => fetch(service.url + path, options);
  return Object.assign(service, {
    folder,
    get,
    post: (body) =>
      get('/render', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ sizing: { width: 64, height: 64 }, ...body }),
      }),
  });
}

/** A tile server that answers only when it is let. */
async function heldUpstream() {
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  return { ...(await serve((_, response) => void gate.then(() => response.end(PIXEL)))), release };
}
const gauge = async (service, name) =>
  Number(
    new RegExp(`^burin_${name} (\\d+)`, 'm').exec(await (await service.get('/metrics')).text())[1],
  );

test('with no argument it serves the world, on loopback', async () => {
  const { url, get } = await start('--workers 1');
  expect([new URL(url).hostname, (await get('/styles/world/0/0/0.png')).status]).toEqual([
    '127.0.0.1',
    200,
  ]);
});

test('a map that cannot be opened stops it at the start', async () => {
  const run = startBurin(['serve', 'absent.json', '--port', '0'], folderWith());
  expect([await run.ended, run.stderr]).toEqual([
    1,
    expect.stringMatching(/cannot read .*absent\.json/),
  ]);
});

test('identical requests share a render, a full queue answers 503, and SIGTERM drains', async () => {
  const upstream = await heldUpstream();
  const service = await start('a.json --workers 1 --queue 1', {
    'a.json': rasterStyle(`${upstream.url}/{z}/{x}/{y}`),
  });
  const asked = ['0/0', '0/0', '0/0', '1/0'].map((tile) => service.get(`/styles/a/1/${tile}.png`));
  await expect
    .poll(async () => [await gauge(service, 'renders_waiting'), upstream.requests.length])
    .toEqual([1, 1]);
  const refused = await service.get('/styles/a/1/1/1.png');
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);

  service.child.kill('SIGTERM');
  await expect
    .poll(() =>
      service.get('/health').then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(false);
  upstream.release();
  const answers = await Promise.all(asked);
  expect(
    answers.map(({ status, headers }) => `${status} ${headers.get('x-cache')}`).sort(),
  ).toEqual(['200 miss', '200 miss', '200 shared', '200 shared']);
  expect([await service.ended, upstream.requests.length]).toEqual([0, 2]);
});

test('a render whose client has gone leaves the queue', async () => {
  const upstream = await heldUpstream();
  const service = await start('a.json --workers 1', {
    'a.json': rasterStyle(`${upstream.url}/{z}/{x}/{y}`),
  });
  const [first, leaving] = [service.get('/styles/a/1/0/0.png'), new AbortController()];
  await expect.poll(() => upstream.requests.length).toBe(1);
  service.get('/styles/a/1/1/1.png', { signal: leaving.signal }).catch(() => {});
  await expect.poll(() => gauge(service, 'renders_waiting')).toBe(1);
  leaving.abort();
  await expect.poll(() => gauge(service, 'renders_waiting')).toBe(0);
  upstream.release();
  expect((await first).status).toBe(200);
});

test('a render that hangs, throws or kills its thread fails alone', async () => {
  const plugin = `import { PointFeature, Renderer, standardRenderers } from 'burin';
    export default standardRenderers.with(PointFeature, class extends Renderer {
      render({ properties: { act } }) { if (act === 'hang') for (;;); if (act === 'die') process.exit(1); if (act === 'throw') throw new Error('secret'); }
    });`;
  const service = await start('--plugin plugin.js --workers 2 --timeout 2', {
    'plugin.js': plugin,
  });
  const acts = ['hang', 'none', 'die', 'none', 'throw', 'die', 'none', 'none'];
  const answers = await Promise.all(
    acts.map((act, id) =>
      service.post({
        geojson: {
          type: 'Feature',
          id,
          properties: { act },
          geometry: { type: 'Point', coordinates: [0, 0] },
        },
      }),
    ),
  );
  expect(answers.map(({ status }) => status)).toEqual([504, 200, 500, 200, 500, 500, 200, 200]);
  expect([await answers[4].text(), service.stderr]).toEqual([
    expect.not.stringContaining('secret'),
    expect.stringContaining('secret'),
  ]);
  expect((await service.get('/styles/world/0/0/0.png')).status).toBe(200);
});

test.each([
  ['an error', (response) => response.writeHead(403).end()],
  ['a web page', (response) => response.end('<html>')],
])('%s from upstream is a 502, and is not cached', async (_, fail) => {
  let isDown = true;
  const upstream = await serve((_, response) => (isDown ? fail(response) : response.end(PIXEL)));
  const { get } = await start('a.json --workers 1', {
    'a.json': rasterStyle(`${upstream.url}/secret/{z}/{x}/{y}`),
  });
  const failed = await get('/styles/a/0/0/0.png');
  expect([failed.status, await failed.text()]).toEqual([
    502,
    expect.not.stringContaining('secret'),
  ]);
  isDown = false;
  expect([
    ...PNG.sync
      .read(Buffer.from(await (await get('/styles/a/0/0/0.png')).arrayBuffer()))
      .data.subarray(0, 4),
  ]).toEqual([255, 0, 0, 255]);
});

test('the cache keeps to its size', async () => {
  const service = await start('--workers 1 --cache 0.05');
  for (let x = 0; x < 16; x++) await service.get(`/styles/world/4/${x}/5.png`);
  expect(await gauge(service, 'cache_bytes')).toSatisfy(
    (bytes) => bytes > 20_000 && bytes <= 0.05 * 2 ** 20,
  );
  expect((await service.get('/styles/world/4/0/5.png')).headers.get('x-cache')).toBe('miss');
});

test('a request reads and fetches only what is allowed, through links and redirects too', async () => {
  const other = await serve((_, response) => response.end(PIXEL));
  const allowed = await serve(({ url }, response) =>
    url.includes('away')
      ? response.writeHead(302, { location: `${other.url}/a.png` }).end()
      : url.includes('up')
        ? response.writeHead(302, { location: '/private/a.png' }).end()
        : response.end(PIXEL),
  );
  const { get, post, folder } = await start(
    `--workers 1 --allow public --allow ${allowed.url}/public`,
    { 'public/a.png': PIXEL, 'private/a.png': PIXEL, 'public-too/a.png': PIXEL },
  );
  symlinkSync(join(folder, 'private/a.png'), join(folder, 'public/link.png'));
  const view = { center: [0, 0], zoom: 0 };
  const point = { type: 'Point', coordinates: [0, 0] };
  const ways = (place) => [
    get(`/styles/world/static/0,0,1/64x64.png?marker=0,0|${encodeURIComponent(place)}`),
    post({
      view,
      geojson: {
        type: 'Feature',
        featureClass: 'marker',
        image: place,
        properties: {},
        geometry: point,
      },
    }),
    post({ view, style: rasterStyle(`${place}?{z}`) }),
  ];
  const others = (place) =>
    [
      {
        sources: { a: { type: 'geojson', data: place } },
        layers: [{ id: 'a', type: 'circle', source: 'a' }],
      },
      {
        sources: { a: { type: 'vector', url: `pmtiles://${place}` } },
        layers: [{ id: 'a', type: 'fill', source: 'a', 'source-layer': 'a' }],
      },
      {
        sprite: place,
        sources: {},
        layers: [{ id: 'a', type: 'background', paint: { 'background-pattern': 'a' } }],
      },
      {
        glyphs: `${place}?{fontstack}{range}`,
        sources: { a: { type: 'geojson', data: point } },
        layers: [{ id: 'a', type: 'symbol', source: 'a', layout: { 'text-field': 'a' } }],
      },
    ].map((style) => post({ view, style: { version: 8, ...style } }));
  const statuses = async (asked) => (await Promise.all(asked)).map(({ status }) => status);

  for (const place of ['public/a.png', `${allowed.url}/public/a.png`])
    expect(await statuses(ways(place)), place).toEqual([200, 200, 200]);
  const files = [
    'private/a.png',
    'private/absent.png',
    'public/../private/a.png',
    'public-too/a.png',
    join(folder, 'private/a.png'),
    `file://${folder}/private/a.png`,
  ];
  const urls = [
    `${other.url}/a.png`,
    ...[
      'private/a.png',
      'public/away',
      'public/up',
      'public/../private/a.png',
      'public/..%2fprivate/a.png',
      'public-too/a.png',
    ].map((path) => `${allowed.url}/${path}`),
  ];
  for (const place of [...files, ...urls])
    expect(await statuses([...ways(place), ...others(place)]), place).toEqual(Array(7).fill(403));
  expect(
    await statuses([
      ...ways('public/link.png'),
      post({
        view,
        style: {
          ...rasterStyle(),
          sources: { a: { type: 'raster', url: 'mbtiles://private/a.png' } },
        },
      }),
    ]),
  ).toEqual([403, 403, 403, 403]);
  expect([
    other.requests.length,
    allowed.requests.filter(({ url }) => !/^\/public\/[a-z]/.test(url)),
  ]).toEqual([0, []]);
});
