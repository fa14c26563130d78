import { realpath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Bitmap } from '../../features/bitmap.js';
import type { ImageLoader } from '../engine/image-store.js';
import { MAX_PIXELS } from '../surfaces/raster/canvas.js';
import { readBytes } from './files.js';

const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 5;
export const WEB_URL = /^https?:\/\//i;

/** Decodes a PNG, JPEG, WebP, GIF or SVG, from a file or from its bytes. */
export async function loadImage(file: string | URL | Uint8Array): Promise<Bitmap> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  const bytes = typeof path === 'string' ? await readBytes(path) : path;
  const { default: sharp } = await import('sharp');
  try {
    const { data, info } = await sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true }).toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data };
  } catch (cause) {
    throw new Error(`${typeof path === 'string' ? `${path}: ` : ''}cannot decode the image: ${(cause as Error).message.split('\n')[0]}`, { cause });
  }
}

/** Loads the images that features and styles name: data URLs, and what lies in the allowed folders or under the allowed URLs. */
export function imageLoader(allow: readonly string[]): ImageLoader {
  return async (source) => {
    if (/^data:/i.test(source)) return loadImage(new Uint8Array(await (await fetch(source)).arrayBuffer()));
    if (WEB_URL.test(source)) return loadImage(await fetchAllowed(new URL(source), allow.filter((place) => WEB_URL.test(place))));
    return loadImage(await findAllowed(source.startsWith('file:') ? fileURLToPath(source) : source, allow));
  };
}

/** The real path of a file that lies in one of the allowed folders. */
export async function findAllowed(path: string, folders: readonly string[]): Promise<string> {
  for (const folder of folders.filter((place) => !WEB_URL.test(place))) {
    const root = await realpath(folder).catch(() => undefined);
    for (const candidate of root ? [resolve(root, path), resolve(path)] : []) {
      const found = await realpath(candidate).catch(() => undefined);
      const inside = found && relative(root!, found);
      if (inside && inside.split(sep)[0] !== '..' && !isAbsolute(inside)) return found;
    }
  }
  throw new Error('it is not in an allowed folder (the allow option, or --allow)');
}

async function fetchAllowed(first: URL, prefixes: readonly string[]): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!prefixes.some((prefix) => isUnder(url, new URL(prefix)))) throw new Error(`${url.origin}${url.pathname} is not under an allowed URL (the allow option, or --allow)`);
    const response = await fetch(url, { redirect: 'manual', signal });
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    await response.body?.cancel();
    const location = response.status < 400 && response.headers.get('location');
    if (!location) throw new Error(`the server answered ${response.status}`);
    url = new URL(location, url);
  }
  throw new Error('there are too many redirects');
}

function isUnder(url: URL, prefix: URL): boolean {
  return url.origin === prefix.origin && `${url.pathname}/`.startsWith(prefix.pathname.replace(/\/?$/, '/'));
}
