import {
  CircleFeature,
  Feature,
  featureSwitch,
  GroupFeature,
  Layer,
  LineFeature,
  MarkerFeature,
  MissingRendererError,
  Path,
  PointFeature,
  PointRenderer,
  PolygonFeature,
  RenderEngine,
  Renderer,
  RendererRegistry,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { box, draw, drawFlat, PLANE } from '../support/draw.js';

class Town extends PointFeature {}
class City extends Town {}
class Alien extends Feature {
  bounds = () => [50, 50, 50, 50];
}
const rendererThat = (render, reach) =>
  class extends Renderer {
    render = render;
    reach = reach ?? super.reach;
  };
const [First, Second] = [rendererThat(() => {}), rendererThat(() => {})];
const sizing = new Sizing({ width: 100, height: 100 });
const rendererOf = (registry, feature) => new RenderEngine(sizing, registry).rendererFor(feature);

describe('the registry', () => {
  const city = new City([0, 0]);

  test('gives the nearest registered ancestor, in any order of registration', () => {
    expect(
      rendererOf(RendererRegistry.empty.with(PointFeature, First).with(Town, Second), city),
    ).toBeInstanceOf(Second);
    expect(
      rendererOf(RendererRegistry.empty.with(Town, Second).with(PointFeature, First), city),
    ).toBeInstanceOf(Second);
  });

  test('passes over an exact entry for a subclass', () => {
    const registry = standardRenderers.with(Town, Second, { match: 'exact' });
    expect(rendererOf(registry, new Town([0, 0]))).toBeInstanceOf(Second);
    expect(rendererOf(registry, city)).toBeInstanceOf(PointRenderer);
  });

  test('is not changed by with()', () => {
    standardRenderers.with(PointFeature, First);
    expect(rendererOf(standardRenderers, city)).toBeInstanceOf(PointRenderer);
  });

  test("builds a renderer once for each engine, with that engine's sizing", () => {
    const engine = new RenderEngine(sizing, standardRenderers);
    expect(engine.rendererFor(city)).toBe(engine.rendererFor(new City([1, 1])));
    expect(engine.rendererFor(city)).not.toBe(rendererOf(standardRenderers, city));
    expect(engine.rendererFor(city).sizing).toBe(sizing);
  });
});

describe('a feature with no renderer', () => {
  const features = [new Alien({}, PLANE), new GroupFeature([new Alien({}, PLANE)])];

  test('is an error that names its class', async () => {
    await expect(drawFlat(features, {})).rejects.toThrow(new MissingRendererError('Alien'));
  });

  test('can be skipped with a warning', async () => {
    expect(
      (await drawFlat(features, {}, { engineOptions: { onMissing: 'skip' } })).warnings,
    ).toEqual(['skipped a feature of the class Alien, which has no renderer (2 times)']);
  });

  test('can go to a fallback', async () => {
    const onMissing = rendererThat((_feature, _style, { surface }) =>
      surface.dot({ x: 5, y: 5 }, {}),
    );
    expect((await drawFlat(features, {}, { engineOptions: { onMissing } })).alpha(5, 5)).toBe(255);
  });
});

test('a renderer that hands features to the engine gets whatever is registered for them', async () => {
  const Composed = rendererThat((town, style, frame) =>
    frame.draw(new CircleFeature({ center: town.position, radiusMetres: 20 }, {}, PLANE), style),
  );
  const registry = standardRenderers.with(Town, Composed);
  expect(
    (await drawFlat(new Town([50, 50], {}, PLANE), { fill: {} }, { registry })).area /
      (400 * Math.PI),
  ).toBeCloseTo(1, 2);
  expect(
    (
      await drawFlat(
        new Town([50, 50], {}, PLANE),
        { fill: {} },
        { registry: registry.with(CircleFeature, First) },
      )
    ).area,
  ).toBe(0);
});

test('of a large layer, only what can reach the view is drawn, however often it is searched', async () => {
  const drawn = [];
  const registry = standardRenderers.with(
    Town,
    rendererThat(
      (town) => drawn.push(town.id),
      (town) => town.properties.reach,
    ),
  );
  const towns = Array.from(
    { length: 30_000 },
    (_, id) => new Town([id * 40, 50], { reach: id === 20 ? 750 : 5 }, { ...PLANE, id }),
  );
  const layer = new Layer(towns, {});
  for (let pass = 0; pass < 20; pass++) {
    await draw(layer, { registry, view: { bounds: [0, 0, 100, 100] } });
    expect(drawn.splice(0)).toEqual([0, 1, 2, 20]);
  }
});

test('a dot or a pin just outside the view still shows', async () => {
  expect(
    (await drawFlat(new PointFeature([-20, 50], {}, PLANE), { dot: { radius: 25 } })).alpha(1, 50),
  ).toBe(255);
  expect((await drawFlat(new MarkerFeature([50, -12], {}, PLANE), {})).alpha(50, 86)).toBe(255);
});

test('a style function gets the zoom, can skip a feature, and loses only the feature whose style is bad', async () => {
  const points = ['red', undefined, 'reddish'].map(
    (color, i) => new PointFeature([25 + 25 * i, 50], { color }, PLANE),
  );
  const { at, warnings } = await drawFlat(
    points,
    ({ properties: { color } }, zoom) => color && { dot: { color, radius: 5 + zoom } },
  );
  expect([at(25, 50), at(50, 50), at(75, 50)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/skipped a PointFeature: unknown colour "reddish"/),
  ]);
});

