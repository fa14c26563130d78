// The features of vector tiles, read as a user's classes.
import { join } from 'node:path';
import {
  CircleFeature,
  LineFeature,
  PointFeature,
  PolygonFeature,
  Renderer,
  RenderEngine,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt, loadStyle } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { LAND_TILE, landStyle } from '../maplibre/fixtures.js';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { HARBOUR_LAYERS, harbourFiles } from './harbour.js';

const HALF_BLACK = 'rgba(0, 0, 0, 0.5)';
const DRAWN_ONCE = [0, 0, 0, 128];

class Lighthouse extends PointFeature {}
class Railway extends LineFeature {}

class LighthouseRenderer extends Renderer {
  render({ geometry }, _style, { surface, view }) {
    for (const pixel of view.points(geometry)) {
      surface.dot(pixel, { color: HALF_BLACK, radius: 12 });
    }
  }
}

class RailwayRenderer extends Renderer {
  render({ geometry }, _style, { surface, view }) {
    surface.stroke(view.path(geometry), { color: HALF_BLACK, width: 4, cap: 'butt' });
  }
}

const LIGHTHOUSES = { sourceLayer: 'poi', where: { kind: 'lighthouse' } };
const RAILWAYS = { sourceLayer: 'road', where: ({ kind }) => kind === 'rail' };

const drawing = standardRenderers
  .with(Lighthouse, LighthouseRenderer)
  .with(Railway, RailwayRenderer);
const renderers = drawing.withTileClass(Lighthouse, LIGHTHOUSES).withTileClass(Railway, RAILWAYS);

function loadHarbour(registry, layers, source) {
  const folder = folderWith(harbourFiles(layers, source));
  return loadStyle(join(folder, 'style.json'), { renderers: registry });
}

async function drawHarbour(registry, layers, options) {
  return draw(await loadHarbour(registry, layers), { registry, ...options });
}

test('a symbol at the edge of a tile is whole, and is drawn once', async () => {
  const picture = await drawHarbour(renderers);
  expect(picture.at(38, 25)).toEqual(DRAWN_ONCE);
  expect(picture.at(48, 25)).toEqual(DRAWN_ONCE);
  expect(picture.at(58, 25)).toEqual(DRAWN_ONCE);
  expect(picture.warnings).toEqual([]);
});

test('a symbol reaches into a view that does not touch its tile', async () => {
  // The view's left edge is at x = 52 of the usual picture.
  const view = { center: [(360 * 52) / 1024, 0], zoom: 1 };
  const picture = await drawHarbour(renderers, undefined, { view });
  expect(picture.at(5, 25)).toEqual(DRAWN_ONCE);
});

test('a line is drawn once across and along tile edges, and not by the style', async () => {
  const picture = await drawHarbour(renderers);
  for (let x = 10; x < 90; x++) {
    expect(picture.at(x, 80)).toEqual(DRAWN_ONCE);
  }
  expect(picture.at(75, 49)).toEqual(DRAWN_ONCE);
  expect(picture.at(75, 50)).toEqual(DRAWN_ONCE);
});

test('the features that no class takes are drawn by the style', async () => {
  const picture = await drawHarbour(renderers);
  expect(picture.at(30, 60)).toEqual([0, 255, 0, 255]);
  expect(picture.at(15, 15)).toEqual([255, 0, 0, 255]);
});

test('a class is drawn even if the style has no layer for it', async () => {
  const picture = await drawHarbour(renderers, []);
  expect(picture.at(48, 25)).toEqual(DRAWN_ONCE);
  expect(picture.at(30, 80)).toEqual(DRAWN_ONCE);
});

test('a renderer gets the style of the lowest layer that would draw the feature', async () => {
  const [casing, roads] = HARBOUR_LAYERS;
  const streetsOnly = { ...casing, filter: ['==', 'kind', 'street'] };
  const registry = standardRenderers.withTileClass(Railway, RAILWAYS);

  const withCasing = await drawHarbour(registry);
  const withoutCasing = await drawHarbour(registry, [streetsOnly, roads]);

  expect(withCasing.at(30, 80)).toEqual([0, 0, 255, 255]);
  expect(withoutCasing.at(30, 80)).toEqual([0, 255, 0, 255]);
});

