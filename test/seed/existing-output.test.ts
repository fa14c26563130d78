import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { tilesIn } from '../support/tile-stores.js';
import { DOT_FILES, runSeed } from './run-seed.js';

test('an archive grows by more zooms', async () => {
  const folder = folderWith(DOT_FILES);
  await runSeed('dot.geojson --zooms 2 -o a.mbtiles --workers 1', folder);

  await runSeed('dot.geojson --zooms 0-3 -o a.mbtiles --workers 1', folder);

  const tiles = Object.keys(tilesIn(join(folder, 'a.mbtiles')));
  expect(tiles).toEqual(['0/0/0', '1/1/0', '2/2/1', '3/5/3']);
});

test('an archive refuses the tiles of another map, and is left as it was', async () => {
  const folder = folderWith(DOT_FILES);
  await runSeed('dot.geojson --zooms 0-3 -o a.mbtiles --workers 1', folder);
  const bytesBefore = readFileSync(join(folder, 'a.mbtiles'));
  writeFileSync(join(folder, 'dot.geojson'), '{"type":"Point","coordinates":[1,1]}');

  const run = await runSeed('dot.geojson --zooms 4 -o a.mbtiles --workers 1', folder);

  expect(run.status).toBe(1);
  expect(run.stderr).toContain('tiles of another style');
  expect(readFileSync(join(folder, 'a.mbtiles')).equals(bytesBefore)).toBe(true);
});

test('a file that is not an archive is refused, and left as it was', async () => {
  const folder = folderWith({ ...DOT_FILES, 'notes.mbtiles': 'not tiles' });

  const run = await runSeed('dot.geojson --zooms 0 -o notes.mbtiles --workers 1', folder);

  expect(run.status).toBe(1);
  expect(run.stderr).toContain('as MBTiles');
  expect(readFileSync(join(folder, 'notes.mbtiles'), 'utf8')).toBe('not tiles');
});

describe('a folder of format version 1', () => {
  const provenance = {
    version: 1,
    revision: 'cff190593d6dc9b489824f7dcfa53dfa',
    format: 'png',
    tileSize: 256,
    pixelRatio: 1,
  };
  const files = {
    ...DOT_FILES,
    'plugin.js': "export { standardRenderers as default } from 'burin'",
    'tiles/0/0/0.png': 'kept',
    'tiles/metadata.json': {
      bounds: '45,40,45,40',
      minzoom: '0',
      maxzoom: '0',
      burin: JSON.stringify(provenance),
    },
  };
  const line = 'dot.geojson --zooms 0-1 -o tiles --workers 1';

  test('is resumed, and keeps the tiles that it has', async () => {
    const folder = folderWith(files);

    const run = await runSeed(line, folder);

    expect(run.status).toBe(0);
    expect(run.stderr).toBe('');
    expect(run.stdout).toContain('2 tiles, of which 1 was');
    expect(readFileSync(join(folder, 'tiles/0/0/0.png'), 'utf8')).toBe('kept');
  });

  test.each([
    ['--format jpg', 'seeded with --format png'],
    ['--plugin plugin.js', 'the plugin'],
  ])('refuses %s by naming what differs, and can still be resumed', async (flag, message) => {
    const folder = folderWith(files);

    const refused = await runSeed(`${line} ${flag}`, folder);
    const resumed = await runSeed(line, folder);

    expect(refused.stderr).toContain(message);
    expect(resumed.status).toBe(0);
    expect(resumed.stdout).toContain('2 tiles, of which 1 was');
  });
});
