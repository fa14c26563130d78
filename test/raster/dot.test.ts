import { expect, test } from 'vitest';
import { largestDifference } from '../support/draw.js';
import { createTestSurface, forAll, nearbyPoint, numberBetween } from './fixtures.js';
import { discShape, referenceAlphas } from './reference.js';

const { surface, pictureOf } = createTestSurface();

test('a dot covers each pixel by its area', () => {
  forAll({ center: nearbyPoint, radius: numberBetween(1, 20) }, ({ center, radius }) => {
    const { alphas } = pictureOf(() => surface.dot(center, { radius }));

    const expected = referenceAlphas(discShape(center, radius));
    expect(largestDifference(alphas, expected)).toBeLessThan(24);
  });
});
