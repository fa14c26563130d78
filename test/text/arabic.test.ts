import { expect, test } from 'vitest';
import { joinArabicLetters } from '../../src/text/arabic.js';

const INITIAL_SEEN = 0xfeb3;
const FINAL_LAM_ALEF = 0xfefc;
const ISOLATED_MEEM = 0xfee1;

test('letters become their joined forms, and lam and alef become one ligature', () => {
  const codePoints = joinArabicLetters('سلام').map(({ codePoint }) => codePoint);
  expect(codePoints).toEqual([INITIAL_SEEN, FINAL_LAM_ALEF, ISOLATED_MEEM]);
});
