import { LineFeature, PolygonFeature } from 'burin';
import { beforeAll, describe, expect, test } from 'vitest';
import { box, drawFlat, PLANE } from '../support/draw.js';
import { horizontalLine } from './fixtures.js';

describe('an offset', () => {
  const stroke = { width: 2, offset: 10 };

  test('goes to the right of a line', async () => {
    const { alpha } = await drawFlat(horizontalLine, { stroke });

    expect(alpha(50, 60)).toBe(255);
  });

  test.each([
    ['anticlockwise', box(20, 20, 80, 80)],
    ['clockwise', box(20, 20, 80, 80).reverse()],
  ])('goes into a polygon that winds %s', async (_, ring) => {
    const polygon = new PolygonFeature([ring], {}, PLANE);

    const { alpha } = await drawFlat(polygon, { stroke });

    expect(alpha(30, 50), 'inside the left edge').toBe(255);
    expect(alpha(10, 50), 'outside the left edge').toBe(0);
  });
});

describe('an offset that is larger than the details of a shape', () => {
  // The zigzag's lowest points are in row 30 of the image, so its offset line belongs in row 50.
  const zigzag = Array.from({ length: 41 }, (_, i) => [10 + 2 * i, 70 + ((i * 7) % 5)]);
  const jaggedLine = new LineFeature(zigzag, {}, PLANE);
  const smallSquare = new PolygonFeature([box(5, 5, 12, 12)], {}, PLANE);
  let image;

  beforeAll(async () => {
    image = await drawFlat([jaggedLine, smallSquare], { stroke: { offset: 20 } });
  });

  /** The alphas of the painted pixels for which `isInRegion(x, y)` holds. */
  function paintedAlphas(isInRegion) {
    return image.alphas.filter((alpha, i) => alpha > 0 && isInRegion(i % 100, i / 100));
  }

  test('is drawn beside a jagged line', () => {
    expect(image.alpha(50, 49) + image.alpha(50, 50)).toBeGreaterThan(100);
  });

  test('keeps its distance from a jagged line', () => {
    const tooClose = paintedAlphas((x, y) => y < 47 && Math.abs(x - 50) < 35);

    expect(tooClose).toHaveLength(0);
  });

  test('draws nothing for a ring that is too small for it', () => {
    const belowTheLine = paintedAlphas((_x, y) => y > 52);

    expect(belowTheLine).toHaveLength(0);
  });
});
