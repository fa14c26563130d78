import type { AnyEngine } from '../engine/render-engine.js';
import { SurfaceStore } from '../surfaces/raster/surface-store.js';
import { PngEncoder } from './png/png-encoder.js';

/**
 * The WebAssembly memory in which pictures are drawn and encoded. It is reused for picture after
 * picture, because allocating a fresh megabyte can cost as much as drawing a tile on it.
 */
export class RasterMemory {
  readonly surfaces = new SurfaceStore();
  readonly pngEncoder = new PngEncoder();
}

declare module '../engine/engine-caches.js' {
  interface EngineCaches {
    /**
     * Made for the engine's first raster image, and kept for the life of the engine. A render
     * thread sets it beforehand, so that all its engines share one.
     */
    rasterMemory?: RasterMemory;
  }
}

/** An engine's raster memory, which is made if it has none yet. */
export function rasterMemoryOf({ caches }: AnyEngine): RasterMemory {
  caches.rasterMemory ??= new RasterMemory();
  return caches.rasterMemory;
}
