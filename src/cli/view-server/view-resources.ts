// What the server of `burin view` gives for each path below its root:
//
//   (nothing)           the page
//   -/start.js          the page's script
//   -/input/N           the Nth data file; -/input/N.dbf is one of its sidecar files
//   -/font/N            the Nth font
//   -/file/PATH         a local style or archive, or a file that it names, by its absolute path
//   -/mbtiles/PART/PATH the "info" of a local MBTiles file, or its tile "Z-X-Y"
//   -/burin/NAME        one of Burin's own built files
//   -/plugin/NAME       the plugin, or a module that it imports
//   anything else       a file in a folder that --allow names, such as an icon

import { readFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DataFile } from '../../formats/reading.js';
import { findAllowed, WEB_URL } from '../../node/allowed.js';
import { NODE } from '../../node/platform.js';
import { moduleSource } from '../../node/plugins/module-source.js';
import type { Range } from '../../sources/platform.js';
import { buildStartScript, VIEW_HTML } from './view-page.js';
import { listStyles, type ViewSite } from './view-site.js';

export interface Resource {
  readonly mediaType: string;
  readonly content: string | Uint8Array;
}

/**
 * The browser's files are built into the same folder as this one. The URL is kept in a constant
 * because Vite takes `new URL(name, import.meta.url)` for an asset to bundle.
 */
const MODULE_URL = import.meta.url;

const HTML = 'text/html; charset=utf-8';
const JAVASCRIPT = 'text/javascript; charset=utf-8';
const JSON_TYPE = 'application/json';
const BINARY = 'application/octet-stream';

const BUILT_FILE_NAME = /^[\w.-]+\.(js|wasm)$/;

/** Rejects if there is no such resource, or it is not allowed. Only -/file/ heeds the range. */
export async function readResource(
  encodedPath: string,
  site: ViewSite,
  range: Range | undefined,
): Promise<Resource> {
  const path = decodeURIComponent(encodedPath);
  if (path === '') return { mediaType: HTML, content: VIEW_HTML };
  if (path === '-/start.js') return { mediaType: JAVASCRIPT, content: buildStartScript(site) };

  const [, kind, name] = /^-\/(\w+)\/(.+)$/.exec(path) ?? [];
  if (kind === 'input') return readInput(name, site);
  if (kind === 'font') return readFont(name, site);
  if (kind === 'file') return readStyleFile(encodedPath.slice('-/file/'.length), site, range);
  if (kind === 'mbtiles') return readMBTilesPart(encodedPath.slice('-/mbtiles/'.length), site);
  if (kind === 'burin' && BUILT_FILE_NAME.test(name)) return readBuiltFile(name);
  if (kind === 'plugin' && site.plugin) return readPluginModule(name, dirname(site.plugin));
  return readAllowedFile(path, site);
}

function readInput(name: string, { inputs }: ViewSite): Resource {
  const [index, sidecarExtension] = name.split('.');
  const file = inputs[Number(index)] as DataFile | undefined;
  const content = sidecarExtension ? file?.sidecars?.get(sidecarExtension) : file?.bytes;
  if (!content) throw new Error(`there is no input ${name}`);
  return { mediaType: BINARY, content };
}

async function readFont(index: string, { fonts }: ViewSite): Promise<Resource> {
  return { mediaType: BINARY, content: await readFile(fonts[Number(index)]) };
}

async function readStyleFile(
  encodedPath: string,
  site: ViewSite,
  range: Range | undefined,
): Promise<Resource> {
  const content = await NODE.readFile!(await findStyleFile(encodedPath, site), range);
  return { mediaType: BINARY, content: content! };
}

async function readMBTilesPart(encodedPartAndPath: string, site: ViewSite): Promise<Resource> {
  const [, part, encodedPath] = /^(info|\d+-\d+-\d+)\/(.+)$/.exec(encodedPartAndPath)!;
  const archive = await NODE.openMBTiles!(await findStyleFile(encodedPath, site));
  if (part === 'info') return { mediaType: JSON_TYPE, content: JSON.stringify(archive.info) };

  const [z, x, y] = part.split('-').map(Number);
  const content = await archive.read({ z, x, y }, new AbortController().signal, 1);
  if (!content) throw new Error(`there is no ${archive.nameOf({ z, x, y })}`);
  return { mediaType: BINARY, content };
}

/** A style may read the files in its own folder, besides those that --allow names. */
async function findStyleFile(encodedPath: string, site: ViewSite): Promise<URL> {
  const styleFolders = listStyles(site).filter(isLocalPath).map(folderOfStyle);
  const requestedPath = fileURLToPath(`file:///${encodedPath}`);
  return pathToFileURL(await findAllowed(requestedPath, [...styleFolders, ...site.allow]));
}

function isLocalPath(style: string | object): style is string {
  return typeof style === 'string' && !WEB_URL.test(style);
}

/** For a tile template such as tiles/{z}/{x}/{y}.png, it is the folder before the first brace. */
function folderOfStyle(path: string): string {
  const [fixedPart] = path.split('{');
  // A stand-in for the rest of the name keeps `dirname` from dropping the folder of "tiles/".
  return dirname(`${fixedPart}_`);
}

async function readBuiltFile(name: string): Promise<Resource> {
  const mediaType = name.endsWith('.js') ? JAVASCRIPT : 'application/wasm';
  return { mediaType, content: await readFile(new URL(name, MODULE_URL)) };
}

async function readPluginModule(name: string, pluginFolder: string): Promise<Resource> {
  // TypeScript imports "x.ts" as "x.js", or as "x".
  const typeScriptName = `${name.replace(/\.js$/, '')}.ts`;
  const folders = [pluginFolder];
  const path = await findAllowed(name, folders).catch(() => findAllowed(typeScriptName, folders));

  if (!/\.m?[jt]s$/.test(path)) throw new Error('only modules are served');
  return { mediaType: JAVASCRIPT, content: await moduleSource(path) };
}

async function readAllowedFile(path: string, { allow }: ViewSite): Promise<Resource> {
  // A browser recognises other images by their content, but an SVG only by its type.
  const mediaType = extname(path) === '.svg' ? 'image/svg+xml' : BINARY;
  const allowedPath = await findAllowed(path, allow);
  return { mediaType, content: await readFile(allowedPath) };
}
