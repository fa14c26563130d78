import { expect, test } from 'vitest';
import { RangeFont } from '../../src/text/range-font.js';
import { drawLabel, measureInk } from '../support/draw-label.js';
import { glyphRange } from '../support/glyph-range.js';

const SQUARE = {
  size: 20,
  left: 0,
  top: 0,
  advance: 20,
  depthAt: (x, y) => 10 - Math.max(Math.abs(x), Math.abs(y)),
};

test('a glyph from an SDF range has its edge where its field is three quarters', async () => {
  const font = new RangeFont('Square', async () => glyphRange('A', SQUARE));

  // A range is made for a font size of 24, so at 48 the square is 40 px across.
  const ink = measureInk(await drawLabel({ text: 'A', size: 48, font }));

  expect(ink.left).toBe(30);
  expect(ink.right).toBe(70);
  expect(ink.bottom - ink.top).toBe(40);
});
