import { type Bitmap, BYTES_PER_PIXEL } from '../../../features/bitmap.js';
import type { Shape } from '../../geometry/shape.js';
import { type Affine, applyAffine, composeAffine, invertAffine } from './affine.js';
import { composite } from './composite.js';
import { coverageOf } from './coverage.js';
import type { Shader } from './gradients.js';

const ALPHA = 3;

/**
 * A small picture on which a COLR version 1 glyph is painted. Such a glyph needs gradients in two
 * dimensions and blend modes, which surfaces do not have, so it reaches them as an image.
 */
export class PaintCanvas {
  /** From the font's units to pixels. In each of these stacks, the last entry is in force. */
  private readonly transforms: Affine[];
  /** The share of each pixel that may be painted. */
  private readonly clips: Float32Array[];
  /** Premultiplied RGBA, from 0 to 1. */
  private readonly groups: Float32Array[] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
    toPixels: Affine,
  ) {
    this.transforms = [toPixels];
    this.clips = [new Float32Array(width * height).fill(1)];
    this.pushGroup();
  }

  pushTransform(transform: Affine): void {
    this.transforms.push(composeAffine(this.transforms.at(-1)!, transform));
  }

  popTransform(): void {
    this.transforms.pop();
  }

  pushClip(shape: Shape): void {
    const outerClip = this.clips.at(-1)!;
    const clip = coverageOf(shape, this.transforms.at(-1)!, this.width, this.height);
    for (let pixel = 0; pixel < clip.length; pixel++) {
      clip[pixel] *= outerClip[pixel];
    }
    this.clips.push(clip);
  }

  popClip(): void {
    this.clips.pop();
  }

  pushGroup(): void {
    this.groups.push(new Float32Array(BYTES_PER_PIXEL * this.width * this.height));
  }

  popGroup(mode: Parameters<typeof composite>[2]): void {
    const source = this.groups.pop()!;
    composite(source, this.groups.at(-1)!, mode);
  }

  /** Paints all that is inside the clip. */
  paint(shader: Shader): void {
    const { width } = this;
    const clip = this.clips.at(-1)!;
    const group = this.groups.at(-1)!;
    const fromPixels = invertAffine(this.transforms.at(-1)!);

    for (let pixel = 0; pixel < clip.length; pixel++) {
      const coverage = clip[pixel];
      if (coverage === 0) continue;

      const centerX = (pixel % width) + 0.5;
      const centerY = Math.floor(pixel / width) + 0.5;
      const [x, y] = applyAffine(fromPixels, centerX, centerY);
      const color = shader(x, y);
      const showsThrough = 1 - coverage * color[ALPHA];
      for (let channel = 0; channel < BYTES_PER_PIXEL; channel++) {
        const i = BYTES_PER_PIXEL * pixel + channel;
        group[i] = coverage * color[channel] + showsThrough * group[i];
      }
    }
  }

  toBitmap(): Bitmap {
    const [picture] = this.groups;
    const data = new Uint8ClampedArray(picture.length);
    for (let pixel = 0; pixel < picture.length; pixel += BYTES_PER_PIXEL) {
      const alpha = picture[pixel + ALPHA];
      if (alpha === 0) continue;

      for (let i = pixel; i < pixel + ALPHA; i++) {
        data[i] = (255 * picture[i]) / alpha;
      }
      data[pixel + ALPHA] = 255 * alpha;
    }
    return { width: this.width, height: this.height, data };
  }
}
