import {
  Layer,
  PointFeature,
  RenderEngine,
  Renderer,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt, renderImage } from 'burin/node';
import { expect, test } from 'vitest';
import { measurable, PLANE } from '../support/draw.js';

/** Draws a dot that moves one pixel to the right every 10 ms. */
class DriftingRenderer extends Renderer {
  render(point, _style, { surface, view, timeMs }) {
    const { x, y } = view.project(point.position);
    surface.dot({ x: x + timeMs / 10, y }, { radius: 4 });
  }
}

const point = new PointFeature([10, 50], {}, PLANE);
const scene = new Scene([new Layer([point], {})], { view: { bounds: [0, 0, 100, 100] } });
const renderers = standardRenderers.with(PointFeature, DriftingRenderer);
const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), renderers);

async function drawPixels(sceneToDraw, options) {
  const { bytes, width, height } = await renderImage(engine, sceneToDraw, {
    format: 'rgba',
    ...options,
  });
  return measurable({ data: bytes, width, height });
}

test('an image is of time 0 by default', async () => {
  const picture = await drawPixels(scene);

  expect(picture.alpha(10, 50)).toBe(255);
});

test.each(['png', 'png8', 'jpeg', 'webp', 'svg', 'pdf', 'rgba'])(
  'the format %s at 400 ms shows the dot 40 pixels on',
  async (format) => {
    const movedPoint = new PointFeature([50, 50], {}, PLANE);
    const movedScene = new Scene([new Layer([movedPoint], {})], scene);

    const later = await renderImage(engine, scene, { format, timeMs: 400 });
    const moved = await renderImage(engine, movedScene, { format });

    expect(Buffer.compare(later.bytes, moved.bytes)).toBe(0);
  },
);

test('a fitted view is the same at every time', async () => {
  const points = [new PointFeature([0, 0]), new PointFeature([10, 10])];
  const fitted = new Scene([new Layer(points, {})]);

  const first = await renderImage(engine, fitted);
  const later = await renderImage(engine, fitted, { timeMs: 5000 });

  expect(later.georeference).toEqual(first.georeference);
});

test('a feature is picked where it is at the time', async () => {
  expect(await featuresAt(engine, scene, { x: 50, y: 50 }, { timeMs: 400 })).toEqual([point]);
  expect(await featuresAt(engine, scene, { x: 10, y: 50 }, { timeMs: 400 })).toEqual([]);
  expect(await featuresAt(engine, scene, { x: 10, y: 50 })).toEqual([point]);
});

test.each([
  [NaN, 'NaN'],
  [Infinity, 'Infinity'],
  [-1, '-1'],
  ['400', '"400"'],
  [null, 'null'],
])('the time %s is refused', async (timeMs, shown) => {
  const message = `timeMs must be a number of milliseconds, 0 or more, not ${shown}`;

  await expect(renderImage(engine, scene, { timeMs })).rejects.toThrow(message);
  await expect(featuresAt(engine, scene, { x: 0, y: 0 }, { timeMs })).rejects.toThrow(message);
});
