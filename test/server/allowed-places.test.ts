// A request may name only the files and URLs that --allow covers.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serve } from '../support/serve.js';
import { rasterStyle, RED_PIXEL, startOwnService } from './own-service.js';

const POINT = { type: 'Point', coordinates: [0, 0] };
const FILES = {
  'public/a.png': RED_PIXEL,
  'private/a.png': RED_PIXEL,
  'public-too/a.png': RED_PIXEL,
};

/** Starts a service that allows the folder "public", and the path /public of one of two hosts. */
async function startGuardedService() {
  const otherHost = await serve((_request, response) => response.end(RED_PIXEL));
  const allowedHost = await serve(({ url }, response) => {
    if (url.includes('away')) redirect(response, `${otherHost.url}/a.png`);
    else if (url.includes('up')) redirect(response, '/private/a.png');
    else response.end(RED_PIXEL);
  });

  const line = `--workers 1 --allow public --allow ${allowedHost.url}/public`;
  const { client, folder } = await startOwnService(line, FILES);
  return { client, folder, allowedHost, otherHost };
}

function redirect(response, location) {
  response.writeHead(302, { location }).end();
}

function post(client, body) {
  const view = { center: [0, 0], zoom: 0 };
  return client.post({ view, sizing: { width: 64, height: 64 }, ...body });
}

/** Names a place as an image in each way that a request can, and gives the three statuses. */
function requestAsImage(client, place) {
  const marker = `0,0|${encodeURIComponent(place)}`;
  const geojson = {
    type: 'Feature',
    featureClass: 'marker',
    image: place,
    properties: {},
    geometry: POINT,
  };
  return statusesOf([
    client.get(`/styles/world/static/0,0,1/64x64.png?marker=${marker}`),
    post(client, { geojson }),
    post(client, { style: rasterStyle(`${place}?{z}`) }),
  ]);
}

/** Names a place as a style's GeoJSON, archive, sprite and glyphs, and gives the four statuses. */
function requestAsStyleResource(client, place) {
  const styles = [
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
      sources: { a: { type: 'geojson', data: POINT } },
      layers: [{ id: 'a', type: 'symbol', source: 'a', layout: { 'text-field': 'a' } }],
    },
  ];
  return statusesOf(styles.map((style) => post(client, { style: { version: 8, ...style } })));
}

async function statusesOf(requests) {
  const responses = await Promise.all(requests);
  return responses.map(({ status }) => status);
}

async function expectForbidden(client, place) {
  expect(await requestAsImage(client, place), place).toEqual([403, 403, 403]);
  expect(await requestAsStyleResource(client, place), place).toEqual([403, 403, 403, 403]);
}

test('a file in an allowed folder is read', async () => {
  const { client } = await startGuardedService();

  expect(await requestAsImage(client, 'public/a.png')).toEqual([200, 200, 200]);
});

test('a URL below an allowed one is fetched', async () => {
  const { client, allowedHost } = await startGuardedService();

  expect(await requestAsImage(client, `${allowedHost.url}/public/a.png`)).toEqual([200, 200, 200]);
});

test('any other file is forbidden, however it is named and whether or not it exists', async () => {
  const { client, folder } = await startGuardedService();

  await expectForbidden(client, 'private/a.png');
  await expectForbidden(client, 'private/absent.png');
  await expectForbidden(client, 'public/../private/a.png');
  await expectForbidden(client, 'public-too/a.png');
  await expectForbidden(client, join(folder, 'private/a.png'));
  await expectForbidden(client, `file://${folder}/private/a.png`);
});

test('a link that leads out of an allowed folder is forbidden', async () => {
  const { client, folder } = await startGuardedService();
  symlinkSync(join(folder, 'private/a.png'), join(folder, 'public/link.png'));

  expect(await requestAsImage(client, 'public/link.png')).toEqual([403, 403, 403]);
});

test('an MBTiles archive outside the allowed folders is forbidden', async () => {
  const { client } = await startGuardedService();
  const sources = { a: { type: 'raster', url: 'mbtiles://private/a.png' } };

  const response = await post(client, { style: { ...rasterStyle(), sources } });

  expect(response.status).toBe(403);
});

test('any other URL is forbidden and never fetched, even after a redirect', async () => {
  const { client, allowedHost, otherHost } = await startGuardedService();

  await expectForbidden(client, `${otherHost.url}/a.png`);
  await expectForbidden(client, `${allowedHost.url}/private/a.png`);
  await expectForbidden(client, `${allowedHost.url}/public/away`);
  await expectForbidden(client, `${allowedHost.url}/public/up`);
  await expectForbidden(client, `${allowedHost.url}/public/../private/a.png`);
  await expectForbidden(client, `${allowedHost.url}/public/..%2fprivate/a.png`);
  await expectForbidden(client, `${allowedHost.url}/public-too/a.png`);

  const fetchedPaths = allowedHost.requests.map(({ url }) => url);
  expect(fetchedPaths.filter((path) => !/^\/public\/[a-z]/.test(path))).toEqual([]);
  expect(otherHost.requests).toHaveLength(0);
});
