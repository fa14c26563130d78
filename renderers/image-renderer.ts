import type { Bitmap } from '../features/bitmap.js';
import type { ImageFeature } from '../features/image-feature.js';
import { RADIANS } from '../features/sphere.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import type { Pixel } from '../src/geometry/pixel.js';
import type { ImageLook, Style } from '../src/style/style.js';

const OVERLAP_PX = 3;

/** Stretches the image over its corners, with the style's `image` part. */
export class ImageRenderer extends Renderer<ImageFeature<object>> {
  private readonly adjusted = new WeakMap<Bitmap, { settings: string; bitmap: Bitmap }>();

  render(feature: ImageFeature<object>, style: Style, { surface, view, image }: Frame): void {
    const bitmap = image(feature.image);
    if (!bitmap) return;
    const corners = feature.geometry.tile
      ? view.points(feature.geometry)
      : feature.corners.map((corner) => view.project(corner));
    surface.image(this.adjust(bitmap, style.image ?? {}), corners, {
      ...style.image,
      within: feature.geometry.tile && overlapping(corners),
    });
  }

  override reach(): number {
    return 0;
  }

  private adjust(
    bitmap: Bitmap,
    {
      hueRotation = 0,
      saturation = 0,
      contrast = 0,
      brightness: [darkest, lightest] = [0, 1],
    }: ImageLook,
  ): Bitmap {
    const settings = [hueRotation, saturation, contrast, darkest, lightest].join();
    if (settings === '0,0,0,0,1') return bitmap;
    const known = this.adjusted.get(bitmap);
    if (known?.settings === settings) return known.bitmap;

    // A turn about the grey axis, a step towards grey, and a stretch about the middle, all in one affine map.
    const towardsGrey = saturation > 0 ? 1 - 1 / (1.001 - saturation) : -saturation;
    const stretch = contrast > 0 ? 1 / (1.0001 - contrast) : 1 + contrast;
    const [own, next, previous] = [0, 120, -120].map(
      (apart) =>
        (((1 + 2 * Math.cos((hueRotation + apart) * RADIANS)) * (1 - towardsGrey) + towardsGrey) /
          3) *
        stretch *
        (lightest - darkest),
    );
    const lift = 255 * (darkest + ((1 - stretch) / 2) * (lightest - darkest));
    const { data } = bitmap;
    const changed = new Uint8ClampedArray(data);
    for (let at = 0; at < data.length; at += 4) {
      for (let channel = 0; channel < 3; channel++)
        changed[at + channel] =
          own * data[at + channel] +
          next * data[at + ((channel + 1) % 3)] +
          previous * data[at + ((channel + 2) % 3)] +
          lift;
    }
    this.adjusted.set(bitmap, {
      settings,
      bitmap: { width: bitmap.width, height: bitmap.height, data: changed },
    });
    return this.adjusted.get(bitmap)!.bitmap;
  }
}

/** A tile's image runs on past its corners, and the tile's own clip cuts it, so that no seam shows between tiles. */
function overlapping(corners: readonly Pixel[]): Pixel[] {
  return corners.map(({ x, y }, i) => {
    const opposite = corners[(i + 2) % 4];
    const share = OVERLAP_PX / Math.hypot(x - opposite.x, y - opposite.y);
    return { x: x + (x - opposite.x) * share, y: y + (y - opposite.y) * share };
  });
}
