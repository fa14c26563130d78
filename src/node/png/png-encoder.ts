import { appendAll } from '../../../features/append-all.js';
import type { Picture } from '../../surfaces/raster/canvas.js';
import {
  dataChunk,
  endChunk,
  headerChunk,
  paletteChunk,
  resolutionChunk,
  SIGNATURE,
  transparencyChunk,
} from './chunks.js';
import { RowDeflater, type RowFormat } from './row-deflater.js';

/** A picture is taken for a photograph if fewer of its pixels than this repeat the one before. */
const MIN_FLAT_FRACTION = 0.2;
/** To judge that, a large picture is sampled at about half this many pixels. */
const SAMPLING_DIVISOR = 4093;

/**
 * Encodes pictures as PNG files, one after another in the same memory. Use `encode` for a whole
 * picture, or `start`, `add` and `finish` for one that comes in bands.
 */
export class PngEncoder {
  private readonly deflater = new RowDeflater();
  /** All of the file that comes before the pixels. */
  private head: Uint8Array[] = [];

  /** Encodes a picture with no loss. With `dpi`, the file says how big it is in print. */
  encode(picture: Picture, dpi?: number): Uint8Array {
    this.start(picture, picture.height, dpi);
    this.add(picture.data);
    return this.finish();
  }

  /** Encodes a picture in at most 256 colours. */
  encodeWithPalette(picture: Picture, dpi: number): Uint8Array {
    const palette = this.deflater.paletteOf(picture.data);
    const format: RowFormat = { width: picture.width, bytesPerPixel: 1, isFiltered: false };
    this.startFile(format, picture.height, dpi);

    appendAll(this.head, paletteChunk(palette));
    if (!picture.isOpaque) appendAll(this.head, transparencyChunk(palette));

    this.add(picture.data);
    return this.finish();
  }

  /** Starts a PNG of `height` rows, which will be like those of `sample`. It adds none of them. */
  start(sample: Picture, height: number, dpi?: number): void {
    this.startFile(chooseRowFormat(sample), height, dpi);
  }

  /** Adds some whole rows of RGBA pixels. */
  add(rows: Uint8Array): void {
    this.deflater.add(rows);
  }

  /** Ends the PNG, and returns the whole file. */
  finish(): Uint8Array {
    const zlibStream = this.deflater.finish();
    return Buffer.concat([...this.head, ...dataChunk(zlibStream), ...endChunk()]);
  }

  private startFile(format: RowFormat, height: number, dpi: number | undefined): void {
    this.head = [Uint8Array.from(SIGNATURE), ...headerChunk(format, height)];
    if (dpi) appendAll(this.head, resolutionChunk(dpi));
    this.deflater.start(format);
  }
}

/** How to store rows that are like those of a picture, with no loss. */
export function chooseRowFormat(sample: Picture): RowFormat {
  // Maps are runs of flat colour, which deflate best as they are. Only imagery is filtered.
  const isPhotograph = flatFraction(sample) < MIN_FLAT_FRACTION;
  return { width: sample.width, bytesPerPixel: sample.isOpaque ? 3 : 4, isFiltered: isPhotograph };
}

/** Estimates the fraction of a picture's pixels that are the same as the one before. */
function flatFraction({ data, width, height }: Picture): number {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  // The step is odd, so that the samples do not line up in a few columns of the usual widths.
  const step = 1 + 2 * Math.floor(pixels.length / SAMPLING_DIVISOR);

  let flatCount = 0;
  let sampleCount = 0;
  for (let i = 1; i < pixels.length; i += step) {
    if (pixels[i] === pixels[i - 1]) flatCount++;
    sampleCount++;
  }
  return flatCount / sampleCount;
}
