import { createHash, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, dirname, extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DataFile } from '../formats/reading.js';
import type { ViewOptions } from '../geometry/camera.js';
import { findAllowed, WEB_URL } from '../node/allowed.js';
import { NODE } from '../node/platform.js';
import { moduleSource } from '../node/plugins/module-source.js';
import type { MapInput, QuickMapOptions } from '../quick-map/quick-map.js';
import type { Range } from '../sources/platform.js';

export interface ViewSite {
  readonly inputs: readonly MapInput[];
  readonly options: QuickMapOptions;
  readonly view: ViewOptions;
  readonly plugin: string | undefined;
  readonly fonts: readonly string[];
  readonly allow: readonly string[];
  readonly port: number;
}

type Body = readonly [mediaType: string, content: string | Uint8Array];

/** The browser's files are built into the same folder as this one. */
const HERE = import.meta.url;
const SCRIPT = 'text/javascript; charset=utf-8';
const BYTES = 'application/octet-stream';
const IMPORT_MAP = '{"imports":{"burin":"./-/burin/burin.standalone.js"}}';
const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Burin</title><link rel="icon" href="data:,">
<style>html, body { height: 100%; margin: 0 }</style>
<script type="importmap">${IMPORT_MAP}</script><script type="module" src="-/start.js"></script><body></body></html>`;

/** Serves the page on loopback, under a path that no other page or user can guess, and gives its address. */
export async function serveView(site: ViewSite): Promise<string> {
  const root = `/${randomBytes(12).toString('hex')}/`;
  const allowed = site.allow
    .filter((place) => WEB_URL.test(place))
    .map((place) => new URL(place))
    .map(
      ({ origin, pathname }) =>
        origin + pathname.replace(/\/?$/, '/').replace(/[;,]/g, encodeURIComponent),
    );
  // A style may have its tiles anywhere.
  const policy = `default-src 'self' data: blob: ${allowed.join(' ')}; ${stylesOf(site).length > 0 ? 'connect-src *;' : ''} style-src 'unsafe-inline'; script-src 'self' 'wasm-unsafe-eval' 'sha256-${createHash('sha256').update(IMPORT_MAP).digest('base64')}'`;
  const server = createServer((request, response) => {
    const [path] = request.url!.split('?');
    const [, first, last] =
      /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '')?.map(Number) ?? [];
    const range = first === undefined ? undefined : { offset: first, length: last - first + 1 };
    const found = path.startsWith(root)
      ? bodyAt(path.slice(root.length), site, range)
      : Promise.reject(new Error());
    found.then(
      ([type, content]) =>
        response
          .writeHead(range && path.includes('/-/file/') ? 206 : 200, {
            'content-type': type,
            'content-security-policy': policy,
            'x-content-type-options': 'nosniff',
            'referrer-policy': 'no-referrer',
          })
          .end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening, fail) =>
    server
      .once('error', (cause) =>
        fail(new Error(`cannot listen on port ${site.port}: ${cause.message}`, { cause })),
      )
      .listen(site.port, '127.0.0.1', listening),
  );
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${root}`;
}

async function bodyAt(
  encodedPath: string,
  site: ViewSite,
  range: Range | undefined,
): Promise<Body> {
  const path = decodeURIComponent(encodedPath);
  const [, kind, name] = /^-\/(\w+)\/(.+)$/.exec(path) ?? [];
  if (path === '') return ['text/html; charset=utf-8', PAGE];
  if (path === '-/start.js') return [SCRIPT, startScript(site)];
  if (kind === 'input') {
    const [index, sidecar] = name.split('.');
    const file = site.inputs[Number(index)] as DataFile;
    return [BYTES, (sidecar ? file.sidecars!.get(sidecar)! : file.bytes).subarray()];
  }
  if (kind === 'font') return [BYTES, await readFile(site.fonts[Number(name)])];
  if (kind === 'file') {
    const folders = stylesOf(site).flatMap((style) =>
      typeof style === 'string' && !WEB_URL.test(style) ? dirname(`${style.split('{')[0]}_`) : [],
    );
    return [
      BYTES,
      (await NODE.readFile!(
        pathToFileURL(
          await findAllowed(fileURLToPath(`file:///${encodedPath.slice('-/file/'.length)}`), [
            ...folders,
            ...site.allow,
          ]),
        ),
        range,
      ))!,
    ];
  }
  if (kind === 'burin' && /^[\w.-]+\.(js|wasm)$/.test(name))
    return [
      name.endsWith('.js') ? SCRIPT : 'application/wasm',
      await readFile(new URL(name, HERE)),
    ];
  if (kind === 'plugin' && site.plugin)
    return [SCRIPT, await pluginModule(name, dirname(site.plugin))];
  return [
    extname(path) === '.svg' ? 'image/svg+xml' : BYTES,
    await readFile(await findAllowed(path, site.allow)),
  ];
}

async function pluginModule(name: string, folder: string): Promise<string> {
  const path = await findAllowed(name, [folder]).catch(() =>
    findAllowed(`${name.replace(/\.js$/, '')}.ts`, [folder]),
  );
  if (!/\.m?[jt]s$/.test(path)) throw new Error('only modules are served');
  return moduleSource(path);
}

function stylesOf({ inputs, options: { basemap = 'world' } }: ViewSite): (string | object)[] {
  return [
    ...inputs.flatMap((input) => ('style' in input ? [input.style] : [])),
    ...(basemap === 'world' ? [] : [basemap]),
  ];
}

/** The page reads a local style, and the files beside it, through this server. */
function served<T extends string | object | undefined>(style: T): T | string {
  return typeof style !== 'string' || style === 'world' || WEB_URL.test(style)
    ? style
    : `-/file${pathToFileURL(style).pathname.replace(/%7B/g, '{').replace(/%7D/g, '}')}`;
}

function startScript({ inputs, options, view, plugin, fonts }: ViewSite): string {
  const page = {
    inputs: inputs.map((input, i) =>
      'style' in input
        ? { name: input.name, style: served(input.style) }
        : { name: input.name, url: `-/input/${i}`, sidecars: [...(input.sidecars?.keys() ?? [])] },
    ),
    options: { ...options, basemap: served(options.basemap) },
    fonts: fonts.map((_, i) => `-/font/${i}`),
    view,
  };
  const renderers = plugin
    ? `(await import(${JSON.stringify(`./plugin/${encodeURIComponent(basename(plugin))}`)})).default`
    : 'undefined';
  return `import { MapViewer } from 'burin';
try {
  window.viewer = await MapViewer[Symbol.for('burin.showViewPage')](${JSON.stringify(page)}, ${renderers});
} catch (error) {
  document.body.textContent = error.message;
}`;
}
