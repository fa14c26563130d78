import type { Scene } from '../../engine/scene.js';
import type { LoadStyleOptions } from '../../maplibre/load-style.js';
import { Fetcher } from '../../sources/fetcher.js';
import type { Platform } from '../../sources/platform.js';
import { redactUrl } from '../../sources/redact-url.js';
import type { Font } from '../../style/font.js';
import { fontFromBytes } from '../../text/file-font.js';
import { loadImage } from './images.js';

const BROWSER: Platform = {
  gunzip: async (bytes) =>
    new Uint8Array(
      await new Response(
        new Blob([bytes as Uint8Array<ArrayBuffer>])
          .stream()
          .pipeThrough(new DecompressionStream('gzip')),
      ).arrayBuffer(),
    ),
  decodeImage: loadImage,
};

/** Compiles a MapLibre style, given as a URL or an object, into a scene. */
export async function loadStyle(
  style: string | URL | object,
  options: LoadStyleOptions = {},
): Promise<Scene> {
  const base = new URL(options.base ?? '', document.baseURI);
  return (await import('../../maplibre/load-style.js')).compileStyle(style, base, BROWSER, options);
}

/** Reads a TTF or OTF font, from a URL or from its bytes. */
export async function loadFont(file: string | URL | Uint8Array): Promise<Font> {
  if (file instanceof Uint8Array) return fontFromBytes(file, 'the font');
  const url = new URL(file, document.baseURI);
  return fontFromBytes(await new Fetcher(BROWSER).need(url), redactUrl(url));
}
