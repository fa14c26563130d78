import { ImageFeature } from 'burin';
import { expect, test } from 'vitest';
import { drawFlat, PLANE } from '../support/draw.js';
import { QUARTERS } from '../support/scenes.js';

/** A square black bitmap in which every fourth column is white. */
function stripedBitmap(size) {
  const data = new Uint8Array(4 * size * size);
  for (let pixel = 0; pixel < size * size; pixel++) {
    const level = pixel % 4 === 0 ? 255 : 0;
    data.set([level, level, level, 255], 4 * pixel);
  }
  return { width: size, height: size, data };
}

test("an image's middle goes where the diagonals of its corners cross", async () => {
  // The diagonals of this trapezium cross a quarter of the way down it, at the pixel (50, 30).
  const corners = [
    [40, 90],
    [60, 90],
    [80, 10],
    [20, 10],
  ];
  const feature = new ImageFeature({ image: QUARTERS, corners }, {}, PLANE);

  const image = await drawFlat(feature, { image: { resampling: 'nearest' } });

  const redAt = (x, y) => image.at(x, y)[0];
  expect(redAt(42, 28), 'the top left quarter').toBe(220);
  expect(redAt(57, 28), 'the top right quarter').toBe(40);
  expect(redAt(57, 31), 'the bottom right quarter').toBe(40);
  expect(redAt(42, 31), 'the bottom left quarter').toBe(240);
});

test('a shrunken image is averaged, not sampled', async () => {
  const corners = [
    [0, 16],
    [16, 16],
    [16, 0],
    [0, 0],
  ];
  const feature = new ImageFeature({ image: stripedBitmap(256), corners }, {}, PLANE);

  const image = await drawFlat(feature, {});

  const [red] = image.at(8, 92);
  const quarterWhite = 64;
  expect(Math.abs(red - quarterWhite)).toBeLessThan(2);
});
