import { LineFeature, Path } from 'burin';
import { describe, expect, test } from 'vitest';
import { testView } from './test-view.js';

const view = testView({ center: [0, 0], zoom: 0 });

function rounded(places) {
  const round = (value) => Math.round(value * 1000) / 1000 + 0;
  return places.map(({ x, y, rotation, distancePx }) => [x, y, rotation, distancePx].map(round));
}

describe('view.along', () => {
  const CORNER = Path.line([
    { x: 0, y: 0 },
    { x: 40, y: 0 },
    { x: 40, y: 40 },
  ]);

  test('starts half a spacing in, and turns clockwise from rightwards', () => {
    expect(rounded(view.along(CORNER, { spacingPx: 40 }))).toEqual([
      [20, 0, 0, 20],
      [40, 20, 90, 60],
    ]);
  });

  test('gives a place on a vertex once, and one at the end of a line', () => {
    expect(rounded(view.along(CORNER, { spacingPx: 40, startPx: 0 }))).toEqual([
      [0, 0, 0, 0],
      [40, 0, 90, 40],
      [40, 40, 90, 80],
    ]);
  });

  test('follows a circle exactly, and does not repeat its start', () => {
    const circle = Path.fromSVG('M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0z');
    const path = circle.at({ x: 50, y: 50 }, { scale: 30 });
    const places = view.along(path, { spacingPx: 20 * Math.PI, startPx: 0 });

    expect(rounded(places)).toEqual([
      [80, 50, 90, 0],
      [35, 75.981, -150, 62.832],
      [35, 24.019, -30, 125.664],
    ]);
  });

  test('starts afresh in each line', () => {
    const places = view.along(Path.fromSVG('M0 0h30M0 9h30'), { spacingPx: 40 });

    expect(places.map(({ distancePx }) => distancePx)).toEqual([20, 20]);
  });

  test('keeps only the places within the margin, at zoom 18', () => {
    const equator = new LineFeature([-80, 80].map((lon) => [lon, 0]));
    const closeView = testView({ center: [0, 0], zoom: 18 });
    const path = closeView.path(equator.geometry);

    expect(closeView.along(path, { spacingPx: 4 })).toHaveLength((100 + 2 * 256) / 4);
    expect(closeView.along(path, { spacingPx: 4, marginPx: 0 })).toHaveLength(100 / 4);
  });

  test('gives neighbouring tiles the same places on a huge curve', () => {
    const curve = Path.fromSVG('M-4e7 1e7Q0 -1e7 4e7 1e7');
    const options = { spacingPx: 30, marginPx: 100 };
    const inFirst = view.along(curve.at({ x: 0, y: 50 }), options);
    const inSecond = view.along(curve.at({ x: -100, y: 50 }), options);

    const sharedByFirst = inFirst.filter(({ x }) => x > 0);
    const sharedBySecond = inSecond
      .filter(({ x }) => x < 100)
      .map((place) => ({ ...place, x: place.x + 100 }));
    expect(sharedByFirst.length).toBeGreaterThan(5);
    expect(rounded(sharedBySecond)).toEqual(rounded(sharedByFirst));
  });

  test.each([
    [{ spacingPx: 0 }, 'a spacingPx above 0, not 0'],
    [{ spacingPx: NaN }, 'a spacingPx above 0, not NaN'],
    [undefined, 'a spacingPx above 0, not undefined'],
    [{ spacingPx: 1, startPx: -1 }, 'a startPx from 0 up, not -1'],
    [{ spacingPx: 1, marginPx: NaN }, 'a marginPx from 0 up, not NaN'],
    [{ spacingPx: 1e-9 }, 'over 1000000 places'],
  ])('refuses %j', (options, message) => {
    expect(() => view.along(CORNER, options)).toThrow(message);
  });
});

describe("a path's length and points", () => {
  /** The parabola y = x², from x = 0 to 1. */
  const PARABOLA = Path.fromSVG('M0 0Q0.5 0 1 1');
  const lengthUpTo = (x) => (x * Math.hypot(1, 2 * x)) / 2 + Math.asinh(2 * x) / 4;

  test('the length of a parabola is what calculus gives, times its scale', () => {
    const path = PARABOLA.at({ x: 0, y: 0 }, { scale: 1e6 });

    expect(path.lengthPx).toBeCloseTo(1e6 * lengthUpTo(1), 4);
  });

  test('a share is of the length, and not of the parameter', () => {
    const place = PARABOLA.pointAt(lengthUpTo(0.5) / lengthUpTo(1));

    expect(rounded([place])[0].slice(0, 3)).toEqual([0.5, 0.25, 45]);
  });

  test('a curve whose control points are its ends has a direction there', () => {
    const path = Path.fromSVG('M0 0C0 0 9 9 9 9');

    expect(path.pointAt(0).rotation).toBeCloseTo(45);
    expect(path.pointAt(1).rotation).toBeCloseTo(45);
  });

  test("a ring's length includes the edge that closes it", () => {
    expect(Path.box({ left: 0, top: 0, right: 3, bottom: 4 }).lengthPx).toBe(14);
  });

  test.each([NaN, -0.1, 50])('a share of %d is refused', (share) => {
    expect(() => PARABOLA.pointAt(share)).toThrow(`a share from 0 to 1, not ${share}`);
  });
});
