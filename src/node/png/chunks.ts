// The chunks that a PNG file is made of. Each is returned in pieces, so that the file's bytes are
// copied only once, when all are joined.

import { crc32 } from 'node:zlib';
import { RGBA_BYTES, type RowFormat } from './row-deflater.js';

/** The bytes that every PNG starts with. */
export const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

const BITS_PER_CHANNEL = 8;
/** PNG's numbers for palette indexes, RGB and RGBA. */
const COLOR_TYPE_BY_PIXEL_BYTES = { 1: 3, 3: 2, 4: 6 } as const;
const DEFLATE_COMPRESSION = 0;
const STANDARD_FILTERS = 0;
const NO_INTERLACING = 0;

const METRES_PER_INCH = 0.0254;
const UNIT_IS_METRE = 1;

/** The offset of the alpha in an RGBA colour. */
const ALPHA = 3;

/** The picture's size and format. */
export function headerChunk({ width, bytesPerPixel }: RowFormat, height: number): Uint8Array[] {
  const format = Uint8Array.of(
    BITS_PER_CHANNEL,
    COLOR_TYPE_BY_PIXEL_BYTES[bytesPerPixel],
    DEFLATE_COMPRESSION,
    STANDARD_FILTERS,
    NO_INTERLACING,
  );
  return chunk('IHDR', [bigEndian32(width), bigEndian32(height), format]);
}

/** How big a pixel is in print, across and down. */
export function resolutionChunk(dpi: number): Uint8Array[] {
  const pixelsPerMetre = bigEndian32(Math.round(dpi / METRES_PER_INCH));
  return chunk('pHYs', [pixelsPerMetre, pixelsPerMetre, Uint8Array.of(UNIT_IS_METRE)]);
}

/** The red, green and blue of each colour in an RGBA palette. */
export function paletteChunk(palette: Uint8Array): Uint8Array[] {
  const rgbBytes = palette.filter((_, offset) => offset % RGBA_BYTES !== ALPHA);
  return chunk('PLTE', [rgbBytes]);
}

/** The alpha of each colour in an RGBA palette. */
export function transparencyChunk(palette: Uint8Array): Uint8Array[] {
  const alphas = palette.filter((_, offset) => offset % RGBA_BYTES === ALPHA);
  return chunk('tRNS', [alphas]);
}

/** The compressed rows. */
export function dataChunk(zlibStream: readonly Uint8Array[]): Uint8Array[] {
  return chunk('IDAT', zlibStream);
}

/** Marks the end of the file. */
export function endChunk(): Uint8Array[] {
  return chunk('IEND', []);
}

/** A chunk is the length of its data, its type, the data, and a checksum of the type and data. */
export function chunk(type: string, data: readonly Uint8Array[]): Uint8Array[] {
  const dataBytes = data.reduce((sum, piece) => sum + piece.length, 0);
  const typeAndData = [Buffer.from(type, 'latin1'), ...data];
  const checksum = typeAndData.reduce((crc, piece) => crc32(piece, crc), 0);
  return [bigEndian32(dataBytes), ...typeAndData, bigEndian32(checksum)];
}

/** A number as PNG stores it. */
export function bigEndian32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
