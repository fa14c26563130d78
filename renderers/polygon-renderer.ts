import type { PolygonFeature } from '../features/polygon-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import type { Style } from '../src/style/style.js';

/** Draws polygon features, with the style's `fill`, `stroke` and `label`. */
export class PolygonRenderer extends Renderer<PolygonFeature<object>> {
  /** True, so tiles decode only the properties that the style reads. */
  static override readonly drawsStyleOnly: boolean = true;

  /** Fills the polygon, strokes its edges on top, and proposes its label. */
  render(polygon: PolygonFeature<object>, { fill, stroke, label }: Style, frame: Frame): void {
    const { surface, view } = frame;
    if (label) frame.label(polygon.geometry, label);
    if (!fill && !stroke) return;

    const path = view.path(polygon.geometry);
    if (fill) surface.fill(path, this.sizing.scaleFill(fill));
    if (stroke) surface.stroke(path, this.sizing.scaleStroke(stroke));
  }

  /** How many CSS pixels the stroke can extend beyond the polygon's bounds. */
  override reach(_polygon: PolygonFeature<object>, { stroke }: Style): number {
    return this.sizing.strokeReach(stroke);
  }
}
