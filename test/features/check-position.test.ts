import { PointFeature } from 'burin';
import { expect, test } from 'vitest';

test('a position that is not two finite numbers is refused', () => {
  expect(() => new PointFeature([NaN, 0])).toThrow(/finite/);
});

test('a latitude out of range is refused, with a hint that the numbers may be swapped', () => {
  expect(() => new PointFeature([41.9, 141.9])).toThrow(/swapped/);
});

test('a position far out of range is refused, with a hint that it may be projected', () => {
  expect(() => new PointFeature([500000, 4e6])).toThrow(/projected/);
});
