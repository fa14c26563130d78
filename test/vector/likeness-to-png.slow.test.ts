import { mkdirSync, writeFileSync } from 'node:fs';
import { Sizing } from 'burin';
import { loadStyle } from 'burin/node';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { FOLDED_LINE, LEVEL_LINE, lineStyle, SQUARE_RING } from '../maplibre/line-fixtures.js';
import { folderWith } from '../support/folder.js';
import { DECORATED, QUARTERS, SCENES, SIZINGS } from '../support/scenes.js';
import { percentDifferent, useSite } from '../support/site.js';
import {
  loadSdfTextScene,
  loadStreetsScene,
  render,
  showInBrowser,
  VECTOR_FORMATS,
} from './fixtures.js';

const MAX_PERCENT_DIFFERENT = 1;
const STYLE_SIZING = new Sizing({ width: 480, height: 320, pixelRatio: 2 });

const open = useSite();

function openPageFor(sizing) {
  return open('/blank', { deviceScaleFactor: sizing.pixelRatio });
}

/** Compares a browser's picture of a vector file with the PNG, and saves it if the two differ. */
async function expectLikePng(page, name, scene, format, sizing) {
  const [png, vectorFile] = await Promise.all([
    render(scene, 'png', { sizing }),
    render(scene, format, { sizing }),
  ]);
  const shown = await showInBrowser(page, vectorFile, format);
  const shownPng = Buffer.from(shown.png, 'base64');

  const percent = percentDifferent(PNG.sync.read(shownPng), PNG.sync.read(Buffer.from(png.bytes)));
  if (percent > MAX_PERCENT_DIFFERENT) {
    mkdirSync('snapshots/failures', { recursive: true });
    writeFileSync(`snapshots/failures/${name}.${format}.png`, shownPng);
  }
  expect.soft(percent, `${name} as ${format}`).toBeLessThanOrEqual(MAX_PERCENT_DIFFERENT);
}

function loadRotatedImageryScene() {
  const tile = new PNG(QUARTERS);
  tile.data = Buffer.from(QUARTERS.data);
  const folder = folderWith({ 'tile.png': PNG.sync.write(tile) });

  const style = {
    version: 8,
    bearing: 20,
    zoom: 1,
    sources: { a: { type: 'raster', tiles: ['tile.png?{z}{x}{y}'], tileSize: 256 } },
    layers: [{ id: 'a', type: 'raster', source: 'a' }],
  };
  return loadStyle(style, { base: `${folder}/` });
}

/** Loads a style with one line, enlarged to fill the picture. */
function lineSceneLoader(feature, paint, options = {}) {
  return () => loadStyle({ ...lineStyle(feature, paint, options), zoom: 2 });
}

const loadFoldedLine = lineSceneLoader(FOLDED_LINE, { 'line-width': 40, 'line-opacity': 0.5 });
const loadDashedRing = lineSceneLoader(SQUARE_RING, { 'line-width': 10, 'line-dasharray': [4, 4] });
const loadMeasuredDashes = lineSceneLoader(
  LEVEL_LINE,
  { 'line-width': 30, 'line-dasharray': [4, 4] },
  { source: { lineMetrics: true } },
);

describe.each(VECTOR_FORMATS)('%s differs from PNG in at most one pixel in a hundred', (format) => {
  test.each(Object.keys(SIZINGS))('for every scene, at the %s sizing', async (sizingName) => {
    const sizing = SIZINGS[sizingName];
    const page = await openPageFor(sizing);

    for (const [sceneName, scene] of Object.entries({ ...SCENES, ...DECORATED })) {
      await expectLikePng(page, `${sceneName}-${sizingName}`, scene, format, sizing);
    }
  });

  test.each([
    ['a street style', 'streets', loadStreetsScene],
    ['rotated imagery', 'imagery', loadRotatedImageryScene],
    ['a translucent line that folds back', 'folded-line', loadFoldedLine],
    ['a dashed ring', 'dashed-ring', loadDashedRing],
    ['dashes on a line with metrics', 'measured-dashes', loadMeasuredDashes],
    ['text from SDF glyphs', 'sdf', loadSdfTextScene],
  ])('for %s', async (_, name, loadScene) => {
    const page = await openPageFor(STYLE_SIZING);

    await expectLikePng(page, name, await loadScene(), format, STYLE_SIZING);
  });
});
