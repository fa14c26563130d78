import type { CircleFeature } from '../features/circle-feature.js';
import { LineFeature } from '../features/line-feature.js';
import { PolygonFeature } from '../features/polygon-feature.js';
import type { Position } from '../features/position.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import type { View } from '../src/geometry/view.js';
import type { Style } from '../src/style/style.js';

/**
 * Draws circle features, with the style's `fill`, `stroke` and `label`. A circle is round on the
 * ground, so on the map it may be far from round.
 */
export class CircleRenderer extends Renderer<CircleFeature<object>> {
  /** Fills the circle, strokes its edge on top, and proposes a label at its centre. */
  render(circle: CircleFeature<object>, { fill, stroke, label }: Style, frame: Frame): void {
    const { surface, view } = frame;
    if (label) frame.label(view.project(circle.center), label);

    // The ring runs clockwise from the north. Around a pole the two halves do not meet, so there
    // the ring is closed along the top or bottom of the map.
    const eastHalf = traceHalf(circle, 'east', view);
    const westHalf = traceHalf(circle, 'west', view);
    const southCap = poleCap(circle, 'south');
    const northCap = poleCap(circle, 'north');
    const ring = [...eastHalf, ...southCap, ...westHalf, ...northCap];

    const polygon = new PolygonFeature([ring], {}, { space: circle.space });
    const inside = view.path(polygon.geometry);
    if (fill) surface.fill(inside, this.sizing.scaleFill(fill));
    if (!stroke) return;

    // A cap is not part of the circle's edge, so it must not be stroked.
    const hasCap = southCap.length > 0 || northCap.length > 0;
    const edge = hasCap ? view.path(new LineFeature([eastHalf, westHalf]).geometry) : inside;
    surface.stroke(edge, this.sizing.scaleStroke(stroke));
  }

  /** How many CSS pixels the stroke can extend beyond the circle's bounds. */
  override reach(_circle: CircleFeature<object>, { stroke }: Style): number {
    return this.sizing.strokeReach(stroke);
  }
}

/** Positions along one half of a circle's edge, clockwise, and enough of them to look smooth. */
function traceHalf(circle: CircleFeature<object>, side: 'east' | 'west', view: View): Position[] {
  const [centerX] = circle.center;
  const halfTurnsAtStart = side === 'east' ? 0 : 1;
  const direction = side === 'east' ? 1 : -1;

  return view.trace((fraction) => {
    const heading = 180 * (halfTurnsAtStart + fraction);
    const [x, y] = circle.edgeAt(heading);
    // Beyond a pole, a longitude may come back as either 180° east or 180° west of the centre.
    // Each half has to stay on its own side.
    return [centerX + direction * Math.abs(x - centerX), y];
  });
}

/** The edge along a pole that joins a circle's halves. It is empty unless the pole is inside. */
function poleCap(circle: CircleFeature<object>, pole: 'north' | 'south'): Position[] {
  const lat = pole === 'north' ? 90 : -90;
  if (circle.space !== 'lonlat' || !circle.contains([0, lat])) return [];

  const [centerLon] = circle.center;
  const westEnd = [centerLon - 180, lat];
  const eastEnd = [centerLon + 180, lat];
  return pole === 'north' ? [westEnd, eastEnd] : [eastEnd, westEnd];
}
