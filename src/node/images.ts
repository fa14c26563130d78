import { fileURLToPath } from 'node:url';
import type { Bitmap } from '../../features/bitmap.js';
import type { ImageLoader } from '../engine/image-store.js';
import type { DecodeImageOptions } from '../sources/platform.js';
import { ForbiddenError, SourceError } from '../sources/source-errors.js';
import { MAX_PIXELS } from '../surfaces/raster/limits.js';
import { fetchAllowed, findAllowed, WEB_URL } from './allowed.js';
import { readBytes } from './files.js';

const DATA_URL = /^data:/i;
const DOWNLOAD_TIMEOUT_MS = 30_000;

/** Decodes a PNG, JPEG, WebP, GIF or SVG, from a file or from its bytes. */
export async function loadImage(file: string | URL | Uint8Array): Promise<Bitmap> {
  const pathOrBytes = file instanceof URL ? fileURLToPath(file) : file;
  if (typeof pathOrBytes !== 'string') return decodeImage(pathOrBytes);
  return decodeImage(await readBytes(pathOrBytes), { path: pathOrBytes });
}

/**
 * Makes the loader for the images that features and styles name. It reads data URLs, files in the
 * allowed folders, and what lies under the allowed URLs.
 */
export function imageLoader(allow: readonly string[]): ImageLoader {
  return async (source) => {
    if (DATA_URL.test(source)) return loadImage(await readBody(await fetch(source)));
    if (WEB_URL.test(source)) return loadImage(await download(new URL(source), allow));

    const path = source.startsWith('file:') ? fileURLToPath(source) : source;
    return loadImage(await findAllowed(path, allow));
  };
}

/** Decodes an image to sRGB with alpha. `path` is only for the error message. */
export async function decodeImage(
  bytes: Uint8Array,
  { isData = false, path }: DecodeImageOptions & { path?: string } = {},
): Promise<Bitmap> {
  const { default: sharp } = await import('sharp');
  const options = { limitInputPixels: MAX_PIXELS, autoOrient: true, ignoreIcc: isData };
  try {
    const { data, info } = await sharp(bytes, options)
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data };
  } catch (cause) {
    const prefix = path === undefined ? '' : `${path}: `;
    const [firstLine] = (cause as Error).message.split('\n');
    throw new Error(`${prefix}cannot decode the image: ${firstLine}`, { cause });
  }
}

async function download(url: URL, allow: readonly string[]): Promise<Uint8Array> {
  try {
    const signal = AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS);
    const response = await fetchAllowed(url, { signal }, allow);
    const bytes = await readBody(response);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return bytes;
  } catch (cause) {
    if (cause instanceof ForbiddenError) throw cause;
    throw new SourceError((cause as Error).message, { cause });
  }
}

async function readBody(response: Response): Promise<Uint8Array> {
  return new Uint8Array(await response.arrayBuffer());
}
