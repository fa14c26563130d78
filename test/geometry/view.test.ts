import { PointFeature } from 'burin';
import { describe, expect, test } from 'vitest';
import { testView } from './test-view.js';

test('with a bearing of 90°, east is up', () => {
  const view = testView({ center: [0, 0], zoom: 0, bearing: 90 });

  expect(view.project([22.5, 0])).toEqual({ x: 50, y: 18 });
});

describe('fitting a view', () => {
  test('bounds fill the image up to the padding, even across 180°', () => {
    const view = testView({ bounds: [170, -1, -170, 1], padding: 10 });

    expect(view.project([170, 0]).x).toBeCloseTo(10);
    expect(view.project([190, 0]).x).toBeCloseTo(90);
  });

  test('data on both sides of 180° is fitted the short way round the world', () => {
    const fiji = [new PointFeature([177, -17]), new PointFeature([-179, -17])];

    const [centerLon] = testView({}, fiji).center;

    expect(centerLon).toBeCloseTo(179);
  });

  test('a single point is shown at zoom 14', () => {
    const view = testView({}, [new PointFeature([5, 5])]);

    expect(view.zoom).toBe(14);
  });
});

describe('a view is refused', () => {
  test.each([
    { mistake: 'a zoom that is not a number', options: { zoom: NaN }, message: /zoom/ },
    { mistake: 'a misspelt option', options: { centre: [0, 0] }, message: /no "centre"/ },
    { mistake: 'a latitude past a pole', options: { center: [40, 120] }, message: /latitude 120/ },
    { mistake: 'bounds out of order', options: { bounds: [0, 10, 5, 0] }, message: /west, south/ },
    {
      mistake: 'padding that fills the image',
      options: { bounds: [0, 0, 1, 1], padding: 50 },
      message: /no room/,
    },
  ])('for $mistake', ({ options, message }) => {
    expect(() => testView(options)).toThrow(message);
  });
});
