import { existsSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import type { Platform, Range } from '../sources/platform.js';
import { checkAllowed, fetchAllowed } from './allowed.js';
import { loadImage } from './images.js';
import { openMBTiles } from './mbtiles.js';

const MAX_UNZIPPED_BYTES = 512 << 20;

export const NODE: Platform = {
  async readFile(url, range) {
    try {
      // A tile is read in less time than it takes to ask the thread pool for it.
      return range ? await readRange(url, range) : readFileSync(url);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? ''))
        return undefined;
      throw error;
    }
  },
  lacksFile: (url) => !existsSync(url),
  openMBTiles,
  gunzip: (bytes) => gunzipSync(bytes, { maxOutputLength: MAX_UNZIPPED_BYTES }),
  decodeImage: loadImage,
};

/** One that reads and fetches only what is allowed. */
export function confined(allow: readonly string[]): Platform {
  const checked = async (url: URL): Promise<URL> =>
    checkAllowed(fileURLToPath(url), allow).then(() => url);
  return {
    ...NODE,
    lacksFile: undefined,
    readFile: async (url, range) => NODE.readFile!(await checked(url), range),
    openMBTiles: async (url) => openMBTiles(await checked(url)),
    fetch: (url, request) => fetchAllowed(url, request, allow),
  };
}

async function readRange(url: URL, { offset, length }: Range): Promise<Uint8Array> {
  const file = await open(url);
  try {
    const { buffer, bytesRead } = await file.read(
      new Uint8Array(Math.min(length, (await file.stat()).size)),
      { position: offset },
    );
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
