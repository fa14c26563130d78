import type { ImageFeature } from '../features/image-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import type { Pixel } from '../src/geometry/pixel.js';
import type { Style } from '../src/style/style.js';
import { ColorAdjuster } from './color-adjuster.js';

/** How far past its corners a raster tile's image is drawn. */
const TILE_OVERLAP_PX = 3;

/** Draws image features, with the style's `image` part. */
export class ImageRenderer extends Renderer<ImageFeature<object>> {
  private readonly colorAdjuster = new ColorAdjuster();

  /** Stretches the image over its corners. It draws nothing until the image has loaded. */
  render(feature: ImageFeature<object>, style: Style, { surface, view, image }: Frame): void {
    const bitmap = image(feature.image);
    if (!bitmap) return;

    const { isTile } = feature;
    const corners = isTile
      ? view.points(feature.geometry)
      : feature.corners.map((corner) => view.project(corner));
    // A tile's image is drawn a little too far and then cut by the tile's clip, so that no seam
    // shows between tiles.
    const within = isTile ? expandCorners(corners, TILE_OVERLAP_PX) : undefined;

    const adjustedBitmap = this.colorAdjuster.adjust(bitmap, style.image ?? {});
    surface.image(adjustedBitmap, corners, { ...style.image, within });
  }

  /** Always 0, because an image stays within its corners. */
  override reach(): number {
    return 0;
  }
}

/** Moves each of four corners outwards along its diagonal. */
function expandCorners(corners: readonly Pixel[], distancePx: number): Pixel[] {
  return corners.map(({ x, y }, i) => {
    const opposite = corners[(i + 2) % 4];
    const diagonalX = x - opposite.x;
    const diagonalY = y - opposite.y;
    const fraction = distancePx / Math.hypot(diagonalX, diagonalY);
    return { x: x + diagonalX * fraction, y: y + diagonalY * fraction };
  });
}
