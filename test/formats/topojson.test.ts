import { readFeatures } from 'burin/node';
import { expect, test } from 'vitest';

/** It has two objects: 56 states and territories, and the nation, which has no name. */
const US_ATLAS = 'node_modules/us-atlas/states-10m.json';

test('all the objects are read, with the coarsest at the bottom', async () => {
  const { features } = await readFeatures(US_ATLAS);
  expect(features).toHaveLength(57);
  expect(features[0].properties.name).toBeUndefined();
});

test('the layer option chooses one object', async () => {
  const { features } = await readFeatures(US_ATLAS, undefined, { layer: 'states' });
  const state = features.find((feature) => feature.contains([-89, 40]));
  expect(state).toMatchObject({ id: '17', properties: { name: 'Illinois' } });
});

test('an unknown layer is refused with a list of the objects', async () => {
  const reading = readFeatures(US_ATLAS, undefined, { layer: 'lakes' });
  await expect(reading).rejects.toThrow('there is no layer "lakes"; there is states, nation');
});
