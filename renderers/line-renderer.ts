import type { LineFeature } from '../features/line-feature.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import type { Style } from '../src/style/style.js';

/** Draws line features, with the style's `stroke` and `label`. */
export class LineRenderer extends Renderer<LineFeature<object>> {
  /** True, so tiles decode only the properties that the style reads. */
  static override readonly drawsStyleOnly: boolean = true;

  /** Strokes the line, and proposes its label for the engine to place. */
  render(line: LineFeature<object>, { stroke, label }: Style, frame: Frame): void {
    if (label) frame.label(line.geometry, label);
    if (!stroke) return;

    const path = frame.view.path(line.geometry);
    const scaledStroke = this.sizing.scaleStroke(stroke);
    frame.surface.stroke(path, scaledStroke);
  }

  /** How many CSS pixels the stroke can extend beyond the line's bounds. */
  override reach(_line: LineFeature<object>, { stroke }: Style): number {
    return this.sizing.strokeReach(stroke);
  }
}
