import { expect, test } from 'vitest';
import { serve } from '../support/serve.js';
import { rasterStyle, RED_PIXEL, startOwnService } from './own-service.js';

/** Starts a service with one thread, whose renders cannot end until `release` is called. */
async function startBlockedService(line) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const upstream = await serve(async (_request, response) => {
    await released;
    response.end(RED_PIXEL);
  });

  const files = { 'a.json': rasterStyle(`${upstream.url}/{z}/{x}/{y}`) };
  const { service, client } = await startOwnService(`${line} --workers 1`, files);
  return { service, client, upstream, release };
}

/** Asks three times for one tile and once for another, so that one render runs and one waits. */
async function startWithFullQueue() {
  const blocked = await startBlockedService('a.json --queue 1');
  const { client, upstream } = blocked;

  const tiles = ['1/0/0', '1/0/0', '1/0/0', '1/1/0'];
  const requests = tiles.map((tile) => client.get(`/styles/a/${tile}.png`));
  await expect.poll(() => client.getGauge('burin_renders_waiting')).toBe(1);
  await expect.poll(() => upstream.requests.length).toBe(1);

  function releaseAndCollect() {
    blocked.release();
    return Promise.all(requests);
  }
  return { ...blocked, releaseAndCollect };
}

async function isHealthy(client) {
  const response = await client.get('/health').catch(() => undefined);
  return response?.ok ?? false;
}

test('identical requests share a render', async () => {
  const { upstream, releaseAndCollect } = await startWithFullQueue();

  const responses = await releaseAndCollect();

  const cacheStatuses = responses.map(({ headers }) => headers.get('x-cache'));
  expect(cacheStatuses.sort()).toEqual(['miss', 'miss', 'shared', 'shared']);
  expect(upstream.requests).toHaveLength(2);
});

test('a full queue answers 503, and says when to try again', async () => {
  const { client, releaseAndCollect } = await startWithFullQueue();

  const refused = await client.get('/styles/a/1/1/1.png');
  await releaseAndCollect();

  expect(refused.status).toBe(503);
  expect(refused.headers.get('retry-after')).toBe('1');
});

test('after SIGTERM it takes no more requests, but answers those that it has', async () => {
  const { service, client, releaseAndCollect } = await startWithFullQueue();

  service.child.kill('SIGTERM');
  await expect.poll(() => isHealthy(client)).toBe(false);
  const responses = await releaseAndCollect();

  expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect(await service.ended).toBe(0);
});

test('a render whose client has gone leaves the queue', async () => {
  const { client, upstream, release } = await startBlockedService('a.json');
  const countWaiting = () => client.getGauge('burin_renders_waiting');
  const running = client.get('/styles/a/1/0/0.png');
  await expect.poll(() => upstream.requests.length).toBe(1);

  const leaving = new AbortController();
  client.get('/styles/a/1/1/1.png', { signal: leaving.signal }).catch(() => {});
  await expect.poll(countWaiting).toBe(1);
  leaving.abort();
  await expect.poll(countWaiting).toBe(0);

  release();
  const response = await running;
  expect(response.status).toBe(200);
});
