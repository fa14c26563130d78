import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { runSeed } from './run-seed.js';

test.each([
  ['--zooms 5-2 -o a', /rising range/],
  ['--zooms 1 -o a.pmtiles', /end it in .mbtiles/],
  ['--zooms 1 -o a --bbox 0,9,1,1', /west, south/],
  ['--zooms 1 -o a --redis localhost', /redis:\/\//],
])('burin seed %s is wrong usage', async (line, message) => {
  const run = await runSeed(line, folderWith());

  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(message);
});
