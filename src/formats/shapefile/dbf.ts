import type { Properties } from '../../../features/feature.js';
import { parseNumber } from '../coordinates.js';
import { type DecodeOptions, createDecoder } from '../text.js';

export interface Table {
  readonly count: number;
  /** A record's attributes, or `'deleted'`, or nothing if the table stops short of it. */
  row(index: number): Properties | 'deleted' | undefined;
}

/** The code pages of the header's language driver ids. */
const DRIVERS: Readonly<Record<number, number>> = {
  0x01: 437,
  0x02: 850,
  0x03: 1252,
  0x04: 10000,
  0x13: 932,
  0x1f: 852,
  0x26: 866,
  0x4d: 936,
  0x4e: 949,
  0x4f: 950,
  0x58: 1252,
  0x64: 852,
  0x65: 866,
  0x78: 950,
  0x79: 949,
  0x7a: 936,
  0x7b: 932,
  0x7c: 874,
  0x7d: 1255,
  0x7e: 1256,
  0xc8: 1250,
  0xc9: 1251,
  0xca: 1254,
  0xcb: 1253,
  0xcc: 1257,
};
const DESCRIPTOR_BYTES = 32;

/** Opens a dBASE table. */
export function openTable(bytes: Uint8Array, decoding: DecodeOptions): Table {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, headerBytes, rowBytes] =
    bytes.length < DESCRIPTOR_BYTES
      ? [0, 0, 0]
      : [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  const decode = createDecoder({
    ...decoding,
    declaredEncoding: decoding.declaredEncoding ?? DRIVERS[bytes[29]]?.toString(),
  });
  const textAt = (start: number, length: number): string => {
    let end = start;
    while (end < start + length && bytes[end] !== 0) end++;
    while (end > start && bytes[end - 1] === 32) end--;
    return end === start ? '' : decode(bytes.subarray(start, end)).trim();
  };
  const fields: { name: string; type: string; offset: number; length: number }[] = [];
  let offset = 1;
  for (
    let at = DESCRIPTOR_BYTES;
    at + DESCRIPTOR_BYTES <= Math.min(headerBytes, bytes.length) && bytes[at] !== 13;
    at += DESCRIPTOR_BYTES
  ) {
    fields.push({
      name: textAt(at, 11),
      type: String.fromCharCode(bytes[at + 11]),
      offset,
      length: bytes[at + 16],
    });
    offset += bytes[at + 16];
  }
  if (headerBytes > bytes.length || offset > rowBytes)
    throw new SyntaxError('its header is damaged');

  return {
    count,
    row(index) {
      const start = headerBytes + index * rowBytes;
      if (index >= count || start + rowBytes > bytes.length) return undefined;
      if (bytes[start] === 0x2a) return 'deleted';
      return Object.fromEntries(
        fields.map(({ name, type, offset, length }) => [
          name,
          type === 'I' && length === 4
            ? view.getInt32(start + offset, true)
            : valueOf(textAt(start + offset, length), type),
        ]),
      );
    },
  };
}

function valueOf(text: string, type: string): unknown {
  if (type === 'N' || type === 'F') return parseNumber(text.replace(',', '.')) ?? null;
  if (type === 'L') return /^[TYFN]/i.test(text) ? /^[TY]/i.test(text) : null;
  if (type === 'D') return /^[1-9]\d{7}$/.test(text) ? text.replace(/(....)(..)/, '$1-$2-') : null;
  return text;
}
