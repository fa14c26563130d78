import { createServer } from 'node:http';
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
