import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { objectionTo } from '../../scripts/import-direction.js';
import { folderWith } from '../support/folder.js';

test('the compiler checks that renderers and cases cover the features', () => {
  const flags = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--types',
    'node',
  ];
  const { stdout, status } = spawnSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', ...flags, 'test/types/coverage.ts'],
    { encoding: 'utf8' },
  );
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('the API is as api/ reports it; after a change that is meant, run "npm run api"', () => {
  const fresh = folderWith();
  const textsIn = (folder) =>
    Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
  expect(
    spawnSync(process.execPath, ['scripts/api-report.js', fresh], { encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stderr: '' });
  expect(textsIn(fresh)).toEqual(textsIn('api'));
});

test('the declarations have no "any"', () => {
  const files = readdirSync('dist/types', { recursive: true }).filter((file) =>
    file.endsWith('.d.ts'),
  );
  expect(
    files.filter((file) =>
      /\bany\b/.test(readFileSync(join('dist/types', file), 'utf8').replace(/\/\*[^]*?\*\//g, '')),
    ),
  ).toEqual([]);
});

test.each([
  ['features/point-feature.ts', '../src/style/style.js'],
  ['src/engine/layer.ts', '../../features/point-feature.js'],
  ['src/engine/layer.ts', '../surfaces/raster/canvas.js'],
  ['renderers/standard.ts', 'node:fs'],
  ['src/node/index.ts', 'pixi.js'],
])('the lint rule stops %s from importing %s', (from, specifier) => {
  expect(objectionTo(from, specifier)).toBeTypeOf('string');
});
