import { Path } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestDifference } from '../support/draw.js';
import {
  createTestSurface,
  forAll,
  nearbyPoint,
  pointBetween,
  SIZE_PX,
  starAround,
  starRadii,
} from './fixtures.js';
import { referenceAlphas, ringShape } from './reference.js';

const { surface, pictureOf } = createTestSurface();

test('a fill with a hole covers each pixel by its area, whichever way its rings wind', () => {
  const inputs = {
    center: nearbyPoint,
    outerRadii: starRadii(9, 40),
    holeRadii: starRadii(1, 6),
    isReversed: fc.boolean(),
  };

  forAll(inputs, ({ center, outerRadii, holeRadii, isReversed }) => {
    const outer = starAround(center, outerRadii);
    const hole = starAround(center, holeRadii);
    const polygon = Path.polygon(isReversed ? outer.toReversed() : outer, hole);

    const { alphas } = pictureOf(() => surface.fill(polygon, {}));

    const isInOuter = ringShape(outer);
    const isInHole = ringShape(hole);
    const expected = referenceAlphas((x, y) => isInOuter(x, y) && !isInHole(x, y));
    expect(largestDifference(alphas, expected)).toBeLessThan(8);
  });
});

test('neighbours of one fill leave no seam, opaque or not', () => {
  const inputs = {
    center: pointBetween(5, 25),
    radii: starRadii(70, 90),
    opacity: fc.constantFrom(1, 0.6),
  };

  forAll(inputs, ({ center, radii, opacity }) => {
    // These triangles meet at the centre, and together cover the whole picture.
    const ring = starAround(center, radii);
    const triangles = ring.map((corner, i) => {
      const nextCorner = ring[(i + 1) % ring.length];
      return Path.polygon([center, corner, nextCorner]);
    });

    const { alphas } = pictureOf(() => {
      for (const triangle of triangles) surface.fill(triangle, { opacity });
    });

    const wrongAlphas = alphas.filter((alpha) => Math.abs(alpha - 255 * opacity) > 1);
    expect(wrongAlphas.length).toBeLessThanOrEqual(1);
  });
});

test('a fill with a hairline takes the pixels whose centres are inside, and in its tile', () => {
  const inputs = { center: nearbyPoint, outerRadii: starRadii(9, 40), holeRadii: starRadii(1, 6) };
  const diamond = starAround({ x: 15.2, y: 14.9 }, [17, 17, 17, 17]);
  const fill = { hairline: { color: 'transparent' } };

  forAll(inputs, ({ center, outerRadii, holeRadii }) => {
    const outer = starAround(center, outerRadii);
    const hole = starAround(center, holeRadii);

    const { alphas } = pictureOf(() => {
      surface.openGroup({ tile: diamond });
      surface.fill(Path.polygon(outer, hole), fill);
      surface.closeGroup();
    });

    const [isInOuter, isInHole, isInTile] = [outer, hole, diamond].map((ring) => ringShape(ring));
    const wrongAlphas = alphas.filter((alpha, index) => {
      const x = (index % SIZE_PX) + 0.5001;
      const y = Math.floor(index / SIZE_PX) + 0.5001;
      const isInside = isInTile(x, y) && isInOuter(x, y) && !isInHole(x, y);
      return alpha !== (isInside ? 255 : 0);
    });
    expect(wrongAlphas).toHaveLength(0);
  });
});
