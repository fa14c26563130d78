import { expect, test } from 'vitest';
import { findLineEnds } from '../../src/text/line-breaks.js';

/** Where the lines of a text end, if each of its characters is one unit wide. */
function lineEndsOf(text, maxWidth) {
  const widths = new Array(text.length).fill(1);
  return findLineEnds(text, widths, maxWidth);
}

test('words are shared evenly between lines, even if more would fit on the first', () => {
  expect(lineEndsOf('aaa bbb ccc ddd', 12)).toEqual([8, 15]);
});

test('a line may break between any two ideographs', () => {
  expect(lineEndsOf('東京都千代田区役', 5)).toEqual([4, 8]);
});

test('Thai breaks between its words, which have no spaces', () => {
  expect(lineEndsOf('ภาษาไทย', 4)).toEqual([4, 7]);
});

test('a newline ends a line, however much room is left', () => {
  expect(lineEndsOf('a\nb', 99)).toEqual([2, 3]);
});
