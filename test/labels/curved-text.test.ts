import { LineFeature } from 'burin';
import { expect, test } from 'vitest';
import { drawFlat, largestDifference, PLANE } from '../support/draw.js';

test('text along a line reads the same whichever way the line runs', async () => {
  const west = [5, 30];
  const east = [95, 60];
  const style = { label: { text: 'River', placement: 'line-center' } };

  const eastwards = await drawFlat(new LineFeature([west, east], {}, PLANE), style);
  const westwards = await drawFlat(new LineFeature([east, west], {}, PLANE), style);

  expect(eastwards.area).toBeGreaterThan(30);
  expect(largestDifference(eastwards.alphas, westwards.alphas)).toBeLessThanOrEqual(1);
});
