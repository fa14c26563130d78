import { ElevationFeature } from 'burin';
import { describe, expect, test } from 'vitest';
import { drawFlat, largestDifference, PLANE } from '../support/draw.js';

describe('ground that rises eastwards at 45°', () => {
  const columns = 12;
  const heights = Array.from({ length: columns ** 2 }, (_, index) => 10 * (index % columns) - 5);
  const ground = new ElevationFeature({ columns, bounds: [0, 0, 100, 100], heights }, {}, PLANE);

  /** The light is 45° high by default. */
  function drawLitFrom(direction) {
    return drawFlat(ground, { hillshade: { method: 'basic', lights: [{ direction }] } });
  }

  test('is coloured by its height', async () => {
    const colors = [
      [0, '#000'],
      [100, [200, 0, 0]],
    ];
    const { at } = await drawFlat(ground, { relief: { colors } });
    // The middle of this pixel is 25.5 metres high.
    expect(largestDifference(at(25, 50), [51, 0, 0, 255])).toBeLessThan(1);
  });

  test('is white under a light from the west, which it faces', async () => {
    const { at } = await drawLitFrom(270);
    expect(at(50, 50)).toEqual([255, 255, 255, 255]);
  });

  test('is black under a light from the east, which grazes it', async () => {
    const { at } = await drawLitFrom(90);
    expect(at(50, 50)).toEqual([0, 0, 0, 255]);
  });
});
