import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';

/** The text of each file in a folder, by the file's name. */
function readFolder(folder) {
  const texts = {};
  for (const name of readdirSync(folder)) {
    texts[name] = readFileSync(join(folder, name), 'utf8');
  }
  return texts;
}

test('the API is as api/ reports it; after a change that is meant, run "npm run api"', () => {
  const freshReport = folderWith();

  const args = ['scripts/api-report.js', freshReport];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });

  expect(stderr).toBe('');
  expect(status).toBe(0);
  expect(readFolder(freshReport)).toEqual(readFolder('api'));
});

test('every public member has a doc comment', () => {
  const lines = Object.values(readFolder('api')).join('\n').split('\n');

  const undocumented = lines.filter((line) => line.includes('(undocumented)'));

  expect(undocumented).toEqual([]);
});
