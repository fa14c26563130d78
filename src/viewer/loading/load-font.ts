import { Fetcher } from '../../sources/fetcher.js';
import { redactUrl } from '../../sources/redact-url.js';
import type { Font } from '../../style/font.js';
import { fontFromBytes } from '../../text/file-font.js';
import { BROWSER_PLATFORM } from './browser-platform.js';
import { loadImage } from './load-image.js';

/** Reads a TTF, OTF, WOFF or WOFF2 font, from a URL or from its bytes. */
export async function loadFont(file: string | URL | Uint8Array): Promise<Font> {
  // Bytes have no file name, so errors call them "the font".
  if (file instanceof Uint8Array) return fontFromBytes(file, 'the font', loadImage);

  const url = new URL(file, document.baseURI);
  const bytes = await new Fetcher(BROWSER_PLATFORM).need(url);
  return fontFromBytes(bytes, redactUrl(url), loadImage);
}
