import type { Bitmap } from '../../features/bitmap.js';
import type { DecodeImageOptions, Platform } from './platform.js';
import { createDamagedError } from './source-errors.js';

/** Decodes an image file. If it is damaged, the error refers to it as `name`. */
export async function decodeImage(
  bytes: Uint8Array,
  name: string,
  platform: Platform,
  options?: DecodeImageOptions,
): Promise<Bitmap> {
  try {
    return await platform.decodeImage(bytes, options);
  } catch (cause) {
    throw createDamagedError(name, cause);
  }
}
