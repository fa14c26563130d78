import fc from 'fast-check';
import { expect, test } from 'vitest';
import { windingAround } from '../../features/ring.js';
import { isSimpleRing } from '../../src/geometry/simple-ring.js';
import { trapezoidsInside, xAt } from '../../src/surfaces/pixi/trapezoids.js';
import { forAll } from '../raster/fixtures.js';

// Whole coordinates make many edges meet, cross at vertices and lie along each other.
const vertex = fc.tuple(fc.integer({ min: 0, max: 9 }), fc.integer({ min: 0, max: 9 }));
const ring = fc.array(vertex, { minLength: 3, maxLength: 12 }).map((vertices) => vertices.flat());

test('a point is in one trapezoid if the rings wind around it, and else in none', () => {
  forAll({ rings: fc.array(ring, { minLength: 1, maxLength: 3 }) }, ({ rings }) => {
    const trapezoids = trapezoidsInside(rings);

    for (let i = 0; i < 100; i++) {
      const x = (i % 10) + Math.SQRT1_2;
      const y = Math.floor(i / 10) + 1 / Math.PI;
      const windings = rings.map((pairs) => windingAround(pairs, 0, pairs.length, x, y));
      const isInside = windings.reduce((sum, winding) => sum + winding) !== 0;
      const around = trapezoids.filter(
        ({ left, right, top, bottom }) =>
          y > top && y < bottom && x > xAt(left, y) && x < xAt(right, y),
      );
      expect(around).toHaveLength(isInside ? 1 : 0);
    }
  });
});

test.each([
  ['a dart', [0, 0, 4, 2, 0, 4, 2, 2], true],
  ['a closed square with a repeated vertex', [0, 0, 4, 0, 4, 0, 4, 4, 0, 4, 0, 0], true],
  ['a bow tie', [0, 0, 4, 4, 4, 0, 0, 4], false],
  ['a triangle that is drawn twice', [0, 0, 4, 0, 0, 4, 0, 0, 4, 0, 0, 4], false],
])('whether %s is simple', (_name, pairs, isSimple) => {
  expect(isSimpleRing(pairs)).toBe(isSimple);
});
