import {
  ArcFeature,
  CircleFeature,
  ImageFeature,
  Layer,
  LineFeature,
  MarkerFeature,
  PointFeature,
  PolygonFeature,
} from 'burin';
import { geoCircle, geoContains, geoInterpolate } from 'd3-geo';
import { expect, test } from 'vitest';
import { box, draw, drawFlat, mercator, PLANE } from '../support/draw.js';
import { QUARTERS } from '../support/scenes.js';

const across = new LineFeature(
  [
    [10, 50],
    [90, 50],
  ],
  {},
  PLANE,
);

test.each([
  ['butt', 800],
  ['square', 900],
  ['round', 800 + 25 * Math.PI],
])('a line with %s caps has an area of %d', async (cap, area) => {
  expect(
    Math.abs((await drawFlat(across, { stroke: { width: 10, cap } })).area - area),
  ).toBeLessThan(1);
});

test('dashes start at the start, and an odd list is repeated', async () => {
  const { alpha } = await drawFlat(across, { stroke: { width: 2, dash: [6, 2, 4] } });
  expect(Array.from({ length: 24 }, (_, i) => alpha(10 + i, 50) / 255).join('')).toBe(
    '111111001111000000110000',
  );
});

test('an offset goes to the right of a line, and into a polygon of either winding', async () => {
  const stroke = { width: 2, offset: 10 };
  expect((await drawFlat(across, { stroke })).alpha(50, 60)).toBe(255);
  for (const ring of [box(20, 20, 80, 80), box(20, 20, 80, 80).reverse()]) {
    const { alpha } = await drawFlat(new PolygonFeature([ring], {}, PLANE), { stroke });
    expect([alpha(30, 50), alpha(10, 50)]).toEqual([255, 0]);
  }
});

test('an arrowhead has its tip at the end of the line', async () => {
  const { alpha } = await drawFlat(across, { stroke: { width: 4, arrow: 'end' } });
  expect([alpha(74, 45), alpha(91, 50), alpha(20, 45)]).toEqual([255, 0, 0]);
});

test("a layer's opacity does not let its features show through each other, and a shape's does", async () => {
  const features = [box(0, 0, 60, 100), box(40, 0, 100, 100)].map(
    (ring) => new PolygonFeature([ring], {}, PLANE),
  );
  const view = { bounds: [0, 0, 100, 100] };
  expect(
    (await draw(new Layer(features, { fill: { color: 'red' } }, { opacity: 0.5 }), { view })).at(
      50,
      50,
    ),
  ).toEqual([255, 0, 0, 128]);
  expect((await drawFlat(features, { fill: { color: 'red', opacity: 0.5 } })).at(50, 50)).toEqual([
    255, 0, 0, 192,
  ]);
});

test('a sizing scales lines, symbols and pixels apart', async () => {
  const point = new PointFeature([50, 50], {}, PLANE);
  expect(
    (await drawFlat(across, { stroke: { width: 2 } }, { lineScale: 3, symbolScale: 9 })).area,
  ).toBeCloseTo(480, 0);
  expect(
    (await drawFlat(point, { dot: { radius: 5 } }, { lineScale: 9, symbolScale: 2, pixelRatio: 2 }))
      .area /
      (400 * Math.PI),
  ).toBeCloseTo(1, 2);
});

test("a dot's stroke lies outside its radius", async () => {
  const { at } = await drawFlat(new PointFeature([50, 50], {}, PLANE), {
    dot: { radius: 10, color: 'red', stroke: { color: 'blue', width: 4 } },
  });
  expect([at(58, 50), at(61, 50), at(65, 50)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
    [0, 0, 0, 0],
  ]);
});

test("a pin's tip is at its position, and an image marker is its image pixel for pixel", async () => {
  const pin = await drawFlat(new MarkerFeature([50, 50], {}, PLANE), {});
  expect([pin.alpha(50, 44), pin.alpha(50, 52)]).toEqual([255, 0]);
  const { at } = await drawFlat(new MarkerFeature([50, 50], {}, { ...PLANE, image: QUARTERS }), {});
  expect([at(42, 42), at(57, 57), at(41, 42)]).toEqual([
    [220, 50, 40, 255],
    [40, 90, 220, 255],
    [0, 0, 0, 0],
  ]);
});

