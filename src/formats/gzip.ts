import { Gunzip } from 'fflate';
import { LimitError, LIMITS, MB } from './limits.js';

/** The input is fed in this many bytes at a time, so that the limit is checked as output grows. */
const INPUT_STEP_BYTES = 1 << 14;

/** Decompresses a gzip file. It stops with an error as soon as the output is past the limit. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let outputBytes = 0;

  const stream = new Gunzip((chunk) => {
    outputBytes += chunk.length;
    if (outputBytes > LIMITS.unzippedBytes) {
      throw new LimitError(`unzipped, it is past the limit of ${LIMITS.unzippedBytes / MB} MB`);
    }
    chunks.push(chunk);
  });

  try {
    for (let start = 0; start < bytes.length; start += INPUT_STEP_BYTES) {
      const end = start + INPUT_STEP_BYTES;
      const isLast = end >= bytes.length;
      stream.push(bytes.subarray(start, end), isLast);
    }
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    throw new SyntaxError('the gzip is damaged or cut short', { cause });
  }
  return concatenate(chunks, outputBytes);
}

function concatenate(chunks: readonly Uint8Array[], totalBytes: number): Uint8Array {
  const result = new Uint8Array(totalBytes);
  let offset = 0;
  for (const chunk of chunks) {
    result.set(chunk, offset);
    offset += chunk.length;
  }
  return result;
}
