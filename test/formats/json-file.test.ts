import { expect, test } from 'vitest';
import { read } from '../support/read.js';
import {
  collectionText,
  FIRST_FEATURE_TEXT,
  GEOJSON,
  POSITIONS,
  SECOND_FEATURE_TEXT,
} from './fixtures.js';

const FEATURE_WITHOUT_COMMA = '{"type":"Feature" "geometry":null}';
const FEATURE_CUT_SHORT = FIRST_FEATURE_TEXT.slice(0, 40);

test.each([
  {
    where: 'in a collection',
    content: collectionText([FIRST_FEATURE_TEXT, FEATURE_WITHOUT_COMMA, SECOND_FEATURE_TEXT]),
    warning: /feature 2 at line 3: not valid JSON/,
  },
  {
    where: 'among lines of GeoJSON',
    content: [FIRST_FEATURE_TEXT, '', FEATURE_CUT_SHORT, SECOND_FEATURE_TEXT].join('\n'),
    warning: /line 3: not valid JSON/,
  },
  {
    where: 'on the first line of GeoJSON',
    content: [FEATURE_CUT_SHORT, FIRST_FEATURE_TEXT, SECOND_FEATURE_TEXT].join('\n'),
    warning: /line 1: not valid JSON/,
  },
])('a damaged feature $where is skipped with a warning', async ({ content, warning }) => {
  const { coordinates, warnings } = await read(content);
  expect(coordinates).toEqual(POSITIONS);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test('a collection that is cut short is refused with its line and column', async () => {
  const reading = read(GEOJSON.slice(0, -20));
  await expect(reading).rejects.toThrow(/line 3, column \d+: not valid JSON: it ends too soon/);
});
