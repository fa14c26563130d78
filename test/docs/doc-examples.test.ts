// Runs the examples in the documentation as a user would, in a project with Burin installed.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { blocksIn } from '../support/doc-blocks.js';
import { projectWithBurin } from '../support/installed.js';
import { startService } from '../support/processes.js';

const project = projectWithBurin();
afterAll(() => rmSync(project, { recursive: true }));

/** Runs a shell command in the project, with `burin` on the PATH. */
function runInProject(command) {
  const PATH = join(project, 'node_modules/.bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH };
  return spawnSync(command, { cwd: project, shell: true, encoding: 'utf8', env });
}

// The programs that use the viewer need a browser, so test/viewer runs those.
const nodePrograms = blocksIn('js').filter(([, code]) => !code.includes('burin/viewer'));

test.each(nodePrograms)('a program in %s runs', (_page, code) => {
  writeFileSync(join(project, 'example.mjs'), code);

  const { status, stderr } = runInProject('node example.mjs');

  expect(stderr).toBe('');
  expect(status).toBe(0);
});

const shellLines = blocksIn('sh').flatMap(([, code]) => code.split('\n'));
// The other commands never end, or need Redis.
const runnableCommands = shellLines.filter(
  (line) => /burin (render|seed)/.test(line) && !line.includes('--redis'),
);

test.each(runnableCommands)('a command runs: %s', (command) => {
  const { status, stderr } = runInProject(command.replace(/^npx /, ''));

  expect(stderr).toBe('');
  expect(status).toBe(0);
});

/** The example in docs/service.md: a line that runs `burin serve`, and then lines that run curl. */
function readServiceExample() {
  const [, code] = blocksIn('sh').find(
    ([page, text]) => page === 'docs/service.md' && text.includes('curl'),
  );
  const [serveCommand, ...curlCommands] = code.trim().split('\n');
  const [_burin, _serve, ...serveArgs] = serveCommand.split(' ');
  return { serveArgs, curlCommands };
}

/** Sends the request of a curl command to the service at `serviceUrl`. */
function sendRequest(curlCommand, serviceUrl) {
  const [, path] = /'http:\/\/localhost:8080([^']*)'/.exec(curlCommand);
  const body = /-d '([^']*)'/.exec(curlCommand)?.[1];
  if (!body) return fetch(serviceUrl + path);

  const headers = { 'content-type': 'application/json' };
  return fetch(serviceUrl + path, { method: 'POST', body, headers });
}

test("the service's examples are answered with images", async () => {
  const { serveArgs, curlCommands } = readServiceExample();
  const service = await startService(serveArgs, project);
  onTestFinished(() => service.stop());

  for (const curlCommand of curlCommands) {
    const response = await sendRequest(curlCommand, service.url);

    expect(response.status, curlCommand).toBe(200);
    expect(response.headers.get('content-type'), curlCommand).toMatch(/image|pdf/);
  }
});
