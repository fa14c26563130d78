import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { crowdedStyle } from '../support/crowded-style.js';
import { folderWith } from '../support/folder.js';
import { startBurin } from '../support/processes.js';
import { tilesIn } from '../support/tile-stores.js';
import { startRedis } from './redis-server.js';

/** What BullMQ puts in front of the queue's keys. */
const QUEUE = 'bull:burin-tiles-1';

function start(line, folder = folderWith()) {
  const run = startBurin(line.split(' '), folder);
  onTestFinished(() => run.stop());
  return run;
}

async function startWorker(redis) {
  const worker = start(`worker --redis ${redis.url} --workers 1`);
  await worker.ready();
  return worker;
}

/** `state` is "wait" or "active". */
function countBlocks(redis, state) {
  return redis.client.llen(`${QUEUE}:${state}`);
}

/** Waits until two workers are drawing, and some blocks are done. */
async function waitUntilMidway(redis) {
  async function isMidway() {
    const activeCount = await countBlocks(redis, 'active');
    const waitingCount = await countBlocks(redis, 'wait');
    return activeCount === 2 && waitingCount < 14;
  }
  await expect.poll(isMidway, { interval: 5, timeout: 60_000 }).toBe(true);
}

test("after the seed and a worker are killed, a rerun gives a local run's tiles", async () => {
  const redis = await startRedis();
  const folder = folderWith(crowdedStyle());
  const seed = 'seed crowded.json --zooms 3-8 --bbox -20,-20,20,20';
  const clusterSeed = `${seed} -o cluster.mbtiles --redis ${redis.url}`;
  const [doomedWorker, survivor] = await Promise.all([startWorker(redis), startWorker(redis)]);

  const firstRun = start(clusterSeed, folder);
  await waitUntilMidway(redis);
  expect(await doomedWorker.stop()).toBe('SIGKILL');
  expect(await firstRun.stop()).toBe('SIGKILL');

  const rerun = start(clusterSeed, folder);
  const localRun = start(`${seed} -o local.mbtiles`, folder);
  expect(await rerun.ended).toBe(0);
  expect(await localRun.ended).toBe(0);
  expect(rerun.stderr).toBe('');

  const localTiles = tilesIn(join(folder, 'local.mbtiles'));
  const reportedCount = Number(/(\d+) tiles/.exec(rerun.stdout)[1]);
  expect(Object.keys(localTiles)).toHaveLength(reportedCount);
  expect(tilesIn(join(folder, 'cluster.mbtiles'))).toEqual(localTiles);

  expect(await redis.client.keys(`${QUEUE}:b*`), 'blocks left in Redis').toEqual([]);
  expect(await survivor.stop('SIGTERM')).toBe(0);
});

test('a seed fails if a worker does not have its plugin', async () => {
  const redis = await startRedis();
  const folder = folderWith({
    'plugin.js': "export { standardRenderers as default } from 'burin'",
  });
  await startWorker(redis);

  const seed = start(`seed --zooms 0-1 -o tiles --plugin plugin.js --redis ${redis.url}`, folder);

  expect(await seed.ended).toBe(1);
  expect(seed.stderr).toContain('the same --plugin');
});

test('a seed fails if Redis is not there, and does not show the password', async () => {
  const redis = await startRedis();
  await redis.stop();
  const urlWithPassword = redis.url.replace('//', '//:secret@');

  const seed = start(`seed --zooms 0 -o tiles --redis ${urlWithPassword}`);

  expect(await seed.ended).toBe(1);
  expect(seed.stderr).toMatch(/^burin: error: cannot connect to Redis at 127\.0\.0\.1:\d+: /);
  expect(seed.stderr).not.toContain('secret');
});

test('a seed outlives a Redis that restarts empty', async () => {
  const firstRedis = await startRedis();
  const folder = folderWith();
  const seed = start(`seed --zooms 0-1 -o tiles --redis ${firstRedis.url}`, folder);
  await expect.poll(() => countBlocks(firstRedis, 'wait'), { timeout: 30_000 }).toBe(2);

  await firstRedis.stop();
  await expect.poll(() => seed.stderr).toContain('lost Redis');
  const secondRedis = await startRedis(firstRedis.port);
  await startWorker(secondRedis);

  expect(await seed.ended).toBe(0);
  expect(Object.keys(tilesIn(join(folder, 'tiles')))).toHaveLength(5);
});

test('a worker that has drawn tiles stops cleanly while Redis is away', async () => {
  const redis = await startRedis();
  const worker = await startWorker(redis);
  const seed = start(`seed --zooms 0-1 -o tiles --redis ${redis.url}`);
  expect(await seed.ended).toBe(0);

  await redis.stop();

  expect(await worker.stop('SIGTERM')).toBe(0);
});
