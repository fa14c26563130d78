import { Path } from 'burin';
import { expect, test } from 'vitest';
import { largestDifference } from '../support/draw.js';
import { createTestSurface, forAll, nearbyPoint, starAround, starRadii } from './fixtures.js';

const { surface, pictureOf } = createTestSurface();

function coverWholePicture() {
  surface.dot({ x: 15, y: 15 }, { radius: 99 });
}

test('a clip lets through the area that it would fill', () => {
  forAll({ center: nearbyPoint, radii: starRadii(3, 25) }, ({ center, radii }) => {
    const clip = Path.polygon(starAround(center, radii));

    const clipped = pictureOf(() => surface.group({ clip }, coverWholePicture));
    const filled = pictureOf(() => surface.fill(clip, {}));

    expect(largestDifference(clipped.alphas, filled.alphas)).toBeLessThanOrEqual(1);
  });
});
