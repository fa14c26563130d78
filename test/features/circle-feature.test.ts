import { CircleFeature } from 'burin';
import { describe, expect, test } from 'vitest';

describe('a circle is measured over the ground', () => {
  // A degree of latitude is 111.195 km, and at 60° north a degree of longitude is half that.
  const circle = new CircleFeature({ center: [179.5, 60], radiusMetres: 111_200 });

  test('so 111.2 km reaches one degree north', () => {
    expect(circle.contains([179.5, 61])).toBe(true);
    expect(circle.contains([179.5, 61.001])).toBe(false);
  });

  test('so 111.2 km reaches two degrees east at 60° north, across the antimeridian', () => {
    expect(circle.contains([-178.51, 60])).toBe(true);
    expect(circle.contains([-178.49, 60])).toBe(false);
  });
});
