import { createKernels, type Kernels, type Pointer } from './kernels.js';

const PAGE_BYTES = 65536;
/** The kernels' own constants lie below this. */
const FIRST_FREE = 4096;
/** Pointers are passed as signed 32-bit numbers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;

/** One instance of the kernels, and its memory, which is handed out from the bottom up. Growing it replaces the arrays. */
export class Heap {
  readonly kernels: Kernels = createKernels();
  bytes = new Uint8Array(0);
  integers = new Int32Array(0);
  doubles = new Float64Array(0);
  private top = FIRST_FREE;

  /** Takes back all that was handed out. */
  reset(): void {
    this.bytes.fill(0, FIRST_FREE, this.top);
    this.top = FIRST_FREE;
  }

  /** Room that is all zero. A kernel may read or write up to a vector beyond it. */
  allocate(byteCount: number): Pointer {
    const pointer = this.top;
    const top = pointer + 64 * Math.ceil(byteCount / 64) + 64;
    if (top > MAX_BYTES)
      throw new RangeError(
        'the picture needs more than the 2 GB that the raster surface can address; use a smaller size or smaller images',
      );
    this.top = top;
    if (top > this.bytes.length) {
      const { memory } = this.kernels;
      memory.grow(Math.max(0, Math.ceil((top - memory.buffer.byteLength) / PAGE_BYTES)));
      this.bytes = new Uint8Array(memory.buffer);
      this.integers = new Int32Array(memory.buffer);
      this.doubles = new Float64Array(memory.buffer);
    }
    return pointer;
  }
}

/** Room on a heap that is used again and again, and moves when it has to grow. */
export class Room {
  private pointer: Pointer = 0;
  private capacity = 0;

  constructor(private readonly heap: Heap) {}

  /** What it held is lost if it grows. */
  reserve(byteCount: number): Pointer {
    if (byteCount > this.capacity) {
      const capacity = Math.max(byteCount, 2 * this.capacity, PAGE_BYTES);
      this.pointer = this.heap.allocate(capacity);
      this.capacity = capacity;
    }
    return this.pointer;
  }
}
