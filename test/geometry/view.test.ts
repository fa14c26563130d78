import {
  Layer,
  LineFeature,
  parseGeoJSON,
  PointFeature,
  PolygonFeature,
  Scene,
  Sizing,
} from 'burin';
import { geoContains } from 'd3-geo';
import fc from 'fast-check';
import { feature } from 'topojson-client';
import { expect, test } from 'vitest';
import coarse from 'world-atlas/countries-110m.json';
import fine from 'world-atlas/countries-50m.json';
import { sceneView } from '../../src/engine/scene-view.js';
import { MERCATOR } from '../../src/geometry/mercator.js';
import { PLANE } from '../../src/geometry/plane.js';
import { strokeParts } from '../../src/surfaces/stroke-parts.js';
import { box, draw, largestDifference, mercator } from '../support/draw.js';

const viewOf = (options, features = []) =>
  sceneView(new Scene([new Layer(features)]), options, {
    projection:
      features[0]?.space === 'plane' || options?.projection === 'plane' ? PLANE : MERCATOR,
    size: new Sizing({ width: 100, height: 100 }),
  });
const WORLD = { center: [0, 0], zoom: 0, width: 512, height: 512 };
const drawWorld = (features, style, center = [0, 0]) =>
  draw(new Layer(features, style), { ...WORLD, view: { center, zoom: 0 } });

