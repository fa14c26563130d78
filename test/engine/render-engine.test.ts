import {
  CircleFeature,
  Layer,
  LineFeature,
  PolygonFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { renderImage } from 'burin/node';
import { beforeAll, describe, expect, test } from 'vitest';
import { box, drawFlat, PLANE } from '../support/draw.js';
import { City, DrawsNothing, rendererThat, sizing, Town } from './fixtures.js';

describe("an engine's renderer", () => {
  const engine = new RenderEngine(sizing, standardRenderers);
  const city = new City([0, 0]);

  test('is built once for all features of a class', () => {
    expect(engine.rendererFor(city)).toBe(engine.rendererFor(new City([1, 1])));
  });

  test('is not shared with another engine', () => {
    const otherEngine = new RenderEngine(sizing, standardRenderers);
    expect(engine.rendererFor(city)).not.toBe(otherEngine.rendererFor(city));
  });

  test("has the engine's sizing", () => {
    expect(engine.rendererFor(city).sizing).toBe(sizing);
  });
});

describe('a feature that a renderer passes to frame.draw', () => {
  const TownAsCircle = rendererThat((town, style, frame) => {
    const circle = new CircleFeature({ center: town.position, radiusMetres: 20 }, {}, PLANE);
    frame.draw(circle, style);
  });
  const registry = standardRenderers.with(Town, TownAsCircle);
  const town = new Town([50, 50], {}, PLANE);

  test('is drawn by the standard renderer of its class', async () => {
    const { area } = await drawFlat(town, { fill: {} }, { registry });
    expect(area / (Math.PI * 20 ** 2)).toBeCloseTo(1, 2);
  });

  test('is drawn by a renderer that has replaced the standard one', async () => {
    const withoutCircles = registry.with(CircleFeature, DrawsNothing);
    const { area } = await drawFlat(town, { fill: {} }, { registry: withoutCircles });
    expect(area).toBe(0);
  });
});

describe('engines with different sizings and renderers, on the same frozen features', () => {
  function deepFreeze(value) {
    const canFreeze = typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
    if (!canFreeze) return value;
    Object.values(value).forEach(deepFreeze);
    return Object.freeze(value);
  }

  function createEngines() {
    return [
      new RenderEngine(sizing, standardRenderers),
      new RenderEngine(Sizing.thumbnail({ pixelRatio: 2 }), standardRenderers),
      new RenderEngine(sizing, standardRenderers.with(Town, DrawsNothing)),
    ];
  }

  async function pngAsHex(engine, scene) {
    const { bytes } = await renderImage(engine, scene);
    return bytes.toString('hex');
  }

  const features = deepFreeze([
    new PolygonFeature([box(0, 0, 9, 9)]),
    new LineFeature([
      [0, 0],
      [9, 5],
    ]),
    new Town([4, 4]),
    new CircleFeature({ center: [2, 7], radiusMetres: 1e5 }),
  ]);
  const featuresBefore = JSON.stringify(features);
  const drawnAlone = [];
  let drawnTogether;

  beforeAll(async () => {
    for (const engine of createEngines()) {
      const png = await pngAsHex(engine, new Scene([new Layer(features)]));
      drawnAlone.push(png);
    }
    const scene = new Scene([new Layer(features)]);
    const engines = createEngines();
    const eachTwice = [...engines, ...engines];
    drawnTogether = await Promise.all(eachTwice.map((engine) => pngAsHex(engine, scene)));
  });

  test('each draw a different picture', () => {
    expect(new Set(drawnAlone).size).toBe(3);
  });

  test('draw the same all at once as one at a time', () => {
    expect(drawnTogether).toEqual([...drawnAlone, ...drawnAlone]);
  });

  test('leave the features unchanged', () => {
    expect(JSON.stringify(features)).toBe(featuresBefore);
  });
});
