// The text of the documentation keeps up with the project.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksIn, PAGES } from '../support/doc-blocks.js';

const COMMANDS = ['render', 'view', 'serve', 'seed', 'worker'];
const COMMAND_PAGES = ['docs/command-line.md', 'docs/service.md', 'docs/seeding.md'];

/** A Markdown link to a file. The group is the file's path, without any "#fragment". */
const LINK_TO_FILE = /\]\((?!https?:|#)([^)#]+)/g;

const readText = (path) => readFileSync(path, 'utf8');

function listFlags(command) {
  const args = ['dist/cli.js', command, '--help'];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return stdout.match(/--[a-z-]+/g);
}

test.each([
  ['wind', 'docs/extending.md'],
  ['railway', 'docs/sources.md'],
  ['pulse', 'docs/animation.md'],
])('the %s example is shown whole in %s', (name, page) => {
  const source = readText(`examples/${name}/${name}.ts`);

  expect(blocksIn('ts')).toContainEqual([page, source]);
});

test('the wind example is under 30 lines', () => {
  const lines = readText('examples/wind/wind.ts').split('\n');

  expect(lines.length).toBeLessThan(30);
});

test('every flag is in the docs', () => {
  const flags = COMMANDS.flatMap(listFlags).filter((flag) => flag !== '--help');
  const docs = COMMAND_PAGES.map(readText).join();

  const undocumentedFlags = flags.filter((flag) => !docs.includes(flag));

  expect(undocumentedFlags).toEqual([]);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const links = readText(page).matchAll(LINK_TO_FILE);
  const targets = Array.from(links, ([, path]) => join(dirname(page), path));

  const missingTargets = targets.filter((target) => !existsSync(target));

  expect(missingTargets).toEqual([]);
});
