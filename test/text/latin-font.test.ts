// The Latin part of the bundled font has to shape text just as HarfBuzz does with the whole font.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadBundledFont } from '../../src/text/file-font.js';
import { LATIN_RANGES } from '../../src/text/latin-characters.js';
import { loadLatinFont } from '../../src/text/latin-font.js';
import { Typesetter } from '../../src/text/typesetter.js';

const wholeFont = await loadBundledFont();
const latinFont = await loadLatinFont();

const CHARACTERS = LATIN_RANGES.flatMap(([first, last]) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)),
);

function placesOf(font, text) {
  return font.shape(text, false).map(({ cluster, advance, x, y }) => [cluster, advance, x + 0, y]);
}

function outlinesOf(font, text) {
  return font.shape(text, false).map(({ outline }) => [outline.coordinates, outline.offsets]);
}

test('every character has the same outline', () => {
  for (const text of [...CHARACTERS, 'ff fi fl ffi ffl']) {
    expect(outlinesOf(latinFont, text), text).toEqual(outlinesOf(wholeFont, text));
  }
});

test.each([
  ['any of its characters', CHARACTERS],
  ['letters that join or kern', [...'ffiilljAVTYWaveo.,\'’ ()1"ĳíì·ŀL']],
  ['characters of no script', [...'0123456789 .,-–—()/%°"\'’“”«»&']],
])('a text of %s has the same glyphs in the same places', (_name, characters) => {
  const texts = fc.string({ unit: fc.constantFrom.apply(null, characters), maxLength: 12 });
  const isSame = fc.property(texts, (text) => {
    expect(placesOf(latinFont, text)).toEqual(placesOf(wholeFont, text));
  });
  fc.assert(isSame, { seed: 1, numRuns: 3000 });
});

test('a typesetter goes on to the whole font once a text needs it', async () => {
  const typesetter = new Typesetter({ startsWithLatin: true });
  const sourceOf = (label) => typesetter.shape(label, false, () => {}).glyphs[0].glyph.source;

  await typesetter.prepare([{ text: 'Łódź' }]);
  expect(sourceOf({ text: 'Łódź' })).toBeUndefined();

  await typesetter.prepare([{ text: 'Αθήνα' }]);
  expect(sourceOf({ text: 'Αθήνα' }).text).toBe('Α');
});
