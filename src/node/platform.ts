import { existsSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import type { Platform, Range } from '../sources/platform.js';
import { checkAllowed, fetchAllowed } from './allowed.js';
import { decodeImage } from './images.js';
import { openMBTiles } from './mbtiles.js';

const MAX_UNZIPPED_BYTES = 512 * 1024 * 1024;

/** How sources read files, unzip and decode images in Node. It may read any file or URL. */
export const NODE: Platform = {
  readFile,
  lacksFile: (url) => !existsSync(url),
  openMBTiles,
  gunzip: (bytes) => gunzipSync(bytes, { maxOutputLength: MAX_UNZIPPED_BYTES }),
  decodeImage,
};

/** Makes a platform that reads only from the allowed folders and URLs. */
export function createConfinedPlatform(allow: readonly string[]): Platform {
  return {
    ...NODE,
    // This would reveal whether a file exists outside the allowed folders.
    lacksFile: undefined,
    async readFile(url, range) {
      await checkAllowed(fileURLToPath(url), allow);
      return readFile(url, range);
    },
    async openMBTiles(url) {
      await checkAllowed(fileURLToPath(url), allow);
      return openMBTiles(url);
    },
    fetch: (url, request) => fetchAllowed(url, request, allow),
  };
}

/** Reads a file, or a range of its bytes. Returns undefined if there is no such file. */
async function readFile(url: URL, range?: Range): Promise<Uint8Array | undefined> {
  try {
    if (range) return await readRange(url, range);
    // Reading a tile takes less time than handing the job to the thread pool would.
    return readFileSync(url);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw error;
  }
}

async function readRange(url: URL, { offset, length }: Range): Promise<Uint8Array> {
  const file = await open(url);
  try {
    // A damaged archive may ask for far more bytes than it has.
    const { size } = await file.stat();
    const bytes = new Uint8Array(Math.min(length, size));
    const { bytesRead } = await file.read(bytes, { position: offset });
    return bytes.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
