import { expect, test } from 'vitest';
import { drawFlat } from '../support/draw.js';
import { horizontalLine } from './fixtures.js';

// The line is 80 by 10 pixels. Its two caps together make a square or a circle 10 pixels wide.
test.each([
  ['butt', 800],
  ['square', 900],
  ['round', 800 + 25 * Math.PI],
])('a line with %s caps has an area of %d', async (cap, expectedArea) => {
  const { area } = await drawFlat(horizontalLine, { stroke: { width: 10, cap } });

  expect(Math.abs(area - expectedArea)).toBeLessThan(1);
});

test("dashes begin at the line's start, and a list of odd length is repeated", async () => {
  const { alpha } = await drawFlat(horizontalLine, { stroke: { width: 2, dash: [6, 2, 4] } });

  const coverage = Array.from({ length: 24 }, (_, i) => alpha(10 + i, 50) / 255);
  expect(coverage.join('')).toBe('111111001111000000110000');
});

test('an arrowhead has its tip at the end of the line', async () => {
  const { alpha } = await drawFlat(horizontalLine, { stroke: { width: 4, arrow: 'end' } });

  expect(alpha(74, 45), 'beside the line, near its end').toBe(255);
  expect(alpha(91, 50), 'past the end').toBe(0);
  expect(alpha(20, 45), 'beside the line, near its start').toBe(0);
});
