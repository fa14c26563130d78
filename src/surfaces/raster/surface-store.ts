import { Heap } from './heap.js';
import { RasterSurface } from './raster-surface.js';

const MAX_SURFACES = 4;
/** Memory cannot shrink, so a surface with more than this is let go when another size is needed. */
const MAX_IDLE_BYTES = 32 << 20;

interface StoredSurface {
  /** The size and the pixel ratio. */
  readonly key: string;
  readonly surface: RasterSurface;
  readonly heap: Heap;
}

/**
 * Keeps a few surfaces to use for picture after picture. Fresh memory is slow: the system has to
 * map it, and it brings on a full garbage collection.
 */
export class SurfaceStore {
  /** The most recently used is last. */
  private stored: StoredSurface[] = [];

  /** A surface of a size in device pixels. It lasts until the store is asked for another size. */
  surfaceFor(width: number, height: number, pixelRatio: number): RasterSurface {
    const key = `${width} ${height} ${pixelRatio}`;
    let entry = this.stored.find((stored) => stored.key === key);
    this.stored = this.stored.filter((stored) => stored !== entry && isWorthKeeping(stored));

    if (!entry) {
      const heap = this.takeHeap();
      const surface = new RasterSurface(width, height, pixelRatio, heap);
      entry = { key, heap, surface };
    }
    this.stored.push(entry);
    return entry.surface;
  }

  /** An empty heap. If the store is full, it is taken from the least recently used surface. */
  private takeHeap(): Heap {
    const isFull = this.stored.length >= MAX_SURFACES;
    const evicted = isFull ? this.stored.shift() : undefined;
    const heap = evicted?.heap ?? new Heap();
    heap.reset();
    return heap;
  }
}

function isWorthKeeping({ heap }: StoredSurface): boolean {
  return heap.bytes.length <= MAX_IDLE_BYTES;
}
