import type { ArcFeature } from '../features/arc-feature.js';
import { LineFeature } from '../features/line-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import { strokeReach } from '../src/style/reach.js';
import type { Style } from '../src/style/style.js';

/** Draws `stroke` along the great circle. */
export class ArcRenderer extends Renderer<ArcFeature<object>> {
  render(arc: ArcFeature<object>, { stroke, label }: Style, frame: Frame): void {
    const { surface, view } = frame;
    const { geometry } = new LineFeature(
      view.trace((fraction) => arc.along(fraction)),
      {},
      { space: arc.space },
    );
    if (label) frame.label(geometry, label);
    if (stroke) surface.stroke(view.path(geometry), this.sizing.scaleStroke(stroke));
  }

  override reach(_arc: ArcFeature<object>, { stroke }: Style): number {
    return strokeReach(stroke && this.sizing.scaleStroke(stroke));
  }
}
