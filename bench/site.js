import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';

export const ROOT = new URL('..', import.meta.url);
const MEDIA_TYPES = {
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '': 'text/html',
};
const PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin:0"><div id="map" style="position:absolute;inset:0;overflow:hidden"></div>';

/** Serves the project's files on loopback, and what `made` gives for a path. */
export async function serve(made) {
  const server = createServer(({ url: query }, response) => {
    const [path] = query.split('?');
    const file = new URL(`.${path}`, ROOT);
    const body =
      path === '/'
        ? PAGE
        : (made(path, url) ?? (existsSync(file) ? readFileSync(file) : undefined));
    response
      .writeHead(body ? 200 : 404, {
        'content-type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
      })
      .end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, close: () => server.close() };
}

/** Opens a page, and gives a way to call what a module of bench/pages exports in it. */
export async function openPage(browser, url, viewport, module) {
  const page = await browser.newPage({ viewport });
  page.on('pageerror', (error) => console.error(error));
  await page.goto(url);
  return {
    page,
    call: (step, ...args) =>
      page.evaluate(
        async ([module, step, args]) => (await import(`/bench/pages/${module}`))[step](...args),
        [module, step, args],
      ),
  };
}
