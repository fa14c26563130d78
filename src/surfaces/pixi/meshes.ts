import { BufferImageSource, Geometry, type TextureSource } from 'pixi.js';
import type { Bitmap } from '../../../features/bitmap.js';
import type { Step } from './mesh-surface.js';
import { type MeshData, type MeshImage, TEXELS_PER_ROW } from './records.js';

/** A mesh on the GPU. */
export interface Mesh extends Pick<MeshData, 'kinds' | 'needsDepth' | 'fromTile'> {
  readonly geometry: Geometry;
  readonly records: TextureSource;
  readonly triangleCount: number;
  readonly image?: TextureSource;
  readonly source?: MeshImage;
}

/** Makes and frees meshes. Meshes that show one image share its texture. */
export class Meshes {
  private readonly images = {
    linear: new Map<Bitmap, { texture: TextureSource; users: number }>(),
    nearest: new Map<Bitmap, { texture: TextureSource; users: number }>(),
  };

  constructor(private readonly maxTextureSize: number) {}

  make(steps: readonly Step<MeshData>[]): Step<Mesh>[] {
    return steps
      .filter((step) => 'mesh' in step || step.steps.length > 0)
      .map((step) =>
        'mesh' in step
          ? { mesh: this.makeMesh(step.mesh) }
          : {
              opacity: step.opacity,
              steps: this.make(step.steps),
              clip: step.clip && this.make(step.clip),
            },
      );
  }

  free(steps: readonly Step<Mesh>[]): void {
    for (const { geometry, records, source } of meshesIn(steps)) {
      geometry.destroy(true);
      records.destroy();
      if (!source) continue;
      const images = this.images[source.isNearest ? 'nearest' : 'linear'];
      const image = images.get(source.bitmap)!;
      if (--image.users > 0) continue;
      image.texture.destroy();
      images.delete(source.bitmap);
    }
  }

  private makeMesh({ texels, indexes, kinds, needsDepth, image, fromTile }: MeshData): Mesh {
    const height = texels.length / 4 / TEXELS_PER_ROW;
    const records = new BufferImageSource({
      resource: texels,
      width: TEXELS_PER_ROW,
      height,
      format: 'rgba32uint',
      scaleMode: 'nearest',
      alphaMode: 'no-premultiply-alpha',
    });
    return {
      geometry: new Geometry({ indexBuffer: indexes }),
      records,
      kinds,
      needsDepth,
      fromTile,
      triangleCount: indexes.length / 3,
      source: image,
      image: image && this.textureOf(image),
    };
  }

  private textureOf({ bitmap, isNearest }: MeshImage): TextureSource {
    const scaleMode = isNearest ? 'nearest' : 'linear';
    let image = this.images[scaleMode].get(bitmap);
    if (!image) {
      const { data, width, height } = premultiplied(
        bitmap,
        Math.ceil(Math.max(bitmap.width, bitmap.height) / this.maxTextureSize),
      );
      const texture = new BufferImageSource({
        resource: data,
        width,
        height,
        format: 'rgba8unorm',
        scaleMode,
        alphaMode: 'premultiplied-alpha',
        autoGenerateMipmaps: !isNearest,
      });
      this.images[scaleMode].set(bitmap, (image = { texture, users: 0 }));
    }
    image.users++;
    return image.texture;
  }
}

export function meshesIn<M>(steps: readonly Step<M>[]): M[] {
  return steps.flatMap((step) =>
    'mesh' in step ? [step.mesh] : meshesIn([...step.steps, ...(step.clip ?? [])]),
  );
}

/** A copy with premultiplied alpha, of every `step`th pixel. */
function premultiplied({ data, width, height }: Bitmap, step: number): Bitmap {
  const copy = { width: Math.ceil(width / step), height: Math.ceil(height / step) };
  const bytes = new Uint8Array(4 * copy.width * copy.height);
  for (let y = 0, to = 0; y < height; y += step) {
    for (let from = 4 * y * width, end = from + 4 * width; from < end; from += 4 * step, to += 4) {
      const alpha = (bytes[to + 3] = data[from + 3]) / 255;
      bytes[to] = data[from] * alpha + 0.5;
      bytes[to + 1] = data[from + 1] * alpha + 0.5;
      bytes[to + 2] = data[from + 2] * alpha + 0.5;
    }
  }
  return { ...copy, data: bytes };
}
