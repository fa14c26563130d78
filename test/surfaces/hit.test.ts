import {
  Layer,
  LineFeature,
  Path,
  PolygonFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt } from 'burin/node';
import { expect, test } from 'vitest';
import { HitSurface } from '../../src/surfaces/hit/hit-surface.js';
import { box, PLANE } from '../support/draw.js';

// A square frame whose hole spans x = 20 to 80, under an upright line that covers x = 48 to 52.
const frame = new PolygonFeature([box(0, 0, 100, 100), box(20, 20, 80, 80)], {}, PLANE);
const line = new LineFeature(
  [
    [50, 0],
    [50, 100],
  ],
  {},
  PLANE,
);
const frameLayer = new Layer([frame], { fill: {} });
const lineLayer = new Layer([line], { stroke: { width: 4 } });
const scene = new Scene([frameLayer, lineLayer], { view: { bounds: [0, 0, 100, 100] } });

/** Picks with a box that is half way up the image. */
function pickBetween(left, right, options) {
  const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);
  return featuresAt(engine, scene, { left, right, top: 40, bottom: 60 }, options);
}

test('a box picks the features that it touches, topmost first', async () => {
  const picked = await pickBetween(10, 49);

  expect(picked).toHaveLength(2);
  expect(picked[0]).toBe(line);
  expect(picked[1]).toBe(frame);
});

test("a box inside a polygon's hole picks nothing", async () => {
  expect(await pickBetween(25, 47)).toEqual([]);
});

test('only the layers that are asked for are picked from', async () => {
  expect(await pickBetween(10, 49, { layers: [frameLayer] })).toEqual([frame]);
});

test.each([
  [1, true],
  [-1, false],
])("%d px inside a wide arc's flat end, whether it is hit is %s", (y, isHit) => {
  const arc = Path.draw((pen) => pen.arc(0, 0, 30, 0, 2));
  const surface = new HitSurface({ left: 30, right: 30, top: y, bottom: y });

  surface.stroke(arc, { width: 20 });

  expect(surface.isHit).toBe(isHit);
});
