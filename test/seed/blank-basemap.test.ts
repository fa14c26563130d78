import { expect, test } from 'vitest';
import { rasterStyle, RED_TILE } from '../maplibre/fixtures.js';
import { folderWith } from '../support/folder.js';
import { runSeed } from './run-seed.js';

const SEED = 'style.json --zooms 1-2 --bbox -180,-85,180,85 --workers 1 --strict -o out';

function folderWithTile(path) {
  const style = rasterStyle({ tiles: ['tiles/{z}/{x}/{y}.png'] });
  return folderWith({ 'style.json': style, [path]: RED_TILE });
}

test('a seed in which only some tiles are blank passes --strict', async () => {
  const { status, stderr } = await runSeed(SEED, folderWithTile('tiles/1/0/0.png'));
  expect(stderr).toBe('');
  expect(status).toBe(0);
});

test('a seed in which every tile is blank fails --strict', async () => {
  const { status, stderr } = await runSeed(SEED, folderWithTile('tiles/misnamed.png'));
  expect(stderr).toContain('every tile in view is missing');
  expect(status).toBe(1);
});
