import { expect, test } from 'vitest';
import { gpx, kml } from '../support/data-files.js';
import { read } from '../support/read.js';
import { collectionText, FIRST_FEATURE_TEXT } from './fixtures.js';

test.each([
  ['KML with no placemarks', kml('')],
  ['GPX with an empty track', gpx('<trk/>')],
  ['a table with only a header', 'lat,lon\n'],
])('%s is refused for having nothing to draw', async (_kind, content) => {
  await expect(read(content)).rejects.toThrow(/nothing to draw/);
});

test('progress rises to 1 in several steps', async () => {
  const longFile = collectionText(Array(5000).fill(FIRST_FEATURE_TEXT));
  const fractions = [];

  await read(longFile, { onProgress: (fraction) => fractions.push(fraction) });

  expect(fractions.length).toBeGreaterThan(4);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});