test.each([
  [{ fill: 'red' }, /fill must be an object/],
  [{ fill: { colour: 'red' } }, /no "colour"/],
  [{ stroke: { width: NaN } }, /stroke.width/],
  [{ dot: { color: 'nope' } }, /dot.color: unknown/],
])('the style %j is refused', (style, message) => {
  expect(() => new Layer([], style)).toThrow(message);
});

test('a renderer that throws names the layer and the feature, and leaves the engine fit to use', async () => {
  const Broken = rendererThat((_town, _style, { surface }) =>
    surface.group({ opacity: 0.5 }, () => {
      surface.dot({ x: 9, y: 9 }, {});
      throw new Error('oops');
    }),
  );
  const engine = new RenderEngine(sizing, standardRenderers.with(Town, Broken));
  await expect(
    renderImage(
      engine,
      new Scene([
        new Layer([new Town([0, 0], {}, { id: 7 })], {}, { name: 'towns', opacity: 0.5 }),
      ]),
    ),
  ).rejects.toThrow('layer "towns": cannot draw Town 7: oops');
  const { bytes } = await renderImage(engine, new Scene([new Layer([], {}, { opacity: 0.5 })]), {
    format: 'rgba',
  });
  expect(bytes.some(Boolean)).toBe(false);
});

test('engines with different sizings and renderers draw the same frozen features at once, each as it does alone', async () => {
  const freeze = (value) =>
    typeof value === 'object' && value && !ArrayBuffer.isView(value)
      ? (Object.values(value).forEach(freeze), Object.freeze(value))
      : value;
  const features = freeze([
    new PolygonFeature([box(0, 0, 9, 9)]),
    new LineFeature([
      [0, 0],
      [9, 5],
    ]),
    new Town([4, 4]),
    new CircleFeature({ center: [2, 7], radiusMetres: 1e5 }),
  ]);
  const before = JSON.stringify(features);
  const engines = () => [
    new RenderEngine(sizing, standardRenderers),
    new RenderEngine(Sizing.thumbnail({ pixelRatio: 2 }), standardRenderers),
    new RenderEngine(sizing, standardRenderers.with(Town, First)),
  ];
  const alone = [];
  for (const engine of engines())
    alone.push((await renderImage(engine, new Scene([new Layer(features)]))).bytes.toString('hex'));
  const [scene, shared] = [new Scene([new Layer(features)]), engines()];
  const together = await Promise.all(
    [...shared, ...shared].map((engine) => renderImage(engine, scene)),
  );
  expect(together.map(({ bytes }) => bytes.toString('hex'))).toEqual([...alone, ...alone]);
  expect(new Set(alone).size).toBe(3);
  expect(JSON.stringify(features)).toBe(before);
});

test('a switch matches as the registry does, and ends in one of three ways', () => {
  const cases = featureSwitch()
    .case(Town, () => 'town', { match: 'exact' })
    .case(PointFeature, () => 'point');
  const features = [new Town([0, 0]), new City([0, 0]), new Alien()];
  expect(features.map(cases.orUndefined())).toEqual(['town', 'point', undefined]);
  expect(features.map(cases.otherwise(() => 'other'))).toEqual(['town', 'point', 'other']);
  expect(() => features.map(cases.exhaustive())).toThrow(/no case for Alien/);
});

test('A4 at 300 DPI is 2480×3508 pixels', () => {
  const sizes = [
    Sizing.paper('A4'),
    Sizing.paper('A4', { orientation: 'landscape', dpi: 150 }),
  ].map((paper) => [paper.deviceWidth, paper.deviceHeight]);
  expect(sizes).toEqual([
    [2480, 3508],
    [1754, 1240],
  ]);
});

test('a misspelt style is an error in an object, and a warning from a function', async () => {
  expect(() => new Layer([], { fillColor: 'red' })).toThrow(/no "fillColor"/);
  expect(
    (await drawFlat(new PointFeature([5, 5], {}, PLANE), () => ({ dot: { colour: 'red' } })))
      .warnings,
  ).toEqual([expect.stringMatching(/dot has no "colour"/)]);
});

test('a renderer that comes to NaN is a warning, not a silent gap', async () => {
  const registry = standardRenderers.with(
    Town,
    rendererThat((_town, _style, { surface }) =>
      surface.fill(Path.polygon([]).at({ x: 1, y: 1 }, { scale: NaN }), {}),
    ),
  );
  expect((await drawFlat(new Town([5, 5], {}, PLANE), {}, { registry })).warnings).toEqual([
    expect.stringMatching(/skipped a Town: .* scale NaN/),
  ]);
});

test('a fit is the same for a layer that is too large to measure whole', async () => {
  const corners = (count) =>
    new Layer(
      Array.from({ length: count }, (_, i) => new PointFeature([i % 2, i % 2], {}, PLANE)),
      () => ({ dot: { radius: 2 } }),
    );
  for (const count of [2, 20_001]) expect((await draw(corners(count))).alpha(5, 95)).toBe(255);
});
