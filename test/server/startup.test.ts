import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { startBurin } from '../support/processes.js';
import { startOwnService } from './own-service.js';

test('with no input it serves the world, on loopback', async () => {
  const { client } = await startOwnService('--workers 1');

  const response = await client.get('/styles/world/0/0/0.png');

  expect(new URL(client.url).hostname).toBe('127.0.0.1');
  expect(response.status).toBe(200);
});

test('a map that cannot be opened stops it at the start', async () => {
  const run = startBurin(['serve', 'absent.json', '--port', '0'], folderWith());

  expect(await run.ended).toBe(1);
  expect(run.stderr).toMatch(/cannot read .*absent\.json/);
});
