import { describe, expect, test } from 'vitest';
import { read } from '../support/read.js';

test.each([
  [`47°22'30"N`, `8°33'0"W`],
  ['47° 22.5′ N', '8° 33′ W'],
  ['N47 22 30', 'W008 33 00'],
  ['47:22:30', '-8:33'],
  ['47.375N', '8.55 w'],
  ['47d22m30s', '8d33m00sW'],
  ['4722.500N', '00833.000W'],
  ['+47,375°', '−8,55°'],
  ["'47.375", '="-8.55"'],
  ['4.7375E1', '-855e-2'],
  ['47-22-30N', '8-33-00W'],
  ['8.55W', '47.375N'],
  ['４７．３７５', '(8.55)'],
  ['47.375', '8.55-'],
])('the cells %s and %s are read as degrees', async (lat, lon) => {
  const { coordinates } = await read(`lat\tlon\n${lat}\t${lon}`);
  expect(coordinates).toEqual([[-8.55, 47.375]]);
});

const readGeometryCell = (cell) => read(`id,the_geom,name\n1,${cell},a`);
const OTHER_CELLS = { id: 1, name: 'a' };

const TWO_POSITIONS = [
  [1, 2],
  [3, 4],
];
const MEASURED_POSITIONS = [
  [1, 2, 9],
  [3, 4, 9],
];
const TRIANGLE = [
  [0, 0],
  [1, 0],
  [1, 1],
];

describe.each([
  ['POINT Z (1 2 3)', 'Point', [1, 2, 3]],
  ['pointzm(1 2 3 NaN)', 'Point', [1, 2, 3]],
  ['MULTIPOINT (1 2, 3 4)', 'MultiPoint', TWO_POSITIONS],
  ['MultiPoint ((1 2), (3 4))', 'MultiPoint', TWO_POSITIONS],
  ['LINESTRING M (1 2 9, 3 4 9)', 'LineString', MEASURED_POSITIONS],
  ['MULTIPOLYGON (((0 0,1 0,1 1)), EMPTY)', 'MultiPolygon', [[TRIANGLE]]],
  ['SRID=32633;POINT(500000 0)', 'Point', [15, 0]],
  ['0101000020E6100000000000000000F03F0000000000000040', 'Point', [1, 2]],
])('the cell %s is read as a %s', (cell, type, coordinates) => {
  test.each([
    ['in quotes', `"${cell}"`],
    ['without quotes', cell],
  ])('%s', async (_quoting, writtenCell) => {
    const { geometries, properties } = await readGeometryCell(writtenCell);
    expect(geometries).toMatchObject([{ type, coordinates }]);
    expect(properties).toMatchObject([OTHER_CELLS]);
  });
});

test('a cell of GeoJSON is read as its geometry', async () => {
  const cell = '"{""type"": ""Point"", ""coordinates"": [1, 2]}"';
  const { geometries, properties } = await readGeometryCell(cell);
  expect(geometries).toMatchObject([{ type: 'Point', coordinates: [1, 2] }]);
  expect(properties).toMatchObject([OTHER_CELLS]);
});
