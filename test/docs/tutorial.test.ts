// Follows docs/extending.md from an empty folder to a package that another program uses.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectWithBurin } from '../support/installed.js';

/** A sentence that ends by naming a file, and then a block. The groups are its path and text. */
const FILE_TO_WRITE = /[Ww]rite\s`([^`]+)`:\n\n```\w+\n([^]*?)^```/gm;

const project = projectWithBurin();
afterAll(() => rmSync(project, { recursive: true }));

function run(command) {
  const folders = [join(project, 'node_modules/.bin'), resolve('node_modules/.bin')];
  const PATH = [...folders, process.env.PATH].join(delimiter);
  // Outside CI, a first run writes its snapshots.
  const env = { PATH, HOME: project };
  const { status, stdout, stderr } = spawnSync(command, { cwd: project, shell: true, env });
  expect(status, `${stdout}${stderr}`).toBe(0);
  return stdout.toString();
}

beforeAll(() => {
  const page = readFileSync('docs/extending.md', 'utf8');
  for (const [, path, text] of page.matchAll(FILE_TO_WRITE)) {
    mkdirSync(join(project, dirname(path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  symlinkSync(resolve('node_modules/vitest'), join(project, 'node_modules/vitest'));
});

test('its tests pass, and write a snapshot', () => {
  const output = run('npm test');

  expect(output).toMatch(/Tests.*2 passed/);
  expect(existsSync(join(project, 'snapshots/east.png'))).toBe(true);
});

test('its package draws what its source does', () => {
  const installed = 'node_modules/burin-wind';
  run('npm pack');
  mkdirSync(join(project, installed));
  run(`tar -xzf burin-wind-1.0.0.tgz --strip-components=1 -C ${installed}`);

  const render = 'burin render examples/wind/wind.geojson --strict';
  run(`${render} --plugin src/wind.ts -o source.png`);
  run(`${render} --plugin ${installed}/dist/wind.js -o package.png`);

  const read = (file) => readFileSync(join(project, file));
  expect(read('package.png')).toEqual(read('source.png'));
  expect(existsSync(join(project, installed, 'dist/wind.d.ts'))).toBe(true);
});
