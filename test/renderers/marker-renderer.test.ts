import { MarkerFeature } from 'burin';
import { expect, test } from 'vitest';
import { drawFlat, PLANE } from '../support/draw.js';
import { QUARTERS } from '../support/scenes.js';
import { TRANSPARENT } from './fixtures.js';

test("a pin's tip is at the marker's position", async () => {
  const marker = new MarkerFeature([50, 50], {}, PLANE);

  const { alpha } = await drawFlat(marker, {});

  expect(alpha(50, 44), 'above the position').toBe(255);
  expect(alpha(50, 52), 'below the position').toBe(0);
});

test("a marker's image is centred on its position, and drawn pixel for pixel", async () => {
  const marker = new MarkerFeature([50, 50], {}, { ...PLANE, image: QUARTERS });

  const image = await drawFlat(marker, {});

  expect(image.at(42, 42), 'the top left pixel').toEqual([220, 50, 40, 255]);
  expect(image.at(57, 57), 'the bottom right pixel').toEqual([40, 90, 220, 255]);
  expect(image.at(41, 42), 'just left of the image').toEqual(TRANSPARENT);
});
