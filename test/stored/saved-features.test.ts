// version-1/features.geojson was written by commit 4586d85, with JSON.stringify. Never remake it.
import { readFileSync } from 'node:fs';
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
} from 'burin';
import { expect, test } from 'vitest';

const line = [
  [0, 0],
  [1, 1],
];
const ring = [
  [0, 0],
  [4, 0],
  [4, 4],
  [0, 4],
  [0, 0],
];
const corners = [
  [0, 1],
  [1, 1],
  [1, 0],
  [0, 0],
];
const image = { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) };
const grid = { heights: [1, 2, 3, 4, 5, 6, 7, 8, 9.5], columns: 3, bounds: [0, 0, 1, 1] };

const SAVED_FEATURES = [
  new PointFeature([1.5, 2.5, 300], { name: 'Zoë', nested: { list: [1, null] } }, { id: 7 }),
  new LineFeature(line, { featureClass: 'a column' }),
  new PolygonFeature([ring], {}, { space: 'plane' }),
  new CircleFeature({ center: [5, 6], radiusMetres: 700 }),
  new ArcFeature({ from: [0, 0], to: [100, 50] }),
  new MarkerFeature([1, 2], {}, { image }),
  new ImageFeature({ image: 'plan.png', corners }),
  new ElevationFeature(grid),
  new GroupFeature([new PointFeature([3, 4])], { name: 'group' }),
];

test('features of every class that the first release saved as GeoJSON are read whole', () => {
  const text = readFileSync('test/stored/version-1/features.geojson', 'utf8');

  const result = parseGeoJSON(text);

  expect(result).toStrictEqual({ features: SAVED_FEATURES, warnings: [] });
});
