import { join } from 'node:path';
import { Layer, parseGeoJSON, PointFeature, PolygonFeature } from 'burin';
import { readFeatures } from 'burin/node';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, drawFlat, draw, PLANE } from '../support/draw.js';
import { folderWith } from '../support/folder.js';

const point = (coordinates, more) => ({
  type: 'Feature',
  properties: { name: 'é' },
  geometry: { type: 'Point', coordinates },
  ...more,
});
const collection = (...features) => ({ type: 'FeatureCollection', features });

test('odd records are skipped, with one counted warning for each cause', () => {
  const { features, warnings } = parseGeoJSON(
    collection(
      point([1, 2]),
      point([], { id: 'b' }),
      point(0, { geometry: null }),
      point([NaN, 2]),
      point(0, { geometry: null }),
      null,
      point([3, 4]),
    ),
  );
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
  const { features, warnings } = parseGeoJSON(point([1, 2], { featureClass: 'wind' }));
  expect(features[0].constructor).toBe(PointFeature);
  expect(warnings).toEqual([expect.stringContaining('"wind"')]);
});

test.each([
  ['{\n  "a": [1,\r\n  NaN]}', 'line 3, column 3: not valid JSON: unexpected "NaN"'],
  ['{"a": {}, }', 'line 1, column 11: not valid JSON: unexpected "}"'],
  ['{"a": "b\\"', 'line 1, column 11: not valid JSON: it ends too soon'],
  ['{"name": "x"}', 'it is not GeoJSON'],
])('%j is refused with its place and cause', (text, message) => {
  expect(() => parseGeoJSON(text)).toThrow(message);
});

test('whatever stands in a record, the good one beside it is read', () => {
  const types = fc.constantFrom(
    'Point',
    'MultiPoint',
    'LineString',
    'MultiLineString',
    'Polygon',
    'MultiPolygon',
    'GeometryCollection',
    'x',
  );
  const geometry = fc.record({
    type: types,
    coordinates: fc.jsonValue({ maxDepth: 4 }),
    geometries: fc.jsonValue(),
  });
  fc.assert(
    fc.property(
      fc.record({
        geometry,
        properties: fc.jsonValue(),
        featureClass: fc.constantFrom(undefined, 'circle', 'arc', 'image'),
      }),
      (record) => {
        const { features, warnings } = parseGeoJSON(collection(record, point([1, 2])));
        expect(features.length + warnings.length).toBe(2);
        expect(features.at(-1).position).toEqual([1, 2]);
      },
    ),
    { seed: 5, numRuns: 300 },
  );
});

test('a byte-order mark, UTF-16 and Windows-1252 read as the clean file does', async () => {
  const text = JSON.stringify(point([1, 2]));
  const files = {
    bom: `\ufeff${text}`,
    le: Buffer.from(`\ufeff${text}`, 'utf16le'),
    be: Buffer.from(text, 'utf16le').swap16(),
    ansi: Buffer.from(text, 'latin1'),
  };
  const folder = folderWith(files);
  for (const name of Object.keys(files))
    expect(await readFeatures(join(folder, name))).toEqual(parseGeoJSON(text));
});

test('TopoJSON gives all its objects, the finest on top, or the one that is named', async () => {
  const file = 'node_modules/us-atlas/states-10m.json';
  const { features } = await readFeatures(file);
  expect([features.length, features[0].properties.name]).toEqual([57, undefined]);
  expect(
    (await readFeatures(file, undefined, { layer: 'states' })).features.find((state) =>
      state.contains([-89, 40]),
    ),
  ).toMatchObject({ id: '17', properties: { name: 'Illinois' } });
  await expect(readFeatures(file, undefined, { layer: 'lakes' })).rejects.toThrow(
    'there is no layer "lakes"; there is states, nation',
  );
});

test('a layer with no style honours simplestyle', async () => {
  const features = [
    new PolygonFeature(
      [box(10, 10, 50, 90)],
      { fill: 'f00', 'fill-opacity': '0.5', stroke: '#00f', 'stroke-width': 6 },
      PLANE,
    ),
    new PointFeature([80, 50], { 'marker-color': '#0f0', 'marker-size': 'large' }, PLANE),
  ];
  const { at } = await drawFlat(features);
  expect([at(30, 50), at(52, 50), at(84, 50)]).toEqual([
    [255, 0, 0, 128],
    [0, 0, 255, 255],
    [0, 255, 0, 255],
  ]);
  expect(
    (await draw(new Layer([new PointFeature([0, 0], { 'marker-color': 12 })]))).alpha(50, 50),
  ).toBe(255);
});
