import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { compareWithSnapshot } from '../support/snapshot.js';

/** A PNG of one opaque pixel, with this much red. */
function onePixelPng(red) {
  const png = new PNG({ width: 1, height: 1 });
  png.data = Buffer.from([red, 0, 0, 255]);
  return PNG.sync.write(png);
}

test('a difference of one level in one channel fails', () => {
  const folder = folderWith({ 'dot.png': onePixelPng(100) });

  const problem = compareWithSnapshot(onePixelPng(101), 'dot', { folder, write: 'new' });

  expect(problem).toMatch(/^1 pixels differ/);
});

test('a failure writes the actual image and a diff', () => {
  const folder = folderWith({ 'dot.png': onePixelPng(100) });

  compareWithSnapshot(onePixelPng(101), 'dot', { folder, write: 'new' });

  const written = readdirSync(join(folder, 'failures')).sort();
  expect(written).toEqual(['dot.actual.png', 'dot.diff.png']);
});

test('in CI, a missing reference fails and is not written', () => {
  const folder = folderWith();

  const problem = compareWithSnapshot(onePixelPng(1), 'dot', { folder, write: 'none' });

  expect(problem).toMatch(/missing/);
  expect(existsSync(join(folder, 'dot.png'))).toBe(false);
});

test('updating replaces the reference', () => {
  const folder = folderWith({ 'dot.png': onePixelPng(100) });

  compareWithSnapshot(onePixelPng(7), 'dot', { folder, write: 'all' });

  const problem = compareWithSnapshot(onePixelPng(7), 'dot', { folder, write: 'none' });
  expect(problem).toBeUndefined();
});
