import { loadFont } from 'burin/node';
import { expect, test } from 'vitest';
import { loadBundledFont } from '../../src/text/file-font.js';
import { reorderLeftToRight, shapeText } from '../../src/text/shaping.js';

function loadNotoSans(script) {
  const folder = `node_modules/@expo-google-fonts/noto-sans-${script.toLowerCase()}/400Regular`;
  return loadFont(`${folder}/NotoSans${script}_400Regular.ttf`);
}

const fonts = await Promise.all([
  loadBundledFont(),
  loadNotoSans('Arabic'),
  loadNotoSans('Hebrew'),
]);

/** A text's glyphs from left to right. The test fails if none of the fonts has a character. */
function shapeLine(text) {
  const inReadingOrder = shapeText(text, [{ text }], () => fonts, expect.unreachable);
  return reorderLeftToRight(inReadingOrder);
}

function outlinesOf(text) {
  return shapeLine(text).map(({ glyph }) => glyph.outline);
}

test('Hebrew runs leftwards within a Latin line, and its number rightwards', () => {
  const characterIndexes = shapeLine('a אב 12').map(({ index }) => index);
  expect(characterIndexes).toEqual([0, 1, 5, 6, 4, 3, 2]);
});

test('an Arabic letter has different shapes at the start, middle and end of a word', () => {
  const distinctOutlines = new Set(outlinesOf('ههه'));
  expect(distinctOutlines.size).toBe(3);
});

test('a Devanagari i is written before its consonant', () => {
  const [consonant] = outlinesOf('क');
  expect(outlinesOf('कि').indexOf(consonant)).toBe(1);
});
