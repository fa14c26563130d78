import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { blocksIn, PAGES } from '../support/doc-blocks.js';
import { projectWithBurin } from '../support/installed.js';
import { startService } from '../support/processes.js';

const cwd = projectWithBurin();
afterAll(() => rmSync(cwd, { recursive: true }));

function run(command) {
  const { status, stderr } = spawnSync(command, {
    cwd,
    shell: true,
    encoding: 'utf8',
    env: { ...process.env, PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH },
  });
  return { status, stderr };
}

test.each(blocksIn('js').filter(([, code]) => !code.includes('burin/viewer')))(
  'a program in %s runs',
  (_, code) => {
    writeFileSync(join(cwd, 'example.mjs'), code);
    expect(run('node example.mjs')).toEqual({ status: 0, stderr: '' });
  },
);

test.each(
  blocksIn('sh')
    .flatMap(([, code]) => code.split('\n'))
    .filter((line) => /burin (render|seed)/.test(line) && !line.includes('--redis')),
)('%s', (line) => {
  expect(run(line.replace(/^npx /, ''))).toEqual({ status: 0, stderr: '' });
});

test('the wind example is shown whole, and is under 30 lines', () => {
  const source = readFileSync('examples/wind/wind.ts', 'utf8');
  expect(blocksIn('ts')).toContainEqual(['docs/extending.md', source]);
  expect(source.split('\n').length).toBeLessThan(30);
});

test('every flag is in the docs', () => {
  const flags = ['render', 'view', 'serve', 'seed', 'worker'].flatMap((command) =>
    spawnSync(process.execPath, ['dist/cli.js', command, '--help'], {
      encoding: 'utf8',
    }).stdout.match(/--[a-z-]+/g),
  );
  const page = ['command-line', 'service', 'seeding']
    .map((name) => readFileSync(`docs/${name}.md`, 'utf8'))
    .join();
  expect(flags.filter((flag) => flag !== '--help' && !page.includes(flag))).toEqual([]);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
    ([, target]) => join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test("the service's examples are answered with images", async () => {
  const [[, code]] = blocksIn('sh').filter(
    ([page, text]) => page === 'docs/service.md' && text.includes('curl'),
  );
  const [serve, ...requests] = code.trim().split('\n');
  const { url, stop } = await startService(serve.split(' ').slice(2), cwd);
  for (const request of requests) {
    const [, address] = /'http:\/\/localhost:8080([^']*)'/.exec(request);
    const body = /-d '([^']*)'/.exec(request)?.[1];
    const response = await fetch(
      url + address,
      body && { method: 'POST', body, headers: { 'content-type': 'application/json' } },
    );
    expect([address, response.status, response.headers.get('content-type')]).toEqual([
      address,
      200,
      expect.stringMatching(/image|pdf/),
    ]);
  }
  await stop();
});
