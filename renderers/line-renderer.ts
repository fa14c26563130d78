import type { LineFeature } from '../features/line-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import { strokeReach } from '../src/style/reach.js';
import type { Style } from '../src/style/style.js';

/** Draws `stroke`. */
export class LineRenderer extends Renderer<LineFeature<object>> {
  /** @internal So a tile's features need only the properties that their style reads. It does not hold for a subclass. */
  static readonly readsNoProperty = true;

  render(line: LineFeature<object>, { stroke, label }: Style, frame: Frame): void {
    const { surface, view } = frame;
    if (label) frame.label(line.geometry, label);
    if (stroke) surface.stroke(view.path(line.geometry), this.sizing.scaleStroke(stroke));
  }

  override reach(_line: LineFeature<object>, { stroke }: Style): number {
    return strokeReach(stroke && this.sizing.scaleStroke(stroke));
  }
}
