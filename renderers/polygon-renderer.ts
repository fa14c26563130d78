import type { PolygonFeature } from '../features/polygon-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import { strokeReach } from '../src/style/reach.js';
import type { Style } from '../src/style/style.js';

/** Draws `fill`, then `stroke` along the edges. */
export class PolygonRenderer extends Renderer<PolygonFeature<object>> {
  /** @internal So a tile's features need only the properties that their style reads. It does not hold for a subclass. */
  static readonly readsNoProperty = true;

  render(polygon: PolygonFeature<object>, { fill, stroke, label }: Style, frame: Frame): void {
    const { surface, view } = frame;
    if (label) frame.label(polygon.geometry, label);
    if (!fill && !stroke) return;
    const path = view.path(polygon.geometry);
    if (fill) surface.fill(path, fill);
    if (stroke) surface.stroke(path, this.sizing.scaleStroke(stroke));
  }

  override reach(_polygon: PolygonFeature<object>, { stroke }: Style): number {
    return strokeReach(stroke && this.sizing.scaleStroke(stroke));
  }
}
