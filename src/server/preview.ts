import { readFile } from 'node:fs/promises';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { PREVIEW_HTML, PREVIEW_SCRIPT } from './preview-page.js';

/**
 * The standalone viewer is built into the same folder as this file. The URL is kept in a constant
 * because Vite takes `new URL(name, import.meta.url)` for an asset to bundle.
 */
const MODULE_URL = import.meta.url;

const PART_NAME = /^[\w-]+\.js$/;
const CACHE_CONTROL = 'public, max-age=3600';
const JAVASCRIPT = 'text/javascript; charset=utf-8';
const SECURITY_POLICY =
  "default-src 'self' data: blob:; style-src 'unsafe-inline'; script-src 'self' 'wasm-unsafe-eval'";

/** Adds a page at / that shows the served maps in the viewer, and the scripts that it loads. */
export function addPreviewRoutes(app: FastifyInstance): void {
  app.get('/', (_request, reply) => {
    reply.type('text/html; charset=utf-8').header('content-security-policy', SECURITY_POLICY);
    return reply.send(PREVIEW_HTML);
  });

  app.get('/-/preview.js', (_request, reply) => reply.type(JAVASCRIPT).send(PREVIEW_SCRIPT));

  app.get('/-/burin.standalone.js', (_request, reply) => sendBuilt('burin.standalone.js', reply));

  // These are the parts of the viewer that it loads when it needs them.
  app.get<{ Params: { part: string } }>('/-/standalone-:part', ({ params: { part } }, reply) =>
    PART_NAME.test(part) ? sendBuilt(`standalone-${part}`, reply) : reply.callNotFound(),
  );
}

async function sendBuilt(name: string, reply: FastifyReply): Promise<void> {
  const script = await readFile(new URL(name, MODULE_URL)).catch(() => undefined);
  if (script) await reply.type(JAVASCRIPT).header('cache-control', CACHE_CONTROL).send(script);
  else reply.callNotFound();
}
