// The kernels beside a reference that asks, for 256 points in each pixel, whether the point is inside.
import { Path } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RasterSurface } from '../../src/surfaces/raster/raster-surface.js';
import { SurfaceStore } from '../../src/surfaces/raster/surface-store.js';
import { largestDifference, measurable } from '../support/draw.js';

const SIZE = 30;
const surface = new RasterSurface(SIZE, SIZE, 1);
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 20261221, numRuns: 25 });
const between = (least, most) =>
  fc.noBias(fc.integer({ min: least * 1000, max: most * 1000 })).map((value) => value / 1000);
const pixel = fc.record({ x: between(-8, SIZE + 8), y: between(-8, SIZE + 8) });
const polyline = fc
  .array(pixel, { minLength: 2, maxLength: 4 })
  .filter((points) =>
    points.every((p, i) => i === 0 || Math.hypot(p.x - points[i - 1].x, p.y - points[i - 1].y) > 9),
  );

function drawn(paint, background) {
  surface.clear(background);
  paint();
  const picture = surface.read();
  return measurable({ ...picture, data: picture.data.slice() });
}

function sampled(isInside) {
  return Array.from({ length: SIZE * SIZE }, (_, i) => {
    let count = 0;
    for (let k = 0; k < 256; k++)
      if (
        isInside(
          (i % SIZE) + (k + 0.5) / 256,
          Math.floor(i / SIZE) + (((k * 157) % 256) + 0.5) / 256,
        )
      )
        count++;
    return (255 * count) / 256;
  });
}

const inRing = (ring, x, y) =>
  ring.reduce((inside, a, i) => {
    const b = ring[(i + 1) % ring.length];
    return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)
      ? !inside
      : inside;
  }, false);

/** A ring that never crosses itself, with its vertices from `least` to `most` away from the middle. */
const starAbout = ({ x, y }, radii) =>
  radii.map((radius, i) => ({
    x: x + radius * Math.cos((2 * Math.PI * i) / radii.length),
    y: y + radius * Math.sin((2 * Math.PI * i) / radii.length),
  }));
const radii = (least, most) => fc.array(between(least, most), { minLength: 5, maxLength: 9 });

/** The polygons and discs whose union is a stroke, as SVG defines it. */
function strokeTest(points, { width, cap, join, miterLimit }) {
  const half = width / 2;
  const moved = (p, d, by) => ({ x: p.x + d.x * by, y: p.y + d.y * by });
  const directions = points
    .slice(1)
    .map((p, i) => ({ x: p.x - points[i].x, y: p.y - points[i].y }))
    .map(({ x, y }) => ({ x: x / Math.hypot(x, y), y: y / Math.hypot(x, y) }));
  const normals = directions.map(({ x, y }) => ({ x: -y, y: x }));
  const rings = directions.map((d, i) => {
    const from = moved(points[i], d, cap === 'square' && i === 0 ? -half : 0);
    const to = moved(points[i + 1], d, cap === 'square' && i === directions.length - 1 ? half : 0);
    return [
      moved(from, normals[i], half),
      moved(to, normals[i], half),
      moved(to, normals[i], -half),
      moved(from, normals[i], -half),
    ];
  });
  for (let i = 1; i < directions.length && join !== 'round'; i++) {
    const [a, b] = [normals[i - 1], normals[i]];
    const outwards = a.x * b.y - a.y * b.x > 0 ? -half : half;
    const cosine = a.x * b.x + a.y * b.y;
    const tip =
      join === 'miter' && Math.sqrt(2 / (1 + cosine)) <= miterLimit
        ? [moved(points[i], { x: a.x + b.x, y: a.y + b.y }, outwards / (1 + cosine))]
        : [];
    rings.push([points[i], moved(points[i], a, outwards), ...tip, moved(points[i], b, outwards)]);
  }
  const discs = points.filter(
    (_, i) => (i === 0 || i === points.length - 1 ? cap : join) === 'round',
  );
  return (x, y) =>
    discs.some((p) => Math.hypot(x - p.x, y - p.y) < half) ||
    rings.some((ring) => inRing(ring, x, y));
}

test('a fill with a hole covers each pixel by its area, whichever way its rings wind', () => {
  holds(
    pixel,
    radii(9, 40),
    radii(1, 6),
    fc.boolean(),
    (middle, outerRadii, holeRadii, isReversed) => {
      const [outer, hole] = [starAbout(middle, outerRadii), starAbout(middle, holeRadii)];
      const { alphas } = drawn(() =>
        surface.fill(Path.polygon(isReversed ? outer.toReversed() : outer, hole), {}),
      );
      expect(
        largestDifference(
          alphas,
          sampled((x, y) => inRing(outer, x, y) && !inRing(hole, x, y)),
        ),
      ).toBeLessThan(8);
    },
  );
});

test.each([
  ['butt', 'miter'],
  ['round', 'round'],
  ['square', 'bevel'],
  ['butt', 'round'],
  ['round', 'miter'],
])('a stroke with %s caps and %s joins covers what SVG says', (cap, join) => {
  holds(polyline, between(1.2, 8), (points, width) => {
    const stroke = { width, cap, join, miterLimit: 3 };
    const { alphas } = drawn(() => surface.stroke(Path.line(points), stroke));
    const reference = sampled(strokeTest(points, stroke));
    // Distance tells coverage to within 5% along an edge. Where two edges meet in one pixel, it can be half out.
    const errors = reference.map((value, i) => Math.abs(value - alphas[i]));
    const edgePixels = reference.filter((value) => value > 0 && value < 255).length;
    expect(Math.max(...errors)).toBeLessThan(135);
    expect(errors.reduce((sum, error) => sum + error) / (edgePixels + 10)).toBeLessThan(14);
    expect(reference.filter((value, i) => value === 255 && alphas[i] < 125)).toEqual([]);
  });
});

