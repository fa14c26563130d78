import { promisify } from 'node:util';
import { constants, gunzip as gunzipWithCallback, gunzipSync } from 'node:zlib';

const MAX_UNZIPPED_BYTES = 512 * 1024 * 1024;
/** A damaged file may state any size, so no more than this is set aside on its word. */
const MAX_CHUNK_BYTES = 8 * 1024 * 1024;
/** Anything smaller is unzipped in less time than handing it to the thread pool would take. */
const MIN_BYTES_FOR_THREAD_POOL = 64 * 1024;
/** A gzip file ends with its unzipped size. */
const SIZE_FIELD_BYTES = 4;

const gunzipInThreadPool = promisify(gunzipWithCallback);

/** Unzips a gzip file. A view's large tiles are unzipped side by side, on other threads. */
export function gunzip(bytes: Uint8Array): Promise<Uint8Array> | Uint8Array {
  const options = { maxOutputLength: MAX_UNZIPPED_BYTES, chunkSize: chunkSizeFor(bytes) };
  const isSmall = bytes.length < MIN_BYTES_FOR_THREAD_POOL;
  return isSmall ? gunzipSync(bytes, options) : gunzipInThreadPool(bytes, options);
}

/** With room for the whole result and a byte to spare, zlib needs one step and no copy. */
function chunkSizeFor(bytes: Uint8Array): number {
  if (bytes.length < SIZE_FIELD_BYTES) return constants.Z_DEFAULT_CHUNK;

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const statedSize = view.getUint32(bytes.length - SIZE_FIELD_BYTES, /* littleEndian */ true);
  return Math.max(constants.Z_DEFAULT_CHUNK, Math.min(statedSize + 1, MAX_CHUNK_BYTES));
}
