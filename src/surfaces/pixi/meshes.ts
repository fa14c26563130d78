import { BufferImageSource, Geometry, type TextureSource } from 'pixi.js';
import { meshesIn, type Step } from './draw-steps.js';
import { ImageTextures } from './image-textures.js';
import { type MeshData, TEXELS_PER_ROW, WORDS_PER_TEXEL } from './records.js';

/** A mesh on the GPU. */
export interface Mesh extends Omit<MeshData, 'texels'> {
  /** Holds the indexes, and no vertex attributes. */
  readonly geometry: Geometry;
  /** An edge of a hairline counts as one. */
  readonly triangleCount: number;
  readonly recordTexture: TextureSource;
  /** The texture of `image`, which is shared with other meshes that show it. */
  readonly imageTexture?: TextureSource;
}

/** Puts meshes on the GPU, and frees them again. */
export class Meshes {
  private readonly imageTextures: ImageTextures;
  /** By their indexes. A mesh that has only been given new colours shares its old geometry. */
  private readonly geometries = new Map<Uint32Array, { geometry: Geometry; useCount: number }>();

  /** `maxTextureSize` is the most pixels that the GPU allows on a texture's side. */
  constructor(maxTextureSize: number) {
    this.imageTextures = new ImageTextures(maxTextureSize);
  }

  /** Returns the same steps with their meshes on the GPU, and without their empty groups. */
  upload(steps: readonly Step<MeshData>[]): Step<Mesh>[] {
    const uploaded: Step<Mesh>[] = [];
    for (const step of steps) {
      if ('mesh' in step) {
        uploaded.push({ mesh: this.uploadMesh(step.mesh) });
      } else if (step.steps.length > 0) {
        const groupSteps = this.upload(step.steps);
        const clip = step.clip && this.upload(step.clip);
        uploaded.push({ ...step, steps: groupSteps, clip });
      }
    }
    return uploaded;
  }

  /** Frees the GPU memory of all the meshes in some steps. */
  free(steps: readonly Step<Mesh>[]): void {
    for (const { indexes, recordTexture, image } of meshesIn(steps)) {
      this.releaseGeometry(indexes);
      recordTexture.destroy();
      if (image) this.imageTextures.release(image);
    }
  }

  private uploadMesh({ texels, ...traits }: MeshData): Mesh {
    return {
      ...traits,
      geometry: this.acquireGeometry(traits),
      triangleCount: traits.indexes.length / (traits.isHairlines ? 2 : 3),
      recordTexture: createRecordTexture(texels),
      imageTexture: traits.image && this.imageTextures.acquire(traits.image),
    };
  }

  private acquireGeometry({ indexes, isHairlines }: Omit<MeshData, 'texels'>): Geometry {
    const topology = isHairlines ? 'line-list' : 'triangle-list';
    const shared = this.geometries.get(indexes) ?? {
      geometry: new Geometry({ indexBuffer: indexes, topology }),
      useCount: 0,
    };
    shared.useCount++;
    this.geometries.set(indexes, shared);
    return shared.geometry;
  }

  private releaseGeometry(indexes: Uint32Array): void {
    const shared = this.geometries.get(indexes)!;
    shared.useCount--;
    if (shared.useCount > 0) return;

    shared.geometry.destroy(true);
    this.geometries.delete(indexes);
  }
}

function createRecordTexture(texels: Uint32Array): TextureSource {
  return new BufferImageSource({
    resource: texels,
    width: TEXELS_PER_ROW,
    height: texels.length / WORDS_PER_TEXEL / TEXELS_PER_ROW,
    format: 'rgba32uint',
    scaleMode: 'nearest',
    alphaMode: 'no-premultiply-alpha',
  });
}
