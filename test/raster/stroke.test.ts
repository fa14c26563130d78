import { Path } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTestSurface, forAll, numberBetween, polyline } from './fixtures.js';

const { surface, pictureOf } = createTestSurface();

test('a hairline has as much ink as its length times its width', () => {
  const length = 24;

  forAll({ width: numberBetween(0.1, 1), angle: numberBetween(0, 6) }, ({ width, angle }) => {
    const reachX = (length / 2) * Math.cos(angle);
    const reachY = (length / 2) * Math.sin(angle);
    const line = Path.line([
      { x: 15.2 - reachX, y: 15.3 - reachY },
      { x: 15.2 + reachX, y: 15.3 + reachY },
    ]);

    const { area } = pictureOf(() => surface.stroke(line, { width }));

    const relativeError = Math.abs(area / (length * width) - 1);
    expect(relativeError).toBeLessThan(0.1);
  });
});

test('a translucent line is no darker than its colour at joins, crossings or arrowheads', () => {
  const inputs = { points: polyline, join: fc.constantFrom('round', 'miter', 'bevel') };

  forAll(inputs, ({ points, join }) => {
    const thereAndBack = Path.line(points, points.toReversed());
    const stroke = { width: 5, opacity: 0.5, join, arrow: 'end' };

    const { alphas } = pictureOf(() => surface.stroke(thereAndBack, stroke));

    expect(Math.max(...alphas)).toBeLessThanOrEqual(128);
  });
});
