import { crc32 } from 'node:zlib';
import type { Picture } from '../../surfaces/raster/canvas.js';
import { RowDeflater, type Rows } from './row-deflater.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOR_TYPE_BY_PIXEL_BYTES = { 1: 3, 3: 2, 4: 6 } as const;
/** With fewer of its pixels like the one before than this, a picture is taken for a photograph. */
const MIN_FLAT_SHARE = 0.2;

export class PngEncoder {
  private readonly deflater = new RowDeflater();
  private head: Uint8Array[] = [];

  encode(picture: Picture, dpi?: number): Uint8Array {
    this.start(picture, picture.height, dpi);
    this.add(picture.data);
    return this.finish();
  }

  /** A PNG of at most 256 colours. */
  encodeWithPalette(picture: Picture, dpi: number): Uint8Array {
    const colors = this.deflater.paletteOf(picture.data);
    this.begin({ width: picture.width, bytesPerPixel: 1, isFiltered: false }, picture.height, dpi);
    this.head.push(
      ...chunk('PLTE', [colors.filter((_, i) => i % 4 < 3)]),
      ...(picture.isOpaque ? [] : chunk('tRNS', [colors.filter((_, i) => i % 4 === 3)])),
    );
    this.add(picture.data);
    return this.finish();
  }

  /** Starts a PNG whose rows will be like those of `sample`. Maps are runs of flat colour, which deflate best unfiltered. Only imagery is filtered. */
  start(sample: Picture, height: number, dpi?: number): void {
    this.begin(
      {
        width: sample.width,
        bytesPerPixel: sample.isOpaque ? 3 : 4,
        isFiltered: flatShare(sample) < MIN_FLAT_SHARE,
      },
      height,
      dpi,
    );
  }

  add(rows: Uint8Array): void {
    this.deflater.add(rows);
  }

  finish(): Uint8Array {
    return Buffer.concat([
      ...this.head,
      ...chunk('IDAT', this.deflater.finish()),
      ...chunk('IEND', []),
    ]);
  }

  private begin(rows: Rows, height: number, dpi: number | undefined): void {
    const perMetre = word(Math.round((dpi ?? 0) / 0.0254));
    this.head = [
      Uint8Array.from(SIGNATURE),
      ...chunk('IHDR', [
        word(rows.width),
        word(height),
        Uint8Array.of(8, COLOR_TYPE_BY_PIXEL_BYTES[rows.bytesPerPixel], 0, 0, 0),
      ]),
      ...(dpi ? chunk('pHYs', [perMetre, perMetre, Uint8Array.of(1)]) : []),
    ];
    this.deflater.start(rows);
  }
}

function flatShare({ data, width, height }: Picture): number {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const step = 1 + 2 * Math.floor(pixels.length / 4093);
  let [flat, sampled] = [0, 0];
  for (let i = 1; i < pixels.length; i += step, sampled++) if (pixels[i] === pixels[i - 1]) flat++;
  return flat / sampled;
}

function chunk(type: string, data: readonly Uint8Array[]): Uint8Array[] {
  const checked = [Buffer.from(type, 'latin1'), ...data];
  return [
    word(data.reduce((sum, piece) => sum + piece.length, 0)),
    ...checked,
    word(checked.reduce((crc, piece) => crc32(piece, crc), 0)),
  ];
}

function word(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
