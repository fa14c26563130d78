import { fileURLToPath } from 'node:url';
import type { Bitmap } from '../../features/bitmap.js';
import type { ImageLoader } from '../engine/image-store.js';
import { ForbiddenError, SourceError } from '../sources/source-errors.js';
import { MAX_PIXELS } from '../surfaces/raster/limits.js';
import { fetchAllowed, findAllowed, WEB_URL } from './allowed.js';
import { readBytes } from './files.js';

const TIMEOUT_MS = 30_000;

/** Decodes a PNG, JPEG, WebP, GIF or SVG, from a file or from its bytes. */
export async function loadImage(file: string | URL | Uint8Array): Promise<Bitmap> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  const bytes = typeof path === 'string' ? await readBytes(path) : path;
  const { default: sharp } = await import('sharp');
  try {
    const { data, info } = await sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data };
  } catch (cause) {
    throw new Error(
      `${typeof path === 'string' ? `${path}: ` : ''}cannot decode the image: ${(cause as Error).message.split('\n')[0]}`,
      { cause },
    );
  }
}

/** Loads the images that features and styles name: data URLs, and what lies in the allowed folders or under the allowed URLs. */
export function imageLoader(allow: readonly string[]): ImageLoader {
  return async (source) => {
    if (/^data:/i.test(source))
      return loadImage(new Uint8Array(await (await fetch(source)).arrayBuffer()));
    if (WEB_URL.test(source)) return loadImage(await download(new URL(source), allow));
    return loadImage(
      await findAllowed(source.startsWith('file:') ? fileURLToPath(source) : source, allow),
    );
  };
}

async function download(url: URL, allow: readonly string[]): Promise<Uint8Array> {
  try {
    const response = await fetchAllowed(url, { signal: AbortSignal.timeout(TIMEOUT_MS) }, allow);
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (response.ok) return bytes;
    throw new Error(`the server answered ${response.status}`);
  } catch (cause) {
    throw cause instanceof ForbiddenError
      ? cause
      : new SourceError((cause as Error).message, { cause });
  }
}
