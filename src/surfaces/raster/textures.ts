import type { Bitmap } from '../../../features/bitmap.js';
import type { Heap } from './heap.js';
import type { Pointer } from './kernels.js';

export interface Texture {
  readonly texels: Pointer;
  readonly width: number;
  readonly height: number;
}

const MIN_SLAB_BYTES = 8 << 20;

/** Copies of bitmaps in the kernels' memory, each with its ever smaller halves. When the slab is full, all are dropped. */
export class Textures {
  private readonly levels = new Map<Bitmap, Texture[]>();
  private start: Pointer = 0;
  private capacity = 0;
  private used = 0;

  constructor(private readonly heap: Heap) {}

  /** The bitmap, halved until a pixel spans at most two of its texels. */
  of(bitmap: Bitmap, texelsPerPixel: number): Texture {
    const levels = this.levels.get(bitmap) ?? this.upload(bitmap);
    let level = 0;
    for (
      let span = texelsPerPixel;
      span > 2.001 && levels[level].width * levels[level].height > 1;
      span /= 2
    ) {
      const { texels, width, height } = levels[level++];
      if (level < levels.length) continue;
      levels.push({
        texels: texels + 4 * width * height,
        width: Math.ceil(width / 2),
        height: Math.ceil(height / 2),
      });
      this.heap.kernels.halve(texels, width, height, levels[level].texels);
    }
    return levels[level];
  }

  forget(): void {
    this.levels.clear();
    this.used = 0;
  }

  private upload(bitmap: Bitmap): Texture[] {
    const { width, height, data } = bitmap;
    let needed = 4;
    for (let [w, h] = [width, height]; w * h > 1; [w, h] = [Math.ceil(w / 2), Math.ceil(h / 2)])
      needed += 4 * w * h;
    if (this.used + needed > this.capacity) this.forget();
    if (needed > this.capacity) {
      const capacity = Math.max(needed, 2 * this.capacity, MIN_SLAB_BYTES);
      this.start = this.heap.allocate(capacity);
      this.capacity = capacity;
    }
    const levels = [{ texels: this.start + this.used, width, height }];
    this.used += needed;
    this.heap.bytes.set(data, levels[0].texels);
    this.heap.kernels.premultiply(levels[0].texels, width * height);
    this.levels.set(bitmap, levels);
    return levels;
  }
}