test('a hairline has as much ink as its length times its width', () => {
  holds(between(0.1, 1), between(0, 6), (width, angle) => {
    const [x, y] = [12 * Math.cos(angle), 12 * Math.sin(angle)];
    const { area } = drawn(() =>
      surface.stroke(
        Path.line([
          { x: 15.2 - x, y: 15.3 - y },
          { x: 15.2 + x, y: 15.3 + y },
        ]),
        { width },
      ),
    );
    expect(Math.abs(area / (24 * width) - 1)).toBeLessThan(0.1);
  });
});

test('a dot covers each pixel by its area', () => {
  holds(pixel, between(1, 20), (centre, radius) => {
    const { alphas } = drawn(() => surface.dot(centre, { radius }));
    expect(
      largestDifference(
        alphas,
        sampled((x, y) => Math.hypot(x - centre.x, y - centre.y) < radius),
      ),
    ).toBeLessThan(24);
  });
});

test('blending is source-over', () => {
  const channel = fc.integer({ min: 0, max: 255 });
  holds(
    fc.tuple(channel, channel, channel),
    fc.tuple(channel, channel, channel),
    between(0, 1),
    (beneath, color, opacity) => {
      const expected = [
        ...color.map((value, i) => value * opacity + beneath[i] * (1 - opacity)),
        255,
      ];
      const whole = Path.box({ left: 0, top: 0, right: SIZE, bottom: SIZE });
      for (const paint of [
        () => surface.fill(whole, { color, opacity }),
        () => surface.stroke(whole, { color, opacity, width: 99 }),
        () => surface.dot({ x: 9, y: 9 }, { color, opacity }),
        () => surface.group({ opacity }, () => surface.fill(whole, { color })),
        () =>
          surface.image(
            { width: 1, height: 1, data: Uint8Array.of(...color, 255) },
            whole.parts()[0].slice(0, 4),
            { opacity },
          ),
      ])
        expect(largestDifference(drawn(paint, beneath).at(9, 9), expected)).toBeLessThan(1.6);
    },
  );
});

test('a translucent line is nowhere darker than its colour, at joins, crossings or arrowheads', () => {
  holds(polyline, fc.constantFrom('round', 'miter', 'bevel'), (points, join) => {
    const { alphas } = drawn(() =>
      surface.stroke(Path.line(points, points.toReversed()), {
        width: 5,
        opacity: 0.5,
        join,
        arrow: 'end',
      }),
    );
    expect(Math.max(...alphas)).toBeLessThanOrEqual(128);
  });
});

test('neighbours of one fill leave no seam, opaque or not', () => {
  holds(
    fc.record({ x: between(5, 25), y: between(5, 25) }),
    radii(70, 90),
    fc.constantFrom(1, 0.6),
    (middle, outer, opacity) => {
      const ring = starAbout(middle, outer);
      const { alphas } = drawn(() =>
        ring.forEach((corner, i) =>
          surface.fill(Path.polygon([middle, corner, ring[(i + 1) % ring.length]]), { opacity }),
        ),
      );
      expect(
        alphas.filter((alpha) => Math.abs(alpha - 255 * opacity) > 1).length,
      ).toBeLessThanOrEqual(1);
    },
  );
});

test('a clip lets through the area that it would fill', () => {
  holds(pixel, radii(3, 25), (middle, outer) => {
    const clip = Path.polygon(starAbout(middle, outer));
    const clipped = drawn(() =>
      surface.group({ clip }, () => surface.dot({ x: 15, y: 15 }, { radius: 99 })),
    );
    expect(
      largestDifference(clipped.alphas, drawn(() => surface.fill(clip, {})).alphas),
    ).toBeLessThanOrEqual(1);
  });
});

test('coordinates of any size neither crash the kernels nor leave anything behind for the next picture', () => {
  const wild = fc.oneof(fc.double({ noNaN: true, min: -1e300, max: 1e300 }), between(-50, 50));
  holds(
    fc.array(fc.record({ x: wild, y: wild }), { minLength: 4, maxLength: 6 }),
    fc.constantFrom(0.01, 3, 1e4),
    (points, width) => {
      drawn(() => {
        surface.fill(Path.polygon(points), {});
        surface.stroke(Path.line(points), { width, join: 'miter', arrow: 'both' });
        surface.dot(points[0], { radius: width });
        surface.image(
          { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) },
          points.slice(0, 4),
        );
      });
      expect(
        drawn(() => surface.fill(Path.box({ left: 0, top: 0, right: SIZE, bottom: 20.5 }), {}))
          .area,
      ).toBeCloseTo(SIZE * 20.5, 0);
    },
  );
});

test('a surface on memory that other sizes have used draws as a fresh one does', () => {
  const store = new SurfaceStore();
  const drawn = (surface, side) => {
    const triangle = Path.polygon([
      { x: 1.3, y: 2 },
      { x: side, y: 5.5 },
      { x: 7, y: side - 0.4 },
    ]);
    surface.clear('gold');
    surface.group({ opacity: 0.5 }, () => surface.fill(triangle, { color: 'navy' }));
    surface.stroke(triangle, { color: 'red', width: 3 });
    return Buffer.from(surface.read().data).toString('base64');
  };
  for (const side of [90, 13, 64, 31, 22, 77, 13, 90, 45])
    expect(drawn(store.surfaceFor(side, side + 1, 1), side)).toBe(
      drawn(new RasterSurface(side, side + 1, 1), side),
    );
});
