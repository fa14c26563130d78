import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crowdedStyle } from '../support/crowded-style.js';
import { folderWith } from '../support/folder.js';
import { query, tilesIn } from '../support/tile-stores.js';
import { DOT_FILES, runSeed, startSeed } from './run-seed.js';

const PYRAMID = 'crowded.json --zooms 3-7 --bbox -22,-22,22,22';
const TILE_COUNT = 392;

function countEntries(folder) {
  return existsSync(folder) ? readdirSync(folder, { recursive: true }).length : 0;
}

function measureLogBytes(archive) {
  return statSync(`${archive}-wal`, { throwIfNoEntry: false })?.size ?? 0;
}

/**
 * Starts a seed and kills it, once for each of `growths`: as soon as the output has grown by that
 * much. Then runs the seed to its end, and expects the tiles of one that was never killed.
 */
async function expectRecoveryFromKills({ folder, output, measure, growths }) {
  const reference = startSeed(`${PYRAMID} -o reference --workers 1`, folder);
  const measureOutput = () => measure(join(folder, output));

  for (const growth of growths) {
    const target = measureOutput() + growth;
    const run = startSeed(`${PYRAMID} -o ${output} --workers 1`, folder);
    await expect
      .poll(measureOutput, { interval: 2, timeout: 30_000 })
      .toBeGreaterThanOrEqual(target);
    expect(await run.stop()).toBe('SIGKILL');
  }
  const lastRun = await runSeed(`${PYRAMID} -o ${output}`, folder);

  expect(lastRun.status).toBe(0);
  const drawnCount = Number(/of which (\d+)/.exec(lastRun.stdout)[1]);
  expect(drawnCount).toBeGreaterThan(0);
  expect(drawnCount).toBeLessThan(TILE_COUNT);
  expect(await reference.ended).toBe(0);
  expect(tilesIn(join(folder, output))).toEqual(tilesIn(join(folder, 'reference')));
}

test('an archive whose seed is killed again and again ends as if it never was', async () => {
  const folder = folderWith(crowdedStyle());

  await expectRecoveryFromKills({
    folder,
    output: 'a.mbtiles',
    measure: measureLogBytes,
    growths: [1, 1_500_000],
  });

  const integrity = query(join(folder, 'a.mbtiles'), 'PRAGMA integrity_check');
  expect(integrity).toEqual([{ integrity_check: 'ok' }]);
});

test('a folder whose seed is killed again and again ends as if it never was', async () => {
  const folder = folderWith(crowdedStyle());

  await expectRecoveryFromKills({
    folder,
    output: 'tiles',
    measure: countEntries,
    growths: [1, 40],
  });
});

test('Ctrl+C leaves one whole file, and says how to go on', async () => {
  const folder = folderWith(DOT_FILES);
  const line = 'dot.geojson --zooms 12 --bbox -180,-90,180,90 -o a.mbtiles --workers 1';
  const run = startSeed(line, folder);
  const hasStarted = () => existsSync(join(folder, 'a.mbtiles-wal'));
  await expect.poll(hasStarted, { timeout: 30_000 }).toBe(true);

  const status = await run.stop('SIGINT');

  expect(status).toBe(1);
  expect(run.stderr).toContain('the same command goes on');
  expect(readdirSync(folder).sort()).toEqual(['a.mbtiles', 'dot.geojson']);
});
