import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A server on loopback that lasts as long as the test. It gives its URL, and the requests that it has had. */
export async function serve(handle) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    handle(request, response);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

const MEDIA_TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

export const serveFolder = (...given) => serve(fromFolder(...given));

export function fromFolder(folder, headers = {}) {
  return (request, response) => {
    const path = join(folder, decodeURIComponent(request.url.split('?')[0]));
    readFile(path).then(
      (bytes) =>
        response
          .writeHead(200, {
            'content-type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
            ...headers,
          })
          .end(bytes),
      () => response.writeHead(404).end(),
    );
  };
}
