import { describe, expect, test } from 'vitest';
import { gpx } from '../support/data-files.js';
import { read } from '../support/read.js';
import { GPX, POSITIONS } from './fixtures.js';

describe('tracks that have a segment of one point', () => {
  const onePoint = '<trkseg><trkpt lat="9" lon="9"/></trkseg>';
  const twoPoints =
    '<trkseg><trkpt lat="2" lon="1"><ele>5</ele></trkpt><trkpt lat="4" lon="3"/></trkseg>';
  const details =
    '<name>a</name><extensions><gpxx:DisplayColor>DarkRed</gpxx:DisplayColor></extensions>';
  const file = gpx(`<trk>${details}<trkseg/>\n${onePoint}${twoPoints}</trk><trk>${onePoint}</trk>`);

  test('lose it, with a warning, if they also have a line', async () => {
    const { geometries, warnings } = await read(file);
    expect(geometries[0]).toEqual({
      type: 'LineString',
      coordinates: [
        [1, 2, 5],
        [3, 4],
      ],
    });
    expect(warnings).toEqual(['data: skipped a track segment at line 4: it has only one point']);
  });

  test('become a point if they have nothing else', async () => {
    const { geometries } = await read(file);
    expect(geometries).toHaveLength(2);
    expect(geometries[1]).toEqual({ type: 'Point', coordinates: [9, 9] });
  });

  test("keep their name and Garmin's colour", async () => {
    const { properties } = await read(file);
    expect(properties[0]).toMatchObject({ name: 'a', stroke: 'DarkRed' });
  });
});

test('a waypoint with no position is skipped with a warning', async () => {
  const file = GPX.replace('<wpt', '\n\n<wpt lat="" lon=""/><wpt');
  const { coordinates, warnings } = await read(file);
  expect(coordinates).toEqual(POSITIONS);
  expect(warnings).toEqual([expect.stringMatching(/line 5: a wpt has no usable/)]);
});

test('a track that is cut short keeps its points, with a warning', async () => {
  const points = '<trkpt lat="2" lon="1"></trkpt><trkpt lat="4" lon="3"></trkpt>';
  const { coordinates, warnings } = await read(`<gpx><trk><trkseg>${points}<trkpt la`);
  expect(coordinates).toEqual([POSITIONS]);
  expect(warnings).toEqual([expect.stringContaining('ends too soon')]);
});
