import { Path } from 'burin';
import { expect, test } from 'vitest';
import { createTestSurface, forAll, numberBetween, polyline } from './fixtures.js';
import { referenceAlphas } from './reference.js';
import { svgStrokeShape } from './svg-stroke.js';

const { surface, pictureOf } = createTestSurface();

test.each([
  ['butt', 'miter'],
  ['round', 'round'],
  ['square', 'bevel'],
  ['butt', 'round'],
  ['round', 'miter'],
])('a stroke with %s caps and %s joins covers what SVG says', (cap, join) => {
  forAll({ points: polyline, width: numberBetween(1.2, 8) }, ({ points, width }) => {
    const stroke = { width, cap, join, miterLimit: 3 };

    const { alphas } = pictureOf(() => surface.stroke(Path.line(points), stroke));

    const expected = referenceAlphas(svgStrokeShape(points, stroke));
    const errors = expected.map((alpha, i) => Math.abs(alpha - alphas[i]));
    const totalError = errors.reduce((sum, error) => sum + error);
    const edgePixelCount = expected.filter((alpha) => alpha > 0 && alpha < 255).length;
    const holes = expected.filter((alpha, i) => alpha === 255 && alphas[i] < 125);

    // The kernels estimate coverage from distance. That is right to within 5% along an edge, but
    // can be out by half where two edges meet in one pixel.
    expect(Math.max(...errors)).toBeLessThan(135);
    expect(totalError / (edgePixelCount + 10)).toBeLessThan(14);
    expect(holes).toEqual([]);
  });
});
