// Serves the project to a browser, and runs the modules of bench/pages in it.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const ROOT_URL = new URL('..', import.meta.url);

/** By file extension. The page's own path, "/", has none. */
const MEDIA_TYPES = {
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '': 'text/html',
};

const PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin:0">' +
  '<div id="map" style="position:absolute;inset:0;overflow:hidden"></div>';

function readProjectFile(path) {
  const file = new URL(`.${path}`, ROOT_URL);
  return existsSync(file) ? readFileSync(file) : undefined;
}

/**
 * Serves an empty page and the project's files on loopback. `generateBody(path, siteUrl)` may give
 * the body for any other path, or undefined to leave that path to the files.
 */
export async function startSite(generateBody = () => undefined) {
  const server = createServer();
  server.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  function findBody(path) {
    if (path === '/') return PAGE;
    return generateBody(path, url) ?? readProjectFile(path);
  }

  server.on('request', (request, response) => {
    const [path] = request.url.split('?');
    const body = findBody(path);
    const mediaType = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'content-type': mediaType });
    response.end(body);
  });

  return { url, close: () => server.close() };
}

/** Playwright sends this function to the page, and runs it there. */
async function callExport({ moduleFile, exportName, args }) {
  const module = await import(`/bench/pages/${moduleFile}`);
  return module[exportName](...args);
}

/**
 * Opens the site in a new `page`. `call(exportName, ...args)` calls, in that page, a function that
 * `moduleFile` in bench/pages exports.
 */
export async function openPage(browser, { url, viewport, moduleFile }) {
  const page = await browser.newPage({ viewport });
  page.on('pageerror', (error) => console.error(error));
  await page.goto(url);

  const call = (exportName, ...args) => page.evaluate(callExport, { moduleFile, exportName, args });
  return { page, call };
}
