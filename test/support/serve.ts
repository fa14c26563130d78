// HTTP servers on loopback, which stand in for tile servers and web sites.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { onTestFinished } from 'vitest';

const MEDIA_TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
};

/** Starts a server that lasts as long as the test. Gives its `url`, and its `requests` so far. */
export async function serve(handleRequest) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    handleRequest(request, response);
  });
  server.listen(0, '127.0.0.1');
  await once(server, 'listening');

  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** Serves the files in a folder, for as long as the test lasts. */
export function serveFolder(folder, headers) {
  return serve(fromFolder(folder, headers));
}

/** Makes a request handler that answers with the files in a folder, and adds `headers` to each. */
export function fromFolder(folder, headers = {}) {
  return async (request, response) => {
    const [urlPath] = request.url.split('?');
    const path = join(folder, decodeURIComponent(urlPath));
    const bytes = await readFile(path).catch(() => undefined);
    if (!bytes) {
      response.writeHead(404).end();
      return;
    }

    const mediaType = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': mediaType, ...headers }).end(bytes);
  };
}
