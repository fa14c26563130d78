import { Path } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTestSurface, forAll, numberBetween, SIZE_PX } from './fixtures.js';

const { surface, pictureOf } = createTestSurface();

const anyDouble = fc.double({ noNaN: true, min: -1e300, max: 1e300 });
const coordinate = fc.oneof(anyDouble, numberBetween(-50, 50));
const point = fc.record({ x: coordinate, y: coordinate });

function drawEveryKindOfShape(points, width) {
  const onePixel = { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) };
  surface.fill(Path.polygon(points), {});
  surface.stroke(Path.line(points), { width, join: 'miter', arrow: 'both' });
  surface.dot(points[0], { radius: width });
  surface.image(onePixel, points.slice(0, 4));
}

test('coordinates of any size neither crash the kernels nor spoil the next picture', () => {
  const inputs = {
    points: fc.array(point, { minLength: 4, maxLength: 6 }),
    width: fc.constantFrom(0.01, 3, 1e4),
  };
  const box = Path.box({ left: 0, top: 0, right: SIZE_PX, bottom: 20.5 });

  forAll(inputs, ({ points, width }) => {
    pictureOf(() => drawEveryKindOfShape(points, width));

    const nextPicture = pictureOf(() => surface.fill(box, {}));

    expect(nextPicture.area).toBeCloseTo(SIZE_PX * 20.5, 0);
  });
});
