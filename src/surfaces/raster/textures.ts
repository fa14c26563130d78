import type { Bitmap } from '../../../features/bitmap.js';
import type { Heap } from './heap.js';
import { PIXEL_BYTES, type Pointer } from './kernels.js';

/** An image in the kernels' memory, as premultiplied RGBA. Its pixels are called texels. */
export interface Texture {
  readonly texels: Pointer;
  readonly width: number;
  readonly height: number;
}

/** A texture and its ever smaller halves, as far as they have been made. */
type Mipmap = Texture[];

const MIN_SLAB_BYTES = 8 << 20;
/** Bilinear sampling takes in two texels each way. The rest allows for rounding errors. */
const MAX_TEXELS_PER_PIXEL = 2.001;

/**
 * Copies bitmaps into the kernels' memory, and keeps them there as mipmaps. They lie one after
 * another in one slab of memory. When the slab is full, all are dropped.
 */
export class Textures {
  private readonly mipmaps = new Map<Bitmap, Mipmap>();
  private readonly fields = new Map<Bitmap, Texture>();
  private slab: Pointer = 0;
  private slabBytes = 0;
  private usedBytes = 0;

  constructor(private readonly heap: Heap) {}

  /** A bitmap's texture, halved until a pixel spans at most two of its texels. */
  get(bitmap: Bitmap, texelsPerPixel: number): Texture {
    const mipmap = this.mipmaps.get(bitmap) ?? this.upload(bitmap);

    let level = 0;
    let span = texelsPerPixel;
    while (span > MAX_TEXELS_PER_PIXEL && canHalve(mipmap[level])) {
      if (level === mipmap.length - 1) mipmap.push(this.halve(mipmap[level]));
      level++;
      span /= 2;
    }
    return mipmap[level];
  }

  /** A bitmap's alpha as the texture of a distance field, which kernels/field.ts describes. */
  getField(bitmap: Bitmap): Texture {
    const uploaded = this.fields.get(bitmap);
    if (uploaded) return uploaded;

    const { width, height, data } = bitmap;
    const texels = this.reserve(PIXEL_BYTES * width * height);
    this.heap.bytes.set(data, texels);
    this.heap.kernels.packField(texels, width, height);

    const texture = { texels, width, height };
    this.fields.set(bitmap, texture);
    return texture;
  }

  /** Drops all textures, and keeps their memory for the next. */
  clear(): void {
    this.mipmaps.clear();
    this.fields.clear();
    this.usedBytes = 0;
  }

  /** Copies a bitmap into the slab, and leaves room after it for all its halves. */
  private upload(bitmap: Bitmap): Mipmap {
    const { width, height, data } = bitmap;
    const texels = this.reserve(mipmapBytes(width, height));
    this.heap.bytes.set(data, texels);
    this.heap.kernels.premultiply(texels, width * height);

    const mipmap = [{ texels, width, height }];
    this.mipmaps.set(bitmap, mipmap);
    return mipmap;
  }

  /** Takes room in the slab, emptying the slab or moving to a larger one if it must. */
  private reserve(byteCount: number): Pointer {
    if (this.usedBytes + byteCount > this.slabBytes) this.clear();
    if (byteCount > this.slabBytes) {
      const slabBytes = Math.max(byteCount, 2 * this.slabBytes, MIN_SLAB_BYTES);
      this.slab = this.heap.allocate(slabBytes);
      this.slabBytes = slabBytes;
    }

    const start = this.slab + this.usedBytes;
    this.usedBytes += byteCount;
    return start;
  }

  /** Makes the next level of a mipmap, directly after the last. */
  private halve({ texels, width, height }: Texture): Texture {
    const half = {
      texels: texels + PIXEL_BYTES * width * height,
      width: Math.ceil(width / 2),
      height: Math.ceil(height / 2),
    };
    this.heap.kernels.halve(texels, width, height, half.texels);
    return half;
  }
}

function canHalve({ width, height }: Texture): boolean {
  return width * height > 1;
}

/** The bytes in all the levels of a mipmap, down to the last, which is one texel. */
function mipmapBytes(fullWidth: number, fullHeight: number): number {
  let texelCount = 1;
  let width = fullWidth;
  let height = fullHeight;
  while (width * height > 1) {
    texelCount += width * height;
    width = Math.ceil(width / 2);
    height = Math.ceil(height / 2);
  }
  return PIXEL_BYTES * texelCount;
}
