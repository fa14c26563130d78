import type { CircleFeature } from '../features/circle-feature.js';
import { LineFeature } from '../features/line-feature.js';
import { PolygonFeature } from '../features/polygon-feature.js';
import type { Position } from '../features/position.js';
import { type Frame, Renderer } from '../src/engine/renderer.js';
import { strokeReach } from '../src/style/reach.js';
import type { Style } from '../src/style/style.js';

/** Draws `fill` and `stroke` on the circle as it lies on the ground, which on the map may be far from round. */
export class CircleRenderer extends Renderer<CircleFeature<object>> {
  render(circle: CircleFeature<object>, { fill, stroke, label }: Style, frame: Frame): void {
    const { surface, view } = frame;
    if (label) frame.label(view.project(circle.center), label);
    const { space } = circle;
    const [lon] = circle.center;
    const half = (side: 1 | -1): Position[] =>
      view.trace((fraction) => {
        const [x, y] = circle.edgeAt(180 * (side > 0 ? fraction : 1 + fraction));
        return [lon + side * Math.abs(x - lon), y];
      });
    const [east, west] = [half(1), half(-1)];
    // Round a pole the two halves do not meet, and the inside is closed along the edge of the map.
    const cap = (lat: 90 | -90): Position[] =>
      space === 'lonlat' && circle.contains([0, lat])
        ? [
            [lon - 2 * lat, lat],
            [lon + 2 * lat, lat],
          ]
        : [];
    const [southCap, northCap] = [cap(-90), cap(90)];

    const inside = view.path(
      new PolygonFeature([[...east, ...southCap, ...west, ...northCap]], {}, { space }).geometry,
    );
    if (fill) surface.fill(inside, fill);
    if (!stroke) return;
    const edge =
      southCap.length + northCap.length === 0
        ? inside
        : view.path(new LineFeature([east, west]).geometry);
    surface.stroke(edge, this.sizing.scaleStroke(stroke));
  }

  override reach(_circle: CircleFeature<object>, { stroke }: Style): number {
    return strokeReach(stroke && this.sizing.scaleStroke(stroke));
  }
}