test('positions project as the textbook says, to a thousandth of a pixel at zoom 22, and back again', () => {
  const position = fc.tuple(
    fc.double({ min: -180, max: 180, noNaN: true }),
    fc.noBias(fc.integer({ min: -85e6, max: 85e6 })).map((lat) => lat / 1e6),
  );
  fc.assert(
    fc.property(position, position, fc.constantFrom(0, 7.3, 22), (center, place, zoom) => {
      const view = viewOf({ center, zoom });
      const pixel = view.project(place);
      expect(largestDifference([pixel.x, pixel.y], mercator(place, { center, zoom }))).toBeLessThan(
        1e-3,
      );
      expect(largestDifference(view.unproject(pixel), place)).toBeLessThan(1e-9);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('with a bearing of 90°, east is up', () => {
  expect(viewOf({ center: [0, 0], zoom: 0, bearing: 90 }).project([22.5, 0])).toEqual({
    x: 50,
    y: 18,
  });
});

test('bounds fill the image up to the padding, across 180° too', () => {
  const view = viewOf({ bounds: [170, -1, -170, 1], padding: 10 });
  expect(view.project([170, 0]).x).toBeCloseTo(10);
  expect(view.project([190, 0]).x).toBeCloseTo(90);
});

test('a fit goes the short way round the world, and gives one point a sensible zoom', () => {
  expect(
    viewOf({}, [new PointFeature([177, -17]), new PointFeature([-179, -17])]).center[0],
  ).toBeCloseTo(179);
  expect(viewOf({}, [new PointFeature([5, 5])]).zoom).toBe(14);
});

test.each([
  [{ zoom: NaN }, /zoom/],
  [{ centre: [0, 0] }, /no "centre"/],
  [{ center: [40, 120] }, /latitude 120/],
  [{ bounds: [0, 10, 5, 0] }, /west, south/],
  [{ bounds: [0, 0, 1, 1], padding: 50 }, /no room/],
])('the view %j is refused', (options, message) => {
  expect(() => viewOf(options)).toThrow(message);
});

test.each([
  ['110m', coarse],
  ['50m', fine],
])(
  'Russia, Fiji and Antarctica at %s cover what d3-geo says, on both sides of 180°',
  async (_, topology) => {
    for (const name of ['Russia', 'Fiji', 'Antarctica']) {
      const country = feature(topology, topology.objects.countries).features.find(
        ({ properties }) => properties.name === name,
      );
      const { features } = parseGeoJSON(country);
      const places = [
        [100, 62],
        [-175, 67],
        [179, 68],
        [0, 67],
        [-100, 66],
        [0, -80],
        [179, -84.9],
        [-179, -84.9],
        [-100, -60],
        [0, -16.5],
        [178, -17.8],
      ];
      for (const place of places) {
        const { alpha } = await draw(new Layer(features, { fill: {} }), {
          view: { center: place, zoom: 5 },
        });
        expect([alpha(50, 50) === 255, features[0].contains(place)], `${name} at ${place}`).toEqual(
          Array(2).fill(geoContains(country, place)),
        );
      }
    }
  },
);

test('a polygon that is cut at 180° shows neither a seam nor a stroke there', async () => {
  const halves = [new PolygonFeature([[box(170, -20, 180, 20)], [box(-180, -20, -170, 20)]])];
  const { at } = await drawWorld(
    halves,
    { fill: { color: 'red' }, stroke: { color: 'blue', width: 3 } },
    [179.8, 0],
  );
  for (let x = 250; x < 262; x++) expect(at(x, 256)).toEqual([255, 0, 0, 255]);
  expect(at(242, 256)).toEqual([0, 0, 255, 255]);
});

test('a line from 170° to -170° crosses 180°, and one from -180° to 180° spans the world', async () => {
  const stroke = { width: 2 };
  expect(
    (
      await drawWorld(
        [
          new LineFeature([
            [170, 0],
            [-170, 0],
          ]),
        ],
        { stroke },
      )
    ).area,
  ).toBeCloseTo((2 * 512 * 20) / 360, -0.5);
  expect(
    (
      await drawWorld(
        [
          new LineFeature([
            [-180, 0],
            [180, 0],
          ]),
        ],
        { stroke },
      )
    ).area,
  ).toBeCloseTo(2 * 512, -0.5);
});

test('a mask that reaches the poles covers all but its hole, even a hole across 180°', async () => {
  const { alpha, area } = await drawWorld(
    [new PolygonFeature([box(-180, -90, 180, 90), box(157.5, -40.9799, -157.5, 40.9799)])],
    { fill: {} },
  );
  expect([alpha(256, 0), alpha(256, 511), alpha(5, 256), alpha(506, 256)]).toEqual([
    255, 255, 0, 0,
  ]);
  expect(area).toBeCloseTo(512 * 512 - 64 * 128, -1);
});

test('at zoom 22, moving the view by a pixel moves the picture by exactly that', async () => {
  const pixel = 360 / 512 / 2 ** 22;
  const layer = new Layer(
    [
      new PolygonFeature([
        [
          [151.2, -33.9],
          [160, -30],
          [151.2 + 20 * pixel, -20],
        ],
      ]),
    ],
    { fill: { color: 'red' }, stroke: { width: 3, dash: [7, 3] } },
  );
  const [one, other] = await Promise.all(
    [0, 1].map((step) =>
      draw(layer, { view: { center: [151.2 + step * pixel, -33.9], zoom: 22 } }),
    ),
  );
  expect(one.area).toBeGreaterThan(500);
  expect(
    largestDifference(
      one.alphas.filter((_, i) => i % 100 > 0),
      other.alphas.filter((_, i) => i % 100 < 99),
    ),
  ).toBeLessThanOrEqual(1);
});

test.each([2, 50_001])(
  'a dashed line of %d vertices and a thousand screens makes only the dashes in view, in their right places',
  async (count) => {
    const line = new LineFeature(
      Array.from({ length: count }, (_, i) => [(i * 100_000) / (count - 1), 0]),
      {},
      { space: 'plane' },
    );
    const options = { center: [70_050, 0], zoom: 0, projection: 'plane' };
    const stroke = { width: 2, dash: [6, 4] };
    const view = viewOf(options);
    expect(strokeParts(view.path(line.geometry), stroke, view.box()).lines.length).toBeLessThan(14);
    const { alpha } = await draw(new Layer([line], { stroke }), { view: options });
    expect(Array.from({ length: 20 }, (_, x) => alpha(x, 50) / 255).join('')).toBe(
      '11111100001111110000',
    );
  },
);

test('detail below a pixel is dropped, and the picture keeps its area', async () => {
  const disc = new PolygonFeature(
    [
      Array.from({ length: 100_000 }, (_, i) => [
        40 * Math.cos(i * Math.PI * 2e-5),
        40 * Math.sin(i * Math.PI * 2e-5),
      ]),
    ],
    {},
    { space: 'plane' },
  );
  const options = { center: [0, 0], zoom: 0, projection: 'plane' };
  expect(viewOf(options).path(disc.geometry).parts()[0].length).toBeLessThan(3000);
  expect((await draw(new Layer([disc], { fill: {} }), { view: options })).area).toBeCloseTo(
    1600 * Math.PI,
    -0.5,
  );
  // Close up, most of the ring is passed over. Half of the view is inside it.
  expect(
    (await draw(new Layer([disc], { fill: {} }), { view: { center: [40, 0], zoom: 10 } })).area,
  ).toBeCloseTo(5000, -1);
});
