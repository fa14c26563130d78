import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { crowdedStyle } from '../support/crowded-style.js';
import { folderWith } from '../support/folder.js';
import { startBurin } from '../support/processes.js';
import { tilesIn } from '../support/tile-stores.js';

async function startRedis(wanted = 0) {
  const probe = createServer().listen(wanted, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  const server = spawn('redis-server', [
    '--port',
    port,
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--dir',
    folderWith(),
  ]);
  await new Promise((ready, fail) =>
    server
      .on('error', (cause) => fail(new Error(`this test needs redis-server: ${cause.message}`)))
      .stdout.on('data', (text) => /Ready to accept/.test(text) && ready()),
  );
  const client = new Redis(port, '127.0.0.1').on('error', () => {});
  const stop = () => (
    client.disconnect(),
    server.kill('SIGKILL'),
    server.signalCode ?? once(server, 'exit')
  );
  onTestFinished(stop);
  return { url: `redis://127.0.0.1:${port}`, port, client, stop };
}

function start(line, cwd = folderWith()) {
  const run = startBurin(line.split(' '), cwd);
  onTestFinished(() => run.stop());
  return run;
}

test(
  "with one of two workers killed midway, and the seed itself too, the tiles are the local run's",
  { timeout: 120_000 },
  async () => {
    const [{ url, client }, cwd] = [await startRedis(), folderWith(crowdedStyle())];
    const line = 'seed crowded.json --zooms 3-8 --bbox -20,-20,20,20 -o';
    const workers = [0, 1].map(() => start(`worker --redis ${url} --workers 1`));
    await Promise.all(workers.map((worker) => worker.ready()));
    const first = start(`${line} cluster.mbtiles --redis ${url}`, cwd);
    const midway = async () =>
      (await client.llen('bull:burin-tiles-1:active')) === 2 &&
      (await client.llen('bull:burin-tiles-1:wait')) < 14;
    await expect.poll(midway, { interval: 5, timeout: 60_000 }).toBe(true);
    expect([await workers[0].stop(), await first.stop()]).toEqual(['SIGKILL', 'SIGKILL']);

    const runs = [
      start(`${line} cluster.mbtiles --redis ${url}`, cwd),
      start(`${line} local.mbtiles`, cwd),
    ];
    expect([await runs[0].ended, await runs[1].ended, runs[0].stderr]).toEqual([0, 0, '']);
    const local = tilesIn(join(cwd, 'local.mbtiles'));
    expect([Object.keys(local).length, tilesIn(join(cwd, 'cluster.mbtiles'))]).toEqual([
      Number(/(\d+) tiles/.exec(runs[0].stdout)[1]),
      local,
    ]);
    expect([await client.keys('bull:burin-tiles-1:b*'), await workers[1].stop('SIGTERM')]).toEqual([
      [],
      0,
    ]);
  },
);

test('a worker with another plugin, or no Redis, is a clear failure', async () => {
  const [{ url, stop }, cwd] = [
    await startRedis(),
    folderWith({ 'plugin.js': "export { standardRenderers as default } from 'burin'" }),
  ];
  const worker = start(`worker --redis ${url} --workers 1`);
  await worker.ready();
  const mismatched = start(`seed --zooms 0-1 -o tiles --plugin plugin.js --redis ${url}`, cwd);
  expect([await mismatched.ended, mismatched.stderr]).toEqual([
    1,
    expect.stringContaining('the same --plugin'),
  ]);
  await Promise.all([worker.stop(), stop()]);
  const alone = start(`seed --zooms 0 -o tiles --redis ${url.replace('//', '//:secret@')}`, cwd);
  expect([await alone.ended, alone.stderr]).toEqual([
    1,
    expect.stringMatching(
      /^burin: error: cannot connect to Redis at 127\.0\.0\.1:\d+: (?!.*secret)/,
    ),
  ]);
});

test('a seed outlives a Redis that restarts empty, and a worker stops while Redis is away', async () => {
  const [first, cwd] = [await startRedis(), folderWith()];
  const seed = start(`seed --zooms 0-1 -o tiles --redis ${first.url}`, cwd);
  await expect
    .poll(() => first.client.llen('bull:burin-tiles-1:wait'), { timeout: 30_000 })
    .toBe(2);
  await first.stop();
  await expect.poll(() => seed.stderr).toContain('lost Redis');
  const second = await startRedis(first.port);
  const worker = start(`worker --redis ${second.url} --workers 1`);
  expect([await seed.ended, Object.keys(tilesIn(join(cwd, 'tiles'))).length]).toEqual([0, 5]);
  await second.stop();
  expect(await worker.stop('SIGTERM')).toBe(0);
});
