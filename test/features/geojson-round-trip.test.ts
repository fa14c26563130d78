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

/** Properties that are easy to damage: escapes, nesting, and a name that Burin uses too. */
const properties = {
  name: 'Zoë "</script>"',
  nested: { list: [1, null, { deep: true }] },
  featureClass: 'a column of its own',
};

const plainLine = [
  [0, 0],
  [1, 1],
];
const lineWithExtraNumbers = [
  [2, 2],
  [3, 3, 9, 8],
];
const hole = box(1, 1, 2, 2);
const twoPolygons = [[box(0, 0, 900, 900), hole], [box(-9, -9, -5, -5)]];
const bitmap = { width: 1, height: 2, data: Uint8Array.of(0, 1, 2, 3, 252, 253, 254, 255) };
const corners = [
  [0, 1],
  [1, 1],
  [1, 0],
  [0, 0],
];
const grid = { heights: [1, 2, 3, 4, 5, 6, 7, 8, 9.5], columns: 3, bounds: [0, 0, 1, 1] };
const wind = new WindFeature([3, 4], { speed: 5, heading: 90 }, { id: 'w' });
const innerGroup = new GroupFeature([new CircleFeature({ center: [0, 0], radiusMetres: 1 })]);

const FEATURES = {
  'a point with a height': new PointFeature([1.23456789012345, 2, 300], properties, { id: 0 }),
  'a list of one point': new PointFeature([[1, 2]], properties),
  'a line': new LineFeature(plainLine, properties, { id: 'a' }),
  'a list of lines': new LineFeature([plainLine, lineWithExtraNumbers], properties),
  'a polygon with a hole': new PolygonFeature([box(0, 0, 9, 9), hole], properties),
  'a list of polygons on a plane': new PolygonFeature(twoPolygons, properties, { space: 'plane' }),
  'a circle': new CircleFeature({ center: [5, 6], radiusMetres: 700 }, properties, { id: 7 }),
  'an arc': new ArcFeature({ from: [0, 0], to: [100, 50] }, properties),
  'a marker with a bitmap': new MarkerFeature([1, 2], properties, { image: bitmap }),
  'an image with a path': new ImageFeature({ image: 'plan.png', corners }, properties),
  'a nested group': new GroupFeature([wind, innerGroup], properties),
  'an elevation grid': new ElevationFeature(grid, properties),
  "a feature of a user's class": wind,
};

test.each(Object.entries(FEATURES))('%s is read back unchanged from its GeoJSON', (_, feature) => {
  const text = JSON.stringify(feature);

  const result = parseGeoJSON(text, windRenderers);

  expect(result).toStrictEqual({ features: [feature], warnings: [] });
});

test('the round trips cover every built-in class', () => {
  const testedClasses = Object.values(FEATURES).map((feature) => feature.constructor);

  expect(testedClasses).toEqual(expect.arrayContaining(standardRenderers.classes));
});

test('plain GeoJSON is written back as it was', () => {
  const clockwiseRing = box(0, 0, 1, 1).reverse();
  const json = {
    type: 'Feature',
    id: 4,
    properties: { a: 1 },
    geometry: { type: 'MultiPolygon', coordinates: [[clockwiseRing]] },
  };

  const [feature] = parseGeoJSON(json).features;

  expect(feature.toGeoJSON()).toEqual(json);
});
