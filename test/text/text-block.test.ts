import { expect, test } from 'vitest';
import { layOutText } from '../../src/text/text-block.js';

// The expected orientations are those of Unicode's UAX #50.
test('in a column, kana and ideographs stand, and the long-vowel mark and brackets turn', () => {
  const text = 'ワー「駅';
  const glyph = { advance: 24, outline: {} };
  const shaped = [...text].map((_, index) => ({ index, section: {}, bidiLevel: 0, glyph }));

  const block = layOutText(text, shaped, {
    justify: 0,
    maxWidth: Infinity,
    lineHeight: 24,
    letterSpacing: 0,
    sizePx: 24,
    upright: 'all',
  });

  expect(block.glyphs.map(({ isUpright }) => isUpright)).toEqual([true, false, false, true]);
});
