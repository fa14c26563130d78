import { expect, test } from 'vitest';
import { parseUnicodeRange } from '../../src/text/unicode-range.js';

test.each([
  ['U+A5', 0xa5, 0xa5],
  ['u+0-7f', 0, 0x7f],
  ['U+4??', 0x400, 0x4ff],
  ['U+??????', 0, 0x10ffff],
])('%s is read as in CSS', (text, first, last) => {
  expect(parseUnicodeRange(text)).toEqual({ first, last });
});

test.each(['A5', 'U+', 'U+7F-0', 'U+4?4', 'U+110000', 'U+1??????'])('%s is not a range', (text) => {
  expect(parseUnicodeRange(text)).toBeUndefined();
});
