import { fileURLToPath } from 'node:url';
import type { Font } from '../style/font.js';
import { fontFromBytes } from '../text/file-font.js';
import { readBytes } from './files.js';
import { loadImage } from './images.js';

/** Reads a TTF, OTF, WOFF or WOFF2 font, from a file or from its bytes. */
export async function loadFont(file: string | URL | Uint8Array): Promise<Font> {
  const pathOrBytes = file instanceof URL ? fileURLToPath(file) : file;
  const isPath = typeof pathOrBytes === 'string';
  const bytes = isPath ? await readBytes(pathOrBytes) : pathOrBytes;
  const nameInErrors = isPath ? pathOrBytes : 'the font';
  return fontFromBytes(bytes, nameInErrors, loadImage);
}
