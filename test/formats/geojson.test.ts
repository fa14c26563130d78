import { parseGeoJSON, PointFeature } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointFeature } from './fixtures.js';

const collection = (...features) => ({ type: 'FeatureCollection', features });

test('bad records are skipped, with one counted warning for each cause', () => {
  const withoutGeometry = { type: 'Feature', properties: {}, geometry: null };
  const json = collection(
    pointFeature([1, 2]),
    { ...pointFeature([]), id: 'b' },
    withoutGeometry,
    pointFeature([NaN, 2]),
    withoutGeometry,
    null,
    pointFeature([3, 4]),
  );

  const { features, warnings } = parseGeoJSON(json);

  expect(features.map((feature) => feature.position)).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(warnings).toEqual([
    'skipped feature 2 [id "b"]: its geometry is empty',
    'skipped 2 features (3, 5): its geometry is null',
    'skipped feature 4: a position needs two finite numbers, not [NaN, 2]',
    'skipped feature 6: it is null, not a feature',
  ]);
});

test('a kind that is not registered keeps its plain geometry, with a warning', () => {
  const { features, warnings } = parseGeoJSON({ ...pointFeature([1, 2]), featureClass: 'wind' });
  expect(features[0].constructor).toBe(PointFeature);
  expect(warnings).toEqual([expect.stringContaining('"wind"')]);
});

test.each([
  ['{\n  "a": [1,\r\n  NaN]}', 'line 3, column 3: not valid JSON: unexpected "NaN"'],
  ['{"a": {}, }', 'line 1, column 11: not valid JSON: unexpected "}"'],
  ['{"a": "b\\"', 'line 1, column 11: not valid JSON: it ends too soon'],
])('%j is refused with the place and the cause of its fault', (text, message) => {
  expect(() => parseGeoJSON(text)).toThrow(message);
});

test('JSON that is not GeoJSON is refused', () => {
  expect(() => parseGeoJSON('{"name": "x"}')).toThrow('it is not GeoJSON');
});

test('whatever stands in a record, the good one after it is read', () => {
  const anyType = fc.constantFrom(
    'Point',
    'MultiPoint',
    'LineString',
    'MultiLineString',
    'Polygon',
    'MultiPolygon',
    'GeometryCollection',
    'x',
  );
  const anyGeometry = fc.record({
    type: anyType,
    coordinates: fc.jsonValue({ maxDepth: 4 }),
    geometries: fc.jsonValue(),
  });
  const anyRecord = fc.record({
    geometry: anyGeometry,
    properties: fc.jsonValue(),
    featureClass: fc.constantFrom(undefined, 'circle', 'arc', 'image'),
  });

  const property = fc.property(anyRecord, (record) => {
    const { features, warnings } = parseGeoJSON(collection(record, pointFeature([1, 2])));
    // Each of the two records gives either a feature or a warning.
    expect(features.length + warnings.length).toBe(2);
    expect(features.at(-1).position).toEqual([1, 2]);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
