import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const DECLARATIONS_FOLDER = 'dist/types';
const BLOCK_COMMENT = /\/\*[^]*?\*\//g;

/** The options of a user's strict project, in place of Burin's own tsconfig.json. */
const COMPILER_FLAGS = [
  '--ignoreConfig',
  '--noEmit',
  '--strict',
  ['--module', 'nodenext'],
  ['--target', 'es2022'],
  ['--types', 'node'],
].flat();

function typeCheck(file) {
  const args = ['node_modules/typescript/bin/tsc', ...COMPILER_FLAGS, file];
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

function usesAny(declarationFile) {
  const text = readFileSync(join(DECLARATIONS_FOLDER, declarationFile), 'utf8');
  const code = text.replace(BLOCK_COMMENT, '');
  return /\bany\b/.test(code);
}

test.each([
  ['renderers and cases have to cover the features', 'renderer-coverage.ts'],
  ['loaders and tile classes are checked', 'sources.ts'],
  ["d3's types accept a pen", 'd3-pen.ts'],
  ['ordinary mistakes are errors', 'ordinary-mistakes.ts'],
  ['correct programs compile', 'correct-programs.ts'],
  ['a plugin can declare its own part of a style', 'plugin-types.ts'],
])('in the types, %s', (_claim, file) => {
  const { stdout, status } = typeCheck(join('test/package', file));

  expect(stdout).toBe('');
  expect(status).toBe(0);
});

test('the declarations have no "any"', () => {
  const files = readdirSync(DECLARATIONS_FOLDER, { recursive: true });
  const declarationFiles = files.filter((file) => file.endsWith('.d.ts'));

  expect(declarationFiles.filter(usesAny)).toEqual([]);
});
