import { createKernels, type Kernels, type Pointer } from './kernels.js';

/** WebAssembly memory grows by whole pages of this size. */
const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
/** The kernels' own constants lie below this. */
const HEAP_START: Pointer = 4096;
/** Pointers are passed as signed 32-bit numbers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;

/** The index in `Heap.integers` of what a pointer points to. */
export function integerIndex(pointer: Pointer): number {
  return pointer >> 2;
}

/** The index in `Heap.doubles` of what a pointer points to. */
export function doubleIndex(pointer: Pointer): number {
  return pointer >> 3;
}

/**
 * One instance of the kernels, and its memory. Memory is handed out from the bottom up, and can
 * only be taken back all at once.
 */
export class Heap {
  readonly kernels: Kernels = createKernels();

  // Views of the whole memory. They are replaced when it grows, so do not keep one past `allocate`.
  bytes = new Uint8Array(0);
  integers = new Int32Array(0);
  doubles = new Float64Array(0);

  private firstFree = HEAP_START;

  /** Takes back all that was handed out. */
  reset(): void {
    this.bytes.fill(0, HEAP_START, this.firstFree);
    this.firstFree = HEAP_START;
  }

  /**
   * Hands out memory that is all zero, and starts on a cache line. A spare line follows it, because
   * a kernel may read or write up to a vector past the end.
   */
  allocate(byteCount: number): Pointer {
    const start = this.firstFree;
    const lineCount = Math.ceil(byteCount / CACHE_LINE_BYTES) + 1;
    const end = start + lineCount * CACHE_LINE_BYTES;
    if (end > MAX_BYTES) {
      throw new RangeError(
        'the picture needs more than the 2 GB that the raster surface can address; ' +
          'use a smaller size or smaller images',
      );
    }

    this.firstFree = end;
    if (end > this.bytes.length) this.growTo(end);
    return start;
  }

  private growTo(byteCount: number): void {
    const { memory } = this.kernels;
    const missingPages = Math.ceil((byteCount - memory.buffer.byteLength) / PAGE_BYTES);
    memory.grow(Math.max(0, missingPages));

    this.bytes = new Uint8Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
  }
}

/** A buffer on a heap that is used again and again, and moves when it has to grow. */
export class HeapBuffer {
  private pointer: Pointer = 0;
  private capacityBytes = 0;

  constructor(private readonly heap: Heap) {}

  /** Makes the buffer big enough, and returns where it is. If it grows, its contents are lost. */
  reserve(byteCount: number): Pointer {
    if (byteCount > this.capacityBytes) {
      const capacityBytes = Math.max(byteCount, 2 * this.capacityBytes, PAGE_BYTES);
      this.pointer = this.heap.allocate(capacityBytes);
      this.capacityBytes = capacityBytes;
    }
    return this.pointer;
  }
}
