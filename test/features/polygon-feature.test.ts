import { PolygonFeature } from 'burin';
import { describe, expect, test } from 'vitest';
import { box } from '../support/draw.js';

describe('a polygon feature', () => {
  const squareWithHole = [box(0, 0, 10, 10), box(4, 4, 6, 6)];
  const acrossAntimeridian = [box(170, 0, -170, 5)];
  const polygon = new PolygonFeature([squareWithHole, acrossAntimeridian]);

  test('contains a position inside its outer ring', () => {
    expect(polygon.contains([1, 1])).toBe(true);
  });

  test('does not contain a position in a hole', () => {
    expect(polygon.contains([5, 5])).toBe(false);
  });

  test('does not contain a position outside its outer ring', () => {
    expect(polygon.contains([11, 5])).toBe(false);
  });

  test('contains a position across the antimeridian, however its longitude is written', () => {
    expect(polygon.contains([-175, 2])).toBe(true);
    expect(polygon.contains([185, 2])).toBe(true);
  });

  test('goes the short way round when a ring jumps across the antimeridian', () => {
    expect(polygon.contains([90, 2])).toBe(false);
  });
});