test("an image's middle goes where its corners' diagonals cross", async () => {
  const corners = [
    [40, 90],
    [60, 90],
    [80, 10],
    [20, 10],
  ];
  const { at } = await drawFlat(new ImageFeature({ image: QUARTERS, corners }, {}, PLANE), {
    image: { resampling: 'nearest' },
  });
  // The diagonals cross a quarter of the way down.
  expect([at(42, 28), at(57, 28), at(57, 31), at(42, 31)].map(([red]) => red)).toEqual([
    220, 40, 40, 240,
  ]);
});

test('a shrunken image is averaged, not sampled', async () => {
  const stripes = {
    width: 256,
    height: 256,
    data: Uint8Array.from({ length: 4 * 65536 }, (_, i) =>
      i % 4 === 3 || (i >> 2) % 4 === 0 ? 255 : 0,
    ),
  };
  const { at } = await drawFlat(
    new ImageFeature(
      {
        image: stripes,
        corners: [
          [0, 16],
          [16, 16],
          [16, 0],
          [0, 0],
        ],
      },
      {},
      PLANE,
    ),
    {},
  );
  expect(Math.abs(at(8, 92)[0] - 64)).toBeLessThan(2);
});

test.each([
  [[10, 60], 15],
  [[175, 0], 20],
  [[-100, 75], 30],
  [[30, -80], 25],
  [[20, 10], 130],
])('the circle at %j of %d° covers what d3-geo says', async (center, degrees) => {
  const view = { center: [0, 0], zoom: 0, width: 512, height: 512 };
  const { alpha } = await draw(
    new Layer(
      [new CircleFeature({ center, radiusMetres: (degrees * Math.PI * 6371008.8) / 180 })],
      { fill: {} },
    ),
    { width: 512, height: 512, view: { center: [0, 0], zoom: 0 } },
  );
  const [smaller, larger] = [-1.5, 1.5].map((margin) =>
    geoCircle()
      .center(center)
      .radius(degrees + margin)(),
  );
  for (let lon = -177; lon < 180; lon += 12) {
    for (let lat = -82; lat < 84; lat += 9) {
      const isInside = geoContains(smaller, [lon, lat]);
      if (isInside === geoContains(larger, [lon, lat]))
        expect(alpha(...mercator([lon, lat], view)), `${lon}, ${lat}`).toBe(isInside ? 255 : 0);
    }
  }
});

test.each([2, 12, 22])("an arc passes through d3-geo's great circle at zoom %d", async (zoom) => {
  const [from, to] = [
    [139.8, 35.6],
    [-122.4, 37.6],
  ];
  for (const fraction of [0.21, 0.77]) {
    const { alpha } = await draw(
      new Layer([new ArcFeature({ from, to })], { stroke: { width: 3 } }),
      { view: { center: geoInterpolate(from, to)(fraction), zoom } },
    );
    expect([alpha(50, 50), alpha(50, 45)]).toEqual([255, 0]);
  }
});

test('an offset keeps its distance from a jagged line, and a ring that is too small for it has none', async () => {
  const jagged = new LineFeature(
    Array.from({ length: 41 }, (_, i) => [10 + 2 * i, 70 + ((i * 7) % 5)]),
    {},
    PLANE,
  );
  const { alphas, alpha } = await drawFlat(
    [jagged, new PolygonFeature([box(5, 5, 12, 12)], {}, PLANE)],
    { stroke: { offset: 20 } },
  );
  // The line's lowest points are at y = 30 in the image.
  expect(
    alphas.filter(
      (value, i) => value > 0 && (i / 100 > 52 || (i / 100 < 47 && Math.abs((i % 100) - 50) < 35)),
    ),
  ).toHaveLength(0);
  expect(alpha(50, 49) + alpha(50, 50)).toBeGreaterThan(100);
});
