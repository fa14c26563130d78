// Base64 by way of `atob` and `btoa`, which Node and browsers both have. Those two work on "binary
// strings", in which each character stands for one byte.

import { toBinaryString } from './binary-string.js';

/** Decodes Base64 text. It throws if the text is not Base64. */
export function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = binary.charCodeAt(i);
  }
  return bytes;
}

/** Encodes bytes as Base64 text. */
export function base64OfBytes(bytes: Uint8Array | Uint8ClampedArray): string {
  return btoa(toBinaryString(bytes));
}
