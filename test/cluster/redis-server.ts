import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { folderWith } from '../support/folder.js';

const HOST = '127.0.0.1';

/** Starts an empty Redis that saves nothing, and lasts until `stop` or the end of the test. */
export async function startRedis(wantedPort = 0) {
  const port = await findFreePort(wantedPort);
  const args = ['--port', port, '--bind', HOST, '--save', '', '--dir', folderWith()];
  const server = spawn('redis-server', args);
  await waitUntilReady(server);

  const client = new Redis(port, HOST);
  client.on('error', () => {});

  async function stop() {
    client.disconnect();
    server.kill('SIGKILL');
    if (server.signalCode === null) await once(server, 'exit');
  }
  onTestFinished(stop);
  return { url: `redis://${HOST}:${port}`, port, client, stop };
}

/** Port 0 stands for any. */
async function findFreePort(wantedPort) {
  const listener = createServer().listen(wantedPort, HOST);
  await once(listener, 'listening');
  const { port } = listener.address();
  await new Promise((resolve) => listener.close(resolve));
  return port;
}

function waitUntilReady(server) {
  return new Promise((resolve, reject) => {
    server.on('error', (cause) => {
      reject(new Error(`this test needs redis-server: ${cause.message}`));
    });
    server.stdout.on('data', (text) => {
      if (/Ready to accept/.test(text)) resolve();
    });
  });
}
