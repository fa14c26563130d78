import { existsSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import type { Scene } from '../engine/scene.js';
import { compileStyle, type LoadStyleOptions } from '../maplibre/load-style.js';
import type { Platform, Range } from '../sources/fetcher.js';
import type { Font } from '../style/font.js';
import { fontFromBytes } from '../text/file-font.js';
import { checkAllowed, fetchAllowed, WEB_URL } from './allowed.js';
import { readBytes } from './files.js';
import { loadImage } from './images.js';
import { openMBTiles } from './mbtiles.js';

const MAX_UNZIPPED_BYTES = 512 << 20;

export const NODE: Platform = {
  async readFile(url, range) {
    try {
      // A tile is read in less time than it takes to ask the thread pool for it.
      return range ? await readRange(url, range) : readFileSync(url);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw error;
    }
  },
  lacksFile: (url) => !existsSync(url),
  openMBTiles,
  gunzip: (bytes) => gunzipSync(bytes, { maxOutputLength: MAX_UNZIPPED_BYTES }),
  decodeImage: loadImage,
};

interface Confinement {
  /** For a style that is someone else's: the folders and URLs under which all that it names must lie, redirects included. Default anywhere. */
  allow?: readonly string[];
}

function confined(allow: readonly string[]): Platform {
  const checked = async (url: URL): Promise<URL> => checkAllowed(fileURLToPath(url), allow).then(() => url);
  return { ...NODE, lacksFile: undefined, readFile: async (url, range) => NODE.readFile!(await checked(url), range), openMBTiles: async (url) => openMBTiles(await checked(url)), fetch: (url, request) => fetchAllowed(url, request, allow) };
}

export function urlOf(place: string | URL): URL {
  return place instanceof URL || WEB_URL.test(place) || place.startsWith('file:') ? new URL(place) : pathToFileURL(place);
}

/** Compiles a MapLibre style, given as a path, a URL or an object, into a scene. */
export async function loadStyle(style: string | URL | object, options: LoadStyleOptions & Confinement = {}): Promise<Scene> {
  return compileStyle(typeof style === 'string' && !style.includes('{') ? urlOf(style).href : style, urlOf(options.base ?? process.cwd() + sep), options.allow ? confined(options.allow) : NODE, options);
}

/** Reads a TTF or OTF font, from a file or from its bytes. */
export async function loadFont(file: string | URL | Uint8Array): Promise<Font> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  return typeof path === 'string' ? fontFromBytes(await readBytes(path), path) : fontFromBytes(path, 'the font');
}

async function readRange(url: URL, { offset, length }: Range): Promise<Uint8Array> {
  const file = await open(url);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(Math.min(length, (await file.stat()).size)), { position: offset });
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
