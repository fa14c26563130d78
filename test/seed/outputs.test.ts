import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { makeFolder } from '../support/folder.js';
import { startService } from '../support/processes.js';
import { hashOf, query, tilesIn } from '../support/tile-stores.js';
import { DOT_FILES, runSeed } from './run-seed.js';

// The same 21 tiles are seeded into an archive and a folder. The dot is in one tile of each of the
// three zooms, and the other 18 are blank.
const folder = makeFolder(DOT_FILES);
const archive = join(folder, 'a.mbtiles');
const runs = {};

beforeAll(async () => {
  for (const output of ['a.mbtiles', 'tiles']) {
    const line = `dot.geojson --zooms 0-2 --bbox -180,-90,180,90 -o ${output}`;
    runs[output] = await runSeed(line, folder);
  }
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each(['a.mbtiles', 'tiles'])('a seed into %s says how many tiles there are', (output) => {
  const run = runs[output];

  expect(run.status).toBe(0);
  expect(run.stderr).toBe('');
  expect(run.stdout).toContain('21 tiles');
});

test('an archive and a folder have the same tiles', () => {
  expect(tilesIn(join(folder, 'tiles'))).toEqual(tilesIn(archive));
});

test('a seeded tile is the one that the service gives', async () => {
  const service = await startService(['dot.geojson', '--workers', '1'], folder);
  onTestFinished(() => service.stop());

  const response = await fetch(`${service.url}/styles/dot/2/2/1.png`);

  const servedTile = Buffer.from(await response.arrayBuffer());
  expect(tilesIn(archive)['2/2/1']).toBe(hashOf(servedTile));
});

test('an archive stores identical tiles once', () => {
  expect(query(archive, 'SELECT * FROM images')).toHaveLength(3 + 1);
});

test('a folder links identical tiles to one file', () => {
  expect(statSync(join(folder, 'tiles/2/0/0.png')).nlink).toBe(18);
});

test("an archive's metadata has its name, format and zooms", () => {
  const rows = query(archive, 'SELECT * FROM metadata');

  const metadata = Object.fromEntries(rows.map(({ name, value }) => [name, value]));
  expect(metadata).toMatchObject({ name: 'dot', format: 'png', minzoom: '0', maxzoom: '2' });
});

test('no lock or journal is left beside the outputs', () => {
  expect(readdirSync(folder).sort()).toEqual(['a.mbtiles', 'dot.geojson', 'tiles']);
});
