// Changing a source's features by id gives the same as making a new source of the result.
import { PointFeature } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemorySource } from '../../src/sources/memory-source.js';

const ids = fc.integer({ min: 0, max: 9 });
const coordinates = fc.integer({ min: -50, max: 50 });
const points = fc
  .tuple(ids, coordinates, coordinates)
  .map(([id, x, y]) => new PointFeature([x, y], {}, { id }));
const changes = fc.record({
  add: fc.array(points, { maxLength: 3 }),
  update: fc.array(points, { maxLength: 3 }),
  remove: fc.array(ids, { maxLength: 2 }),
});

/** A map keeps the place of a key that is set again, as a source does for an id. */
function applyToModel(featuresById, { add, update, remove }) {
  for (const id of remove) {
    featuresById.delete(id);
  }
  for (const feature of add) {
    featuresById.set(feature.id, feature);
  }
  for (const feature of update) {
    if (featuresById.has(feature.id)) featuresById.set(feature.id, feature);
  }
}

test('any series of changes leaves the right features, in order, with the right bounds', () => {
  const agreesWithModel = fc.property(fc.array(changes, { maxLength: 8 }), (series) => {
    const featuresById = new Map();
    let source = new MemorySource([]);
    for (const change of series) {
      applyToModel(featuresById, change);
      source = source.withChanges(change).source;

      const expected = new MemorySource(featuresById.values());
      expect(source.known).toEqual(expected.known);
      expect([...source.extents()]).toEqual([...expected.extents()]);
    }
  });
  fc.assert(agreesWithModel, { seed: 1, numRuns: 300 });
});

test('a source is left as it was by a change', () => {
  const first = new PointFeature([0, 0], {}, { id: 1 });
  const source = new MemorySource([first]);
  source.withChanges({ add: [], update: [], remove: [1] });

  expect(source.findById('1')).toEqual([first]);
});
