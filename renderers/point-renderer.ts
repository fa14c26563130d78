import type { PointFeature } from '../features/point-feature.js';
import { type Frame, type ReachContext, Renderer } from '../src/engine/renderer.js';
import type { Dot, Style } from '../src/style/style.js';
import { drawIcon, iconReach } from './icon.js';

/** Draws point features, with the style's `dot`, `icon` and `label`. */
export class PointRenderer extends Renderer<PointFeature<object>> {
  /** True, so tiles decode only the properties that the style reads. */
  static override readonly drawsStyleOnly: boolean = true;

  /** Draws the dot at each position, with the icon on top, and proposes the label. */
  render(point: PointFeature<object>, style: Style, frame: Frame): void {
    const { icon, label } = style;
    const unscaledDot = chooseDot(style);
    const dot = unscaledDot && this.sizing.scaleDot(unscaledDot);
    if (label) frame.label(point.geometry, label);

    for (const pixel of frame.view.points(point.geometry)) {
      if (dot) frame.surface.dot(pixel, dot);
      if (icon) drawIcon(icon, pixel, this.sizing, frame);
    }
  }

  /** How many CSS pixels the dot or the icon extends from the point, whichever is further. */
  override reach(_point: PointFeature<object>, style: Style, context: ReachContext): number {
    const dotPx = this.sizing.dotReach(chooseDot(style));
    const iconPx = style.icon ? iconReach(style.icon, this.sizing, context) : 0;
    return Math.max(dotPx, iconPx);
  }
}

/** The dot to draw for a style, if any. */
function chooseDot({ dot, icon, fill, stroke }: Style): Dot | undefined {
  if (dot) return dot;
  if (icon) return undefined;

  // A style that was written for polygons or lines should still show the points among them, so the
  // dot borrows its colours. With no fill, the stroke's colour goes inside.
  const inside = fill ?? stroke;
  if (!inside) return undefined;

  const outline = fill ? stroke : undefined;
  return { color: inside.color, opacity: inside.opacity, stroke: outline };
}
