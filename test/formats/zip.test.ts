import { describe, expect, test } from 'vitest';
import { dbf, shp, zip } from '../support/data-files.js';
import { read } from '../support/read.js';
import { CSV, GPX, KMZ, POSITIONS, SHAPEFILE } from './fixtures.js';

describe('a zip with Shapefiles of points, of a polygon and of nothing', () => {
  const outerRing = [
    [0, 0],
    [0, 9],
    [9, 9],
    [0, 0],
  ];
  const hole = [
    [1, 2],
    [3, 5],
    [1, 5],
    [1, 2],
  ];
  const archive = zip({
    ...SHAPEFILE,
    'b.shp': shp([[outerRing, hole]]),
    'b.dbf': dbf([['b']]),
    'c.shp': shp([]),
  });

  test('has the polygon drawn under the points', async () => {
    const { geometries } = await read(archive);
    expect(geometries.map(({ type }) => type)).toEqual(['Polygon', 'Point', 'Point']);
  });

  test("keeps the polygon's hole", async () => {
    const { geometries } = await read(archive);
    expect(geometries[0].coordinates).toHaveLength(2);
  });

  test('has its empty file skipped with a warning', async () => {
    const { warnings } = await read(archive);
    expect(warnings).toEqual([
      expect.stringMatching(/^data: skipped c.shp: there is nothing to draw/),
    ]);
  });

  test('gives only the file that the layer option names', async () => {
    const { features } = await read(archive, { layer: 'a' });
    expect(features).toHaveLength(2);
  });
});

test('a table beside a file of map data is ignored with a warning', async () => {
  const { coordinates, warnings } = await read(zip({ 'a.gpx': GPX, 'more.csv': CSV }));
  expect(coordinates).toEqual(POSITIONS);
  expect(warnings).toEqual([expect.stringMatching(/ignored more.csv; name it with --layer/)]);
});

test('a zip with no data is refused with a list of its files', async () => {
  const reading = read(zip({ 'a.doc': '' }));
  await expect(reading).rejects.toThrow(/no file that can be drawn; it has a.doc/);
});

test('a zip that is cut short is refused', async () => {
  await expect(read(KMZ.subarray(0, 60))).rejects.toThrow(/zip is damaged/);
});
