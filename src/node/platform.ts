import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Platform, Range } from '../sources/platform.js';
import { checkAllowed, fetchAllowed } from './allowed.js';
import { gunzip } from './gunzip.js';
import { decodeImage } from './images.js';
import { openMBTiles } from './mbtiles.js';

/** How sources read files, unzip and decode images in Node. It may read any file or URL. */
export const NODE: Platform = {
  readFile,
  lacksFile: (url) => !existsSync(url),
  openMBTiles,
  gunzip,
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

/**
 * Reads a file, or a range of its bytes. Returns undefined if there is no such file. Reading a tile
 * takes less time than handing the job to the thread pool would.
 */
function readFile(url: URL, range?: Range): Promise<Uint8Array | undefined> {
  try {
    return Promise.resolve(range ? readRange(url, range) : readFileSync(url));
  } catch (cause) {
    const error = cause as NodeJS.ErrnoException;
    const isAbsent = error.code === 'ENOENT' || error.code === 'ENOTDIR';
    return isAbsent ? Promise.resolve(undefined) : Promise.reject(error);
  }
}

function readRange(url: URL, { offset, length }: Range): Uint8Array {
  const file = openSync(url, 'r');
  try {
    // A damaged archive may ask for far more bytes than it has.
    const { size } = fstatSync(file);
    const bytes = new Uint8Array(Math.min(length, size));
    const bytesRead = readSync(file, bytes, { position: offset });
    return bytes.subarray(0, bytesRead);
  } finally {
    closeSync(file);
  }
}
