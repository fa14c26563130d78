import { Heap } from './heap.js';
import { RasterSurface } from './raster-surface.js';

const MAX_SURFACES = 4;
/** Memory that a large picture has grown cannot shrink, so it is let go when another size is wanted. */
const MAX_SPARE_BYTES = 32 << 20;

/** Surfaces that are used for picture after picture. Fresh memory has to be mapped by the system, and brings on a full collection of garbage. */
export class SurfaceStore {
  /** The most recently used is last. */
  private kept: { key: string; surface: RasterSurface; heap: Heap }[] = [];

  /** It lasts until the store is next asked for another size. The size is in device pixels. */
  surfaceFor(width: number, height: number, pixelRatio: number): RasterSurface {
    const key = `${width} ${height} ${pixelRatio}`;
    let found = this.kept.find((each) => each.key === key);
    this.kept = this.kept.filter(
      (each) => each !== found && each.heap.bytes.length <= MAX_SPARE_BYTES,
    );
    if (!found) {
      const heap = this.kept.length < MAX_SURFACES ? new Heap() : this.kept.shift()!.heap;
      heap.reset();
      found = { key, heap, surface: new RasterSurface(width, height, pixelRatio, heap) };
    }
    this.kept.push(found);
    return found.surface;
  }
}
