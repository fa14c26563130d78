import type { Platform } from '../../sources/platform.js';
import { decodeImage } from './load-image.js';

/** How sources unzip data and decode images in a browser. */
export const BROWSER_PLATFORM: Platform = { gunzip, decodeImage };

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const zipped = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const unzipped = zipped.pipeThrough(new DecompressionStream('gzip'));
  return new Uint8Array(await new Response(unzipped).arrayBuffer());
}
