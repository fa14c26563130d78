import { expect, test } from 'vitest';
import { drawFlat } from '../support/draw.js';
import { centerPoint, horizontalLine } from './fixtures.js';

test('a line is scaled by lineScale, and not by symbolScale', async () => {
  const sizing = { lineScale: 3, symbolScale: 9 };

  const { area } = await drawFlat(horizontalLine, { stroke: { width: 2 } }, sizing);

  // The line is 80 pixels long, and 2 × 3 wide.
  expect(area).toBeCloseTo(480, 0);
});

test('a dot is scaled by symbolScale and pixelRatio, and not by lineScale', async () => {
  const sizing = { lineScale: 9, symbolScale: 2, pixelRatio: 2 };

  const { area } = await drawFlat(centerPoint, { dot: { radius: 5 } }, sizing);

  // The radius is 5 × 2 × 2 = 20 device pixels.
  const expectedArea = 400 * Math.PI;
  expect(area / expectedArea).toBeCloseTo(1, 2);
});
