import { MAX_SIDE_PX } from '../../surfaces/raster/limits.js';
import { WASM_BASE64 } from './kernels.generated.js';

/** What kernels/index.ts exports. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  input(): number;
  output(): number;
  start(width: number, bytesPerPixel: number, isFiltered: boolean): void;
  addRow(): number;
  finish(): number;
  startHistogram(droppedBits: number): void;
  countPixels(pixels: number, count: number): number;
  makePalette(): number;
  palette(): number;
}

export interface Rows {
  readonly width: number;
  /** As stored. Rows come as RGBA, of which 3 leaves the alpha out. For 1, they become indexes into the palette that was last made. */
  readonly bytesPerPixel: 1 | 3 | 4;
  /** Whether each pixel is stored as its difference from the one before. */
  readonly isFiltered: boolean;
}

const MODULE = new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
const INPUT_BYTES = 1 << 14;
const ZLIB_HEADER = [0x78, 0x5e];

/** Drives the PNG kernels, which make a palette and compress rows. They know where pixels and rows begin, which makes them several times as fast as zlib on maps. */
export class RowDeflater {
  private readonly kernels = new WebAssembly.Instance(MODULE).exports as unknown as Kernels;
  private readonly memory = new Uint8Array(this.kernels.memory.buffer);
  private pieces: Uint8Array[] = [];
  private rowBytes = 0;

  /** At most 256 colours for some pixels, as RGBA bytes. */
  paletteOf(data: Uint8Array): Uint8Array {
    const { kernels, memory } = this;
    const input = kernels.input();
    for (let droppedBits = 0, isCounted = false; !isCounted; droppedBits++) {
      kernels.startHistogram(droppedBits);
      isCounted = true;
      for (let at = 0; at < data.length && isCounted; at += INPUT_BYTES) {
        const piece = data.subarray(at, at + INPUT_BYTES);
        memory.set(piece, input);
        isCounted = kernels.countPixels(input, piece.length / 4) !== 0;
      }
    }
    return memory.slice(kernels.palette(), kernels.palette() + 4 * kernels.makePalette());
  }

  start({ width, bytesPerPixel, isFiltered }: Rows): void {
    if (width > MAX_SIDE_PX)
      throw new RangeError(`an image ${width} pixels wide is past the limit of ${MAX_SIDE_PX}`);
    this.pieces = [Uint8Array.from(ZLIB_HEADER)];
    this.rowBytes = 4 * width;
    this.kernels.start(width, bytesPerPixel, isFiltered);
  }

  /** Takes in some whole rows. */
  add(data: Uint8Array): void {
    const { kernels, memory, rowBytes } = this;
    const [input, output] = [kernels.input(), kernels.output()];
    for (let at = 0; at < data.length; at += rowBytes) {
      memory.set(data.subarray(at, at + rowBytes), input);
      const written = kernels.addRow();
      if (written > 0) this.pieces.push(memory.slice(output, output + written));
    }
  }

  /** The pieces of a zlib stream. */
  finish(): Uint8Array[] {
    const output = this.kernels.output();
    return [...this.pieces.splice(0), this.memory.slice(output, output + this.kernels.finish())];
  }
}