test("a point's renderer can propose the label that the style gives it", async () => {
  const layout = { 'text-field': '{name}', 'text-size': 14 };
  const layers = [{ id: 'names', type: 'symbol', 'source-layer': 'poi', layout }];

  const expected = await drawHarbour(standardRenderers, layers);
  const actual = await drawHarbour(
    standardRenderers.withTileClass(Lighthouse, LIGHTHOUSES),
    layers,
  );

  expect(expected.area).toBeGreaterThan(50);
  expect(actual.alphas).toEqual(expected.alphas);
});

test.each([
  [{}, ['casing', 'roads', 'Railway', 'places']],
  [{ before: 'casing' }, ['Railway', 'casing', 'roads', 'places']],
])('with %j, the layers are %j', async (options, names) => {
  const scene = await loadHarbour(drawing.withTileClass(Railway, { ...RAILWAYS, ...options }));
  expect(scene.layers.map(({ name }) => name)).toEqual(names);
});

test('a picked feature is of the class, and has its id, position and properties', async () => {
  const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), renderers);

  const picked = await featuresAt(engine, await loadHarbour(renderers), { x: 58, y: 25 });

  expect(picked).toEqual([expect.any(Lighthouse)]);
  expect(picked[0].id).toBe(1);
  expect(picked[0].position[0]).toBeCloseTo((-2 * 360) / 1024);
  expect(picked[0].properties).toEqual({ kind: 'lighthouse', name: 'North Light' });
});

test('a polygon is read as a class too', async () => {
  class Land extends PolygonFeature {}
  const registry = standardRenderers.withTileClass(Land, { sourceLayer: 'land' });
  const style = landStyle({ tiles: ['{z}.pbf'] });
  const folder = folderWith({ 'style.json': style, '1.pbf': LAND_TILE });
  const scene = await loadStyle(join(folder, 'style.json'), { renderers: registry });
  const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), registry);

  const picture = await draw(scene, { registry });
  const picked = await featuresAt(engine, scene, { x: 20, y: 20 });

  expect(picture.area).toBe(100 * 100);
  expect(picked).toEqual([expect.any(Land)]);
});

test('a class with its own fromGeoJSON is made by it, and may refuse a feature', async () => {
  class Named extends Lighthouse {
    static fromGeoJSON({ geometry, properties }) {
      if (!properties.name) throw new Error('it has no name');
      return new this(geometry.coordinates);
    }
  }

  const picture = await drawHarbour(drawing.withTileClass(Named, { sourceLayer: 'poi' }));

  expect(picture.at(58, 25)).toEqual(DRAWN_ONCE);
  expect(picture.warnings).toEqual([expect.stringMatching(/no Named: it has no name/)]);
});

describe('a mistake', () => {
  test.each([
    ['must extend PointFeature', CircleFeature, RAILWAYS],
    ['needs a "sourceLayer"', Railway, { 'source-layer': 'road' }],
    ['has no option "filter"', Railway, { sourceLayer: 'road', filter: {} }],
    ['must be a function, or an object', Railway, { sourceLayer: 'road', where: ['==', 'a', 1] }],
  ])('in the registry is an error: %s', (message, featureClass, options) => {
    expect(() => drawing.withTileClass(featureClass, options)).toThrow(message);
  });

  test('in a "where" function is blamed on the class, and not on the tile', async () => {
    const where = ({ name }) => name.startsWith('N');
    const registry = drawing.withTileClass(Lighthouse, { sourceLayer: 'poi', where });
    await expect(drawHarbour(registry)).rejects.toThrow(/^the "where" of Lighthouse failed: /);
  });

  test('in the name of a source layer is a warning, if the source lists its layers', async () => {
    const registry = drawing.withTileClass(Railway, { sourceLayer: 'raod' });
    const { warnings } = await loadHarbour(registry, [], { vector_layers: [{ id: 'road' }] });
    expect(warnings).toContainEqual(expect.stringMatching(/source-layer "raod", for Railway/));
  });

  test('of not giving the registry to loadStyle is a warning', async () => {
    const { warnings } = await draw(await loadHarbour(undefined), { registry: renderers });
    expect(warnings).toContainEqual(expect.stringMatching(/read as Railway; give loadStyle/));
  });
});
