import { expect, test } from 'vitest';
import { checkImport } from '../../scripts/import-direction.js';

test.each([
  ['features/point-feature.ts', '../src/style/style.js'],
  ['features/point-feature.ts', 'earcut'],
  ['src/engine/layer.ts', '../../features/point-feature.js'],
  ['src/engine/layer.ts', '../surfaces/raster/canvas.js'],
  ['src/engine/layer.ts', '../folder-with-no-level/file.js'],
  ['src/viewer/index.ts', '../node/index.js'],
  ['renderers/standard.ts', 'node:fs'],
  ['src/node/index.ts', 'pixi.js'],
  ['examples/wind/wind.ts', '../../src/index.js'],
])('%s may not import %s', (importer, specifier) => {
  expect(checkImport(importer, specifier)).toBeTypeOf('string');
});

test.each([
  ['features/point-feature.ts', 'geojson'],
  ['src/engine/layer.ts', './scene.js'],
  ['src/engine/layer.ts', '../surfaces/surface.js'],
  ['src/node/index.ts', 'node:fs'],
  ['src/viewer/index.ts', 'pixi.js'],
  ['src/cli/main.ts', '../../package.json'],
  ['examples/wind/wind.ts', 'burin'],
])('%s may import %s', (importer, specifier) => {
  expect(checkImport(importer, specifier)).toBeUndefined();
});
