import type { ImageFeature } from '../features/image-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import type { Style } from '../src/style/style.js';

/** Stretches the image over its corners, with the style's `image` part. */
export class ImageRenderer extends Renderer<ImageFeature<object>> {
  render(feature: ImageFeature<object>, style: Style, { surface, view, image }: Frame): void {
    const bitmap = image(feature.image);
    if (bitmap) surface.image(bitmap, feature.corners.map((corner) => view.project(corner)), style.image);
  }

  override reach(): number {
    return 0;
  }
}
