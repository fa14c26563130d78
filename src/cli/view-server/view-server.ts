import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Range } from '../../sources/platform.js';
import { buildSecurityPolicy } from './view-page.js';
import { readResource } from './view-resources.js';
import type { ViewSite } from './view-site.js';

const LOOPBACK = '127.0.0.1';
const SECRET_BYTES = 12;

/**
 * Serves the page of `burin view` on loopback, and returns its URL. Everything is below a random
 * path, so that no other web page or user of this machine can read the files.
 */
export async function startViewServer(site: ViewSite, port: number): Promise<string> {
  const root = `/${randomBytes(SECRET_BYTES).toString('hex')}/`;
  const securityHeaders = {
    'content-security-policy': buildSecurityPolicy(site),
    'x-content-type-options': 'nosniff',
    // A Referer header would tell tile servers the random path.
    'referrer-policy': 'no-referrer',
  };

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path] = request.url!.split('?');
    const range = parseRangeHeader(request.headers.range);
    const resource = path.startsWith(root)
      ? await readResource(path.slice(root.length), site, range).catch(() => undefined)
      : undefined;
    if (!resource) {
      response.writeHead(404).end();
      return;
    }

    const isPartial = range !== undefined && path.includes('/-/file/');
    const headers = { 'content-type': resource.mediaType, ...securityHeaders };
    response.writeHead(isPartial ? 206 : 200, headers).end(resource.content);
  }

  const server = createServer((request, response) => {
    void answer(request, response);
  });
  await listen(server, port);
  const address = server.address() as AddressInfo;
  return `http://${LOOPBACK}:${address.port}${root}`;
}

/** Takes only the form that the viewer sends for archives: one range, with both its ends. */
function parseRangeHeader(header = ''): Range | undefined {
  const match = /^bytes=(\d+)-(\d+)$/.exec(header);
  if (!match) return undefined;

  const firstByte = Number(match[1]);
  const lastByte = Number(match[2]);
  return { offset: firstByte, length: lastByte - firstByte + 1 };
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    server.once('error', (cause) => {
      reject(new Error(`cannot listen on port ${port}: ${cause.message}`, { cause }));
    });
    server.listen(port, LOOPBACK, resolve);
  });
}
