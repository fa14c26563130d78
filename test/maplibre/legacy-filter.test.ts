import { featureFilter } from '@maplibre/maplibre-gl-style-spec';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileLegacyFilter } from '../../src/maplibre/legacy-filter.js';

const key = fc.constantFrom('a', 'b', '$id');
const value = fc.constantFrom(0, 1, 2, '1', 'x', '', true, false);
const geometryType = fc.constantFrom('Point', 'LineString', 'Polygon');

const withOperands = ([operator, operands]) => [operator, ...operands];

const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.constantFrom('==', '!=', '<', '<=', '>', '>='), key, value),
    fc.tuple(fc.constantFrom('in', '!in'), key, fc.array(value)).map((parts) => parts.flat()),
    fc.tuple(fc.constantFrom('has', '!has'), fc.oneof(key, fc.constant('$type'))),
    fc.tuple(fc.constantFrom('==', '!=', 'in', '!in'), fc.constant('$type'), geometryType),
    fc
      .tuple(fc.constantFrom('all', 'any', 'none'), fc.array(tie('filter'), { maxLength: 3 }))
      .map(withOperands),
  ),
}));

const feature = fc.record(
  {
    type: fc.constantFrom(1, 2, 3, 'Point'),
    id: fc.constantFrom(0, 1, 'x', null, undefined),
    properties: fc.dictionary(fc.constantFrom('a', 'b'), fc.oneof(value, fc.constant(null))),
  },
  { requiredKeys: ['type', 'properties'] },
);

test("a legacy filter passes the same features as in MapLibre's library", () => {
  const property = fc.property(filter, feature, (json, subject) => {
    const expected = featureFilter(json, 'filter').filter({ zoom: 0 }, subject);
    expect(compileLegacyFilter(json)(subject)).toBe(expected);
  });
  fc.assert(property, { seed: 20261224, numRuns: 2000 });
});
