import {
  ArcFeature,
  CircleFeature,
  ElevationFeature,
  GroupFeature,
  ImageFeature,
  LineFeature,
  MarkerFeature,
  parseGeoJSON,
  PointFeature,
  PolygonFeature,
  standardRenderers,
} from 'burin';
import { expect, test } from 'vitest';
import windRenderers, { WindFeature } from '../../examples/wind/wind.js';
import { box } from '../support/draw.js';

const properties = {
  name: 'Zoë "</script>"',
  nested: { list: [1, null, { deep: true }] },
  featureClass: 'a column of its own',
};
const bitmap = { width: 1, height: 2, data: Uint8Array.of(0, 1, 2, 3, 252, 253, 254, 255) };
const wind = new WindFeature([3, 4], { speed: 5, heading: 90 }, { id: 'w' });
const FEATURES = [
  new PointFeature([1.23456789012345, 2, 300], properties, { id: 0 }),
  new PointFeature([[1, 2]], properties),
  new LineFeature(
    [
      [0, 0],
      [1, 1],
    ],
    properties,
    { id: 'a' },
  ),
  new LineFeature(
    [
      [
        [0, 0],
        [1, 1],
      ],
      [
        [2, 2],
        [3, 3, 9, 8],
      ],
    ],
    properties,
  ),
  new PolygonFeature([box(0, 0, 9, 9), box(1, 1, 2, 2)], properties),
  new PolygonFeature([[box(0, 0, 900, 900), box(1, 1, 2, 2)], [box(-9, -9, -5, -5)]], properties, {
    space: 'plane',
  }),
  new CircleFeature({ center: [5, 6], radiusMetres: 700 }, properties, { id: 7 }),
  new ArcFeature({ from: [0, 0], to: [100, 50] }, properties),
  new MarkerFeature([1, 2], properties, { image: bitmap }),
  new ImageFeature(
    {
      image: 'plan.png',
      corners: [
        [0, 1],
        [1, 1],
        [1, 0],
        [0, 0],
      ],
    },
    properties,
  ),
  new GroupFeature(
    [wind, new GroupFeature([new CircleFeature({ center: [0, 0], radiusMetres: 1 })])],
    properties,
  ),
  new ElevationFeature(
    { heights: [1, 2, 3, 4, 5, 6, 7, 8, 9.5], columns: 3, bounds: [0, 0, 1, 1] },
    properties,
  ),
  wind,
];

test.each(FEATURES.map((feature) => [feature.constructor.name, feature]))(
  'a %s comes back whole from GeoJSON text',
  (_, feature) => {
    expect(parseGeoJSON(JSON.stringify(feature), windRenderers)).toStrictEqual({
      features: [feature],
      warnings: [],
    });
  },
);

test('the round trips cover every built-in class', () => {
  expect(FEATURES.map((feature) => feature.constructor)).toEqual(
    expect.arrayContaining(standardRenderers.classes),
  );
});

test('plain GeoJSON is written back as it was', () => {
  const json = {
    type: 'Feature',
    id: 4,
    properties: { a: 1 },
    geometry: { type: 'MultiPolygon', coordinates: [[box(0, 0, 1, 1).reverse()]] },
  };
  expect(parseGeoJSON(json).features[0].toGeoJSON()).toEqual(json);
});

test('a polygon contains what is inside it and not in a hole', () => {
  const polygon = new PolygonFeature([
    [box(0, 0, 10, 10), box(4, 4, 6, 6)],
    [box(170, 0, -170, 5)],
  ]);
  expect(
    [
      [1, 1],
      [5, 5],
      [11, 5],
      [-175, 2],
      [185, 2],
      [90, 2],
    ].map((position) => polygon.contains(position)),
  ).toEqual([true, false, false, true, true, false]);
});

test('a circle is measured over the ground', () => {
  // A degree of latitude is 111.195 km, and at 60° a degree of longitude is half that.
  const circle = new CircleFeature({ center: [179.5, 60], radiusMetres: 111_200 });
  expect(
    [
      [179.5, 61],
      [179.5, 61.001],
      [-178.51, 60],
      [-178.49, 60],
    ].map((position) => circle.contains(position)),
  ).toEqual([true, false, true, false]);
});

test.each([
  [[NaN, 0], /finite/],
  [[41.9, 141.9], /swapped/],
  [[500000, 4e6], /projected/],
])('the position %j is refused', (position, message) => {
  expect(() => new PointFeature(position)).toThrow(message);
});
