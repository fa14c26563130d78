import type { ArcFeature } from '../features/arc-feature.js';
import { LineFeature } from '../features/line-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import type { Style } from '../src/style/style.js';

/** Draws arc features, with the style's `stroke` and `label`. */
export class ArcRenderer extends Renderer<ArcFeature<object>> {
  /** Strokes the great circle, as a line fine enough to look smooth, and proposes its label. */
  render(arc: ArcFeature<object>, { stroke, label }: Style, frame: Frame): void {
    const { surface, view } = frame;
    const positions = view.trace((fraction) => arc.along(fraction));
    const line = new LineFeature(positions, {}, { space: arc.space });

    if (label) frame.label(line.geometry, label);
    if (stroke) surface.stroke(view.path(line.geometry), this.sizing.scaleStroke(stroke));
  }

  /** How many CSS pixels the stroke can extend beyond the arc's bounds. */
  override reach(_arc: ArcFeature<object>, { stroke }: Style): number {
    return this.sizing.strokeReach(stroke);
  }
}
