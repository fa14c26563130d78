// Serves the project to a browser, and runs the modules of bench/pages in it.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, relative, sep } from 'node:path';

const ROOT_URL = new URL('..', import.meta.url);

/** Where `startFolderSite` serves its folder. */
const FOLDER_PREFIX = '/folder/';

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

/** A PMTiles archive is read in ranges, and a tile's file may be gzipped. */
function sendBody(body, request, response) {
  const range = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '');
  if (!body) {
    response.writeHead(404).end();
  } else if (range) {
    const [, firstByte, lastByte] = range.map(Number);
    response.writeHead(206).end(body.subarray(firstByte, lastByte + 1));
  } else {
    const isGzipped = body[0] === 0x1f && body[1] === 0x8b;
    if (isGzipped) response.setHeader('content-encoding', 'gzip');
    response.end(body);
  }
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
    response.setHeader('content-type', mediaType);
    sendBody(body, request, response);
  });

  return { url, close: () => server.close() };
}

/** Serves a folder as well as the project. `urlOf(file)` gives the URL of a file in that folder. */
export async function startFolderSite(folder) {
  // An archive is asked for once for each tile, so it is read from the disk only once.
  const bodies = new Map();

  function readFolderFile(path) {
    if (!path.startsWith(FOLDER_PREFIX)) return undefined;
    const file = join(folder, decodeURIComponent(path.slice(FOLDER_PREFIX.length)));
    const isInFolder = !relative(folder, file).startsWith('..');
    if (isInFolder && !bodies.has(file) && existsSync(file)) bodies.set(file, readFileSync(file));
    return bodies.get(file);
  }

  const site = await startSite(readFolderFile);
  const urlOf = (file) => site.url + FOLDER_PREFIX + relative(folder, file).replaceAll(sep, '/');
  return { ...site, urlOf };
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
