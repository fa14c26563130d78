// checkRenderer must raise no false alarm.
import {
  ArcFeature,
  CircleFeature,
  ElevationFeature,
  GroupFeature,
  ImageFeature,
  LineFeature,
  MarkerFeature,
  Path,
  PointFeature,
  PolygonFeature,
  Renderer,
  standardRenderers,
} from 'burin';
import { checkRenderer } from 'burin/testing';
import { expect, test } from 'vitest';
import { box, PLANE } from '../support/draw.js';

const POINT = new PointFeature([5, 52], { values: [3, 2, 1], name: 'Utrecht' });
const LINE = new LineFeature([
  [0, 50],
  [4, 53],
  [10, 51],
]);
const BITMAP = { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255) };
const HEIGHTS = Array.from({ length: 25 }, (_, i) => 400 * (i % 7));

const STANDARD_FEATURES = [
  POINT,
  LINE,
  new PolygonFeature([box(0, 50, 10, 55), box(2, 51, 4, 53)]),
  new MarkerFeature([5, 52], {}, { id: 'pin' }),
  new CircleFeature({ center: [5, 52], radiusMetres: 5000 }),
  new ArcFeature({ from: [140, 36], to: [-122, 38] }),
  new GroupFeature([POINT, LINE]),
  new ImageFeature({ image: BITMAP, corners: box(0, 50, 10, 55).slice(0, 4) }),
  new ElevationFeature({ bounds: [7, 46, 7.1, 46.1], columns: 5, heights: HEIGHTS }),
];

test('every built-in class is tried', () => {
  const classes = STANDARD_FEATURES.map((feature) => feature.constructor);
  expect(new Set(classes)).toEqual(new Set(standardRenderers.classes));
});

test.each(STANDARD_FEATURES.map((feature) => [feature.constructor.name, feature]))(
  'the built-in renderer of a %s passes',
  async (_, feature) => {
    expect(await checkRenderer(standardRenderers, [feature])).toEqual([]);
  },
);

test('a polygon on a plane passes, with dashes, miters and a label', async () => {
  const polygon = new PolygonFeature([box(0, 0, 300, 200)], {}, PLANE);
  const style = { stroke: { width: 6, join: 'miter', dash: [9, 4] }, label: { text: 'Hall' } };
  expect(await checkRenderer(standardRenderers, [polygon], { style })).toEqual([]);
});

function pointsAlong(count, pointAt) {
  return Array.from({ length: count + 1 }, (_, i) => pointAt(i / count));
}

class PieRenderer extends Renderer {
  render({ position, properties: { values } }, _style, { surface, view }) {
    const total = values.reduce((sum, value) => sum + value);
    let start = 0;
    for (const [i, value] of values.entries()) {
      const rim = pointsAlong(24, (share) => {
        const angle = (2 * Math.PI * (start + share * value)) / total;
        return { x: Math.sin(angle), y: -Math.cos(angle) };
      });
      const placement = { scale: 20 * this.sizing.symbolScale };
      const wedge = Path.polygon([{ x: 0, y: 0 }, ...rim]).at(view.project(position), placement);
      surface.fill(wedge, { color: `hsl(${100 * i}, 60%, 50%)` });
      surface.stroke(wedge, { color: 'white' });
      start += value;
    }
  }

  reach() {
    return 20 * this.sizing.symbolScale;
  }
}

class FrontRenderer extends Renderer {
  render({ geometry }, _style, { surface, view }) {
    const path = view.path(geometry);
    const { symbolScale } = this.sizing;
    const triangle = Path.polygon([-1, 0, 1].map((x) => ({ x, y: Math.abs(x) - 1 })));
    surface.stroke(path, this.sizing.scaleStroke({ color: 'blue', width: 2 }));

    const [vertices] = path.parts();
    for (const [i, to] of vertices.slice(1).entries()) {
      const from = vertices[i];
      const lengthPx = Math.hypot(to.x - from.x, to.y - from.y);
      const rotation = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
      for (let px = 8; px < lengthPx; px += 30 * symbolScale) {
        const x = from.x + ((to.x - from.x) * px) / lengthPx;
        const y = from.y + ((to.y - from.y) * px) / lengthPx;
        surface.fill(triangle.at({ x, y }, { rotation, scale: 8 * symbolScale }), {});
      }
    }
  }
}

class BowedArrowRenderer extends Renderer {
  render({ lines: [positions] }, _style, { surface, view }) {
    const from = view.project(positions[0]);
    const to = view.project(positions.at(-1));
    const bow = pointsAlong(32, (share) => {
      const bulge = 2 * share * (1 - share);
      return {
        x: from.x + share * (to.x - from.x) + bulge * (to.y - from.y),
        y: from.y + share * (to.y - from.y) - bulge * (to.x - from.x),
      };
    });
    surface.stroke(Path.line(bow), this.sizing.scaleStroke({ width: 3, arrow: 'end' }));
  }
}

class PulseRenderer extends Renderer {
  render({ position }, _style, { surface, view, timeMs }) {
    const phase = (timeMs % 1000) / 1000;
    const dot = this.sizing.scaleDot({ radius: 6 + 20 * phase, opacity: 1 - phase });
    surface.dot(view.project(position), dot);
  }

  reach() {
    return 26 * this.sizing.symbolScale;
  }
}

class OwnLabelRenderer extends Renderer {
  render({ geometry, properties }, _style, { label }) {
    label(geometry, { text: properties.name, halo: { color: 'white', width: 2 } });
  }
}

class StyleLabelRenderer extends Renderer {
  render({ geometry }, style, { label }) {
    if (style.label) label(geometry, style.label);
  }
}

/** Draws a square and a dot that are both a twentieth of a degree across. */
class GroundRenderer extends Renderer {
  render({ position: [lon, lat] }, _style, { surface, view }) {
    const center = view.project([lon, lat]);
    const radius = view.project([lon + 0.025, lat]).x - center.x;
    surface.fill(
      Path.box({ left: 0, top: 0, right: 2, bottom: 2 }).at(center, { scale: radius }),
      {},
    );
    surface.dot(center, { radius, color: 'red' });
  }
}

test.each([
  ['a pie with a hairline between its slices', PieRenderer, POINT],
  ['a front with symbols along it', FrontRenderer, LINE],
  ['a bowed arrow', BowedArrowRenderer, LINE],
  ['a marker that pulses', PulseRenderer, POINT],
  ['a label of its own, and nothing else', OwnLabelRenderer, POINT],
  ["the style's label, and nothing else", StyleLabelRenderer, POINT],
  ['shapes in ground units', GroundRenderer, POINT],
])('a renderer of %s passes', async (_, rendererClass, feature) => {
  const registry = standardRenderers.with(feature.constructor, rendererClass);
  expect(await checkRenderer(registry, [feature])).toEqual([]);
});
