import { createHash } from 'node:crypto';

const HASH_LENGTH = 32;

/** A short hash, in hexadecimal. Archives and job ids hold these, so it must not change. */
export function hashContent(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, HASH_LENGTH);
}
