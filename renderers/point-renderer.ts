import type { PointFeature } from '../features/point-feature.js';
import { type Frame, type ReachContext, Renderer } from '../src/engine/renderer.js';
import { dotReach } from '../src/style/reach.js';
import type { Dot, Style } from '../src/style/style.js';
import { drawIcon, iconReach } from './icon.js';

/** Draws `dot`, then `icon`, at each position. */
export class PointRenderer extends Renderer<PointFeature<object>> {
  /** @internal So a tile's features need only the properties that their style reads. It does not hold for a subclass. */
  static readonly readsNoProperty = true;

  render(point: PointFeature<object>, style: Style, frame: Frame): void {
    const dot = this.dotOf(style);
    if (style.label) frame.label(point.geometry, style.label);
    for (const pixel of frame.view.points(point.geometry)) {
      if (dot) frame.surface.dot(pixel, dot);
      if (style.icon) drawIcon(style.icon, pixel, this.sizing, frame);
    }
  }

  override reach(_point: PointFeature<object>, style: Style, context: ReachContext): number {
    return Math.max(
      dotReach(this.dotOf(style)),
      style.icon ? iconReach(style.icon, this.sizing, context) : 0,
    );
  }

  /** A style that was written for polygons or lines still shows the points among them. */
  private dotOf({ dot, icon, fill, stroke }: Style): Dot | undefined {
    if (dot) return this.sizing.scaleDot(dot);
    const paint = fill ?? stroke;
    return paint && !icon
      ? this.sizing.scaleDot({ color: paint.color, opacity: paint.opacity, stroke: fill && stroke })
      : undefined;
  }
}
