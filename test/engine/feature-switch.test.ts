import { featureSwitch, PointFeature } from 'burin';
import { expect, test } from 'vitest';
import { Alien, City, Town } from './fixtures.js';

// The case for towns is exact, so a city, which is a kind of town, falls to the case for points.
const cases = featureSwitch()
  .case(Town, () => 'town', { match: 'exact' })
  .case(PointFeature, () => 'point');
const features = [new Town([0, 0]), new City([0, 0]), new Alien()];

test('orUndefined() gives undefined for a feature with no case', () => {
  expect(features.map(cases.orUndefined())).toEqual(['town', 'point', undefined]);
});

test('otherwise() passes a feature with no case to its handler', () => {
  expect(features.map(cases.otherwise(() => 'other'))).toEqual(['town', 'point', 'other']);
});

test('exhaustive() throws for a feature with no case, and names its class', () => {
  expect(() => features.map(cases.exhaustive())).toThrow(/no case for Alien/);
});
