import { thematicMap } from 'burin';
import { expect, test } from 'vitest';
import { createView } from '../../src/geometry/create-view.js';
import { PLANE } from '../../src/geometry/plane.js';
import { CROWD, LONE_POINT } from './fixtures.js';

/** Finds the clusters and lone points at a zoom, in a view large enough to hold them all. */
async function findFeaturesAt(zoom) {
  const [layer] = thematicMap([...CROWD, LONE_POINT], { cluster: true }).layers;
  const size = { width: 1e6, height: 1e6, pixelRatio: 1 };
  const view = createView({ center: [50, 50], zoom }, PLANE, size);
  const [batch] = await layer.source.query(view, 0);
  return batch.features;
}

/** A point that is not a cluster has no count. */
function sortedCountsOf(features) {
  return features.map((feature) => feature.properties.point_count).sort();
}

test('a cluster counts its points', async () => {
  expect(sortedCountsOf(await findFeaturesAt(0))).toEqual([99, undefined]);
});

test('a cluster parts when it is zoomed into', async () => {
  expect(sortedCountsOf(await findFeaturesAt(10))).toEqual([33, 33, 33, undefined]);
});

test('a cluster lies at the mean of its points', async () => {
  const features = await findFeaturesAt(0);

  const cluster = features.find((feature) => feature !== LONE_POINT);
  expect(cluster.position).toEqual([expect.closeTo(25.1, 2), expect.closeTo(75, 2)]);
});

test('a lone point is left as the feature that it is', async () => {
  expect(await findFeaturesAt(0)).toContain(LONE_POINT);
});
