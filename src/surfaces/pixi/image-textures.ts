import { BufferImageSource, type TextureSource } from 'pixi.js';
import type { Bitmap } from '../../../features/bitmap.js';
import type { MeshImage } from './records.js';

const BYTES_PER_PIXEL = 4;

interface SharedTexture {
  readonly texture: TextureSource;
  useCount: number;
}

/** The textures of the images that meshes show. Each is kept for as long as any mesh uses it. */
export class ImageTextures {
  // How a texture is sampled is part of the texture, so one bitmap may have two.
  private readonly smoothTextures = new Map<Bitmap, SharedTexture>();
  private readonly nearestTextures = new Map<Bitmap, SharedTexture>();

  /** An image that has more than `maxTextureSize` pixels on a side is shrunk to fit. */
  constructor(private readonly maxTextureSize: number) {}

  /** Returns an image's texture. Each call needs a call of `release` to match. */
  acquire(image: MeshImage): TextureSource {
    const textures = this.texturesFor(image);
    let shared = textures.get(image.bitmap);
    if (!shared) {
      shared = { texture: this.createTexture(image), useCount: 0 };
      textures.set(image.bitmap, shared);
    }
    shared.useCount++;
    return shared.texture;
  }

  /** Ends one use of an image's texture, and destroys the texture if that was the last. */
  release(image: MeshImage): void {
    const textures = this.texturesFor(image);
    const shared = textures.get(image.bitmap)!;
    shared.useCount--;
    if (shared.useCount > 0) return;

    shared.texture.destroy();
    textures.delete(image.bitmap);
  }

  private texturesFor({ isNearest }: MeshImage): Map<Bitmap, SharedTexture> {
    return isNearest ? this.nearestTextures : this.smoothTextures;
  }

  private createTexture({ bitmap, isNearest }: MeshImage): TextureSource {
    const stride = Math.ceil(Math.max(bitmap.width, bitmap.height) / this.maxTextureSize);
    const { data, width, height } = premultiply(bitmap, stride);
    return new BufferImageSource({
      resource: data,
      width,
      height,
      format: 'rgba8unorm',
      scaleMode: isNearest ? 'nearest' : 'linear',
      alphaMode: 'premultiplied-alpha',
      autoGenerateMipmaps: !isNearest,
    });
  }
}

/** Copies a bitmap with premultiplied alpha. It keeps one in every `stride` rows and columns. */
export function premultiply({ data, width, height }: Bitmap, stride: number): Bitmap {
  const copyWidth = Math.ceil(width / stride);
  const copyHeight = Math.ceil(height / stride);
  const copy = new Uint8Array(BYTES_PER_PIXEL * copyWidth * copyHeight);

  let to = 0;
  for (let y = 0; y < height; y += stride) {
    const rowStart = BYTES_PER_PIXEL * y * width;
    const rowEnd = rowStart + BYTES_PER_PIXEL * width;
    for (let from = rowStart; from < rowEnd; from += BYTES_PER_PIXEL * stride) {
      const alpha = data[from + 3];
      // An atlas is mostly empty, and the copy starts out so.
      if (alpha === 0) {
        to += BYTES_PER_PIXEL;
        continue;
      }
      const opacity = alpha / 255;
      // A byte array rounds down, so adding a half rounds to the nearest.
      copy[to] = data[from] * opacity + 0.5;
      copy[to + 1] = data[from + 1] * opacity + 0.5;
      copy[to + 2] = data[from + 2] * opacity + 0.5;
      copy[to + 3] = alpha;
      to += BYTES_PER_PIXEL;
    }
  }
  return { width: copyWidth, height: copyHeight, data: copy };
}
