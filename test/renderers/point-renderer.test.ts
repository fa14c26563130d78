import { expect, test } from 'vitest';
import { drawFlat } from '../support/draw.js';
import { centerPoint, TRANSPARENT } from './fixtures.js';

test("a dot's stroke lies outside its radius", async () => {
  const dot = { radius: 10, color: 'red', stroke: { color: 'blue', width: 4 } };

  const image = await drawFlat(centerPoint, { dot });

  expect(image.at(58, 50), 'inside the radius').toEqual([255, 0, 0, 255]);
  expect(image.at(61, 50), 'just outside the radius').toEqual([0, 0, 255, 255]);
  expect(image.at(65, 50), 'beyond the stroke').toEqual(TRANSPARENT);
});
