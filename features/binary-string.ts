/** `String.fromCharCode` takes each byte as an argument, and too many overflow the stack. */
const BYTES_PER_CALL = 8192;

/** Makes a string in which each character stands for one byte. */
export function toBinaryString(bytes: Uint8Array | Uint8ClampedArray): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    const chunk = bytes.subarray(start, start + BYTES_PER_CALL);
    // eslint-disable-next-line no-restricted-syntax -- a chunk is short enough
    binary += String.fromCharCode(...chunk);
  }
  return binary;
}
