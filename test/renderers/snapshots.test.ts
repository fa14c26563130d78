import { readdirSync } from 'node:fs';
import { RenderEngine } from 'burin';
import { renderImage } from 'burin/node';
import { expect, test } from 'vitest';
import { DECORATED, renderers, SCENES, SIZINGS } from '../support/scenes.js';

const ALL_SCENES = { ...SCENES, ...DECORATED };

/** Each scene is drawn at each sizing, and has a reference image in snapshots/ for each. */
const CASES = Object.keys(ALL_SCENES).flatMap((sceneName) =>
  Object.keys(SIZINGS).map((sizingName) => [sceneName, sizingName]),
);

function snapshotName(sceneName, sizingName) {
  return `${sceneName}-${sizingName}`;
}

test.each(CASES)('the %s scene matches its snapshot at %s size', async (sceneName, sizingName) => {
  const engine = new RenderEngine(SIZINGS[sizingName], renderers);

  const { bytes, warnings } = await renderImage(engine, ALL_SCENES[sceneName]);

  expect(warnings).toEqual([]);
  expect(bytes).toMatchImageSnapshot(snapshotName(sceneName, sizingName));
});

test('every registered class of feature is in some scene', () => {
  const layers = Object.values(ALL_SCENES).flatMap((scene) => scene.layers);
  const features = layers.flatMap((layer) => layer.source.known);
  const shownClasses = new Set(features.map((feature) => feature.constructor));

  const missing = renderers.classes.filter((featureClass) => !shownClasses.has(featureClass));

  expect(missing.map((featureClass) => featureClass.name)).toEqual([]);
});

test('every reference image belongs to a scene', () => {
  const expectedFiles = CASES.map(([scene, sizing]) => `${snapshotName(scene, sizing)}.png`);
  const files = readdirSync('snapshots').filter((file) => file.endsWith('.png'));

  const leftOver = files.filter((file) => !expectedFiles.includes(file));

  // The railway example needs a basemap's tiles, so it has a test of its own.
  expect(leftOver).toEqual(['railway.png']);
});
