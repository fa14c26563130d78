import { crc32 } from 'node:zlib';
import type { Picture } from '../../surfaces/raster/canvas.js';
import { quantise } from './palette.js';
import { RowDeflater, type Rows } from './row-deflater.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOR_TYPE_BY_PIXEL_BYTES = { 1: 3, 3: 2, 4: 6 } as const;
/** With fewer of its pixels like the one before than this, a picture is taken for a photograph. */
const MIN_FLAT_SHARE = 0.2;

export class PngEncoder {
  private readonly deflater = new RowDeflater();

  /** Maps are runs of flat colour, which deflate best unfiltered. Only imagery is filtered. */
  encode(picture: Picture): Uint8Array {
    return this.assemble({ ...picture, bytesPerPixel: picture.isOpaque ? 3 : 4, isFiltered: flatShare(picture) < MIN_FLAT_SHARE }, []);
  }

  /** A PNG of at most 256 colours. */
  encodeWithPalette(picture: Picture): Uint8Array {
    const { colors, indexes } = quantise(picture);
    const tables = chunk('PLTE', colors.filter((_, i) => i % 4 < 3));
    if (!picture.isOpaque) tables.push(...chunk('tRNS', colors.filter((_, i) => i % 4 === 3)));
    return this.assemble({ ...picture, data: indexes, bytesPerPixel: 1, isFiltered: false }, tables);
  }

  private assemble(rows: Rows, tables: Uint8Array[]): Uint8Array {
    const header = chunk('IHDR', word(rows.width), word(rows.height), Uint8Array.of(8, COLOR_TYPE_BY_PIXEL_BYTES[rows.bytesPerPixel], 0, 0, 0));
    return Buffer.concat([Uint8Array.from(SIGNATURE), ...header, ...tables, ...chunk('IDAT', ...this.deflater.deflate(rows)), ...chunk('IEND')]);
  }
}

function flatShare({ data, width, height }: Picture): number {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const step = 1 + 2 * Math.floor(pixels.length / 4093);
  let [flat, sampled] = [0, 0];
  for (let i = 1; i < pixels.length; i += step, sampled++) if (pixels[i] === pixels[i - 1]) flat++;
  return flat / sampled;
}

function chunk(type: string, ...data: Uint8Array[]): Uint8Array[] {
  const checked = [Buffer.from(type, 'latin1'), ...data];
  return [word(data.reduce((sum, piece) => sum + piece.length, 0)), ...checked, word(checked.reduce((crc, piece) => crc32(piece, crc), 0))];
}

function word(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
