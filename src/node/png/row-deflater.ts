import { MAX_SIDE_PX } from '../../surfaces/raster/limits.js';
import { WASM_BASE64 } from './kernels.generated.js';

/** What kernels/index.ts exports. Each function is described where it is defined. */
interface Kernels {
  readonly memory: WebAssembly.Memory;

  inputAddress(): number;
  outputAddress(): number;
  startStream(width: number, bytesPerPixel: number, filtersRows: boolean): void;
  addRow(): number;
  finishStream(): number;

  startHistogram(droppedBits: number): void;
  countPixels(pixels: number, pixelCount: number): 0 | 1;
  makePalette(): number;
  paletteAddress(): number;
}

/** How a PNG stores its rows. */
export interface RowFormat {
  /** In pixels. */
  readonly width: number;
  /**
   * Rows always come in as RGBA. With 3 bytes a pixel, the alpha is left out. With 1, each pixel
   * becomes an index into the palette that was last made.
   */
  readonly bytesPerPixel: 1 | 3 | 4;
  /** Whether each pixel is stored as its difference from the one before. */
  readonly isFiltered: boolean;
}

/** The size of a pixel as it comes in, and of a colour in a palette. */
export const RGBA_BYTES = 4;

const KERNELS_MODULE = new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
/** Pixels are copied in to be counted this many bytes at a time. */
const HISTOGRAM_BATCH_BYTES = 1 << 14;
/** Says that the stream is deflated, with a window of 32 KB, by a fast compressor (RFC 1950). */
const ZLIB_HEADER = [0x78, 0x5e];

/**
 * Drives the PNG kernels, which make palettes and compress rows into a zlib stream. They know where
 * pixels and rows begin, which makes them several times as fast as zlib on maps.
 */
export class RowDeflater {
  private readonly kernels = new WebAssembly.Instance(KERNELS_MODULE).exports as unknown as Kernels;
  /** The kernels' memory never grows, so this view stays valid. */
  private readonly memory = new Uint8Array(this.kernels.memory.buffer);
  /** The stream so far. */
  private pieces: Uint8Array[] = [];
  private inputRowBytes = 0;

  /** Makes a palette of at most 256 colours for some RGBA pixels, and returns it as RGBA bytes. */
  paletteOf(pixels: Uint8Array): Uint8Array {
    // While there are too many colours to count, ignore one more low bit of each channel.
    let droppedBits = 0;
    while (!this.tryToCountColors(pixels, droppedBits)) {
      droppedBits++;
    }

    const colorCount = this.kernels.makePalette();
    return this.copyOut(this.kernels.paletteAddress(), RGBA_BYTES * colorCount);
  }

  /** Starts a new stream. */
  start({ width, bytesPerPixel, isFiltered }: RowFormat): void {
    if (width > MAX_SIDE_PX) {
      throw new RangeError(`an image ${width} pixels wide is past the limit of ${MAX_SIDE_PX}`);
    }
    this.pieces = [Uint8Array.from(ZLIB_HEADER)];
    this.inputRowBytes = RGBA_BYTES * width;
    this.kernels.startStream(width, bytesPerPixel, isFiltered);
  }

  /** Takes in some whole rows of RGBA pixels. */
  add(rows: Uint8Array): void {
    const { kernels, memory, inputRowBytes } = this;
    const input = kernels.inputAddress();
    const output = kernels.outputAddress();

    for (let offset = 0; offset < rows.length; offset += inputRowBytes) {
      memory.set(rows.subarray(offset, offset + inputRowBytes), input);
      const outputBytes = kernels.addRow();
      if (outputBytes > 0) this.pieces.push(this.copyOut(output, outputBytes));
    }
  }

  /** Ends the stream, and returns it in pieces. */
  finish(): Uint8Array[] {
    const { kernels, pieces } = this;
    this.pieces = [];

    const outputBytes = kernels.finishStream();
    pieces.push(this.copyOut(kernels.outputAddress(), outputBytes));
    return pieces;
  }

  /** Fills the kernels' histogram. Returns false if it has no room for so many colours. */
  private tryToCountColors(pixels: Uint8Array, droppedBits: number): boolean {
    const { kernels, memory } = this;
    const input = kernels.inputAddress();
    kernels.startHistogram(droppedBits);

    for (let offset = 0; offset < pixels.length; offset += HISTOGRAM_BATCH_BYTES) {
      const batch = pixels.subarray(offset, offset + HISTOGRAM_BATCH_BYTES);
      memory.set(batch, input);
      const hasRoom = kernels.countPixels(input, batch.length / RGBA_BYTES);
      if (!hasRoom) return false;
    }
    return true;
  }

  private copyOut(address: number, byteCount: number): Uint8Array {
    return this.memory.slice(address, address + byteCount);
  }
}
