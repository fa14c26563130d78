import { WASM_BASE64 } from './kernels.generated.js';

/** What kernels/index.ts exports. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  input(): number;
  output(): number;
  start(width: number, bytesPerPixel: number, isFiltered: boolean): void;
  addRow(): number;
  finish(): number;
}

export interface Rows {
  /** RGBA, or palette indexes if a pixel is stored in one byte. */
  readonly data: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** As stored: 3 leaves the alpha out. */
  readonly bytesPerPixel: 1 | 3 | 4;
  /** Whether each pixel is stored as its difference from the one before. */
  readonly isFiltered: boolean;
}

const MODULE = new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
const ZLIB_HEADER = [0x78, 0x5e];

/** Compresses a PNG's rows. It knows where pixels and rows begin, which makes it several times as fast as zlib on maps. */
export class RowDeflater {
  private readonly kernels = new WebAssembly.Instance(MODULE).exports as unknown as Kernels;

  /** The pieces of a zlib stream. */
  deflate({ data, width, height, bytesPerPixel, isFiltered }: Rows): Uint8Array[] {
    const { kernels } = this;
    const memory = new Uint8Array(kernels.memory.buffer);
    const [input, output] = [kernels.input(), kernels.output()];
    const rowBytes = data.length / height;
    const pieces = [Uint8Array.from(ZLIB_HEADER)];
    kernels.start(width, bytesPerPixel, isFiltered);
    for (let y = 0; y < height; y++) {
      memory.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), input);
      const written = kernels.addRow();
      if (written > 0) pieces.push(memory.slice(output, output + written));
    }
    pieces.push(memory.slice(output, output + kernels.finish()));
    return pieces;
  }
}
