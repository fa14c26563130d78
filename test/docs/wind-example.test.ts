// A user's kind of feature, from examples/wind/wind.ts as it stands, works in every output.
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Layer, RenderEngine, Scene, Sizing } from 'burin';
import { featuresAt, readFeatures, renderImage } from 'burin/node';
import renderers, { WindFeature } from '../../examples/wind/wind.js';
import { measurable } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { startBurin, startService } from '../support/processes.js';
import { screenshot, useSite } from '../support/site.js';
import { query } from '../support/tile-stores.js';

const SIZE = { width: 256, height: 256 };
const STYLE = { stroke: { color: 'black' } };

/** The middle of the tile 1/1/0, so that this view shows just what the tile does. */
const TILE_CENTER = [90, (Math.atan(Math.sinh(Math.PI / 2)) * 180) / Math.PI];
const VIEW = { center: TILE_CENTER, zoom: 0 };

/** Every wind here blows at 24 m/s, so its arrow is 12 + 2 × 24 = 60 px long. */
const SPEED = 24;
const ARROW_LENGTH_PX = 60;

const PIXEL_ON_ARROW = { x: 105, y: 128 };
const PIXEL_OFF_ARROW = { x: 128, y: 105 };

const EASTWARD_WIND = windGeoJson(TILE_CENTER, 90);

const CLI_ARGS = [
  'wind.geojson',
  ['--plugin', resolve('examples/wind/wind.ts')],
  ['--stroke', 'black'],
  ['--workers', '1'],
].flat();

const open = useSite();
const engine = new RenderEngine(new Sizing(SIZE), renderers);

function windGeoJson(coordinates, heading) {
  return {
    type: 'Feature',
    featureClass: 'wind',
    geometry: { type: 'Point', coordinates },
    properties: { speed: SPEED, heading },
  };
}

function folderWithWind() {
  return folderWith({ 'wind.geojson': EASTWARD_WIND });
}

async function readWindFile() {
  const { features } = await readFeatures(join(folderWithWind(), 'wind.geojson'), renderers);
  return features;
}

async function loadWindScene() {
  const features = await readWindFile();
  return new Scene([new Layer(features, STYLE)], { background: 'white', view: VIEW });
}

/** Opens a page with a viewer that shows the same scene as `loadWindScene` gives. */
async function openWindViewer() {
  const page = await open();
  await page.evaluate(
    async ({ geoJson, style, view, size }) => {
      const { features } = burin.parseGeoJSON(geoJson, scenes.renderers);
      const layer = new burin.Layer(features, style);
      const scene = new burin.Scene([layer], { background: 'white', view });
      await show({ scene, renderers: scenes.renderers }, size);
    },
    { geoJson: EASTWARD_WIND, style: STYLE, view: VIEW, size: SIZE },
  );
  return page;
}

function decodePng(bytes) {
  return measurable(PNG.sync.read(Buffer.from(bytes)));
}

/** Measures the dark pixels of a picture that has a white background. */
function measureInk(picture) {
  const xs = [];
  const ys = [];
  for (let y = 0; y < SIZE.height; y++) {
    for (let x = 0; x < SIZE.width; x++) {
      const isInk = Math.min(...picture.at(x, y)) < 200;
      if (!isInk) continue;
      xs.push(x);
      ys.push(y);
    }
  }

  const left = Math.min(...xs);
  const right = Math.max(...xs) + 1;
  const height = Math.max(...ys) + 1 - Math.min(...ys);

  // An arrow has more ink at its head, which draws the mean that way.
  const meanX = xs.reduce((sum, x) => sum + x + 0.5, 0) / xs.length;
  const pointsRight = meanX > (left + right) / 2 + 1;
  return { left, right, height, pointsRight };
}

function expectWithin2Px(actual, expected) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(2);
}

function expectRightwardArrow(ink) {
  expect(ink.height).toBeGreaterThan(3);
  expect(ink.height).toBeLessThan(12);
  expect(ink.pointsRight).toBe(true);
}

function expectCentredRightwardArrow(picture) {
  const ink = measureInk(picture);
  expectWithin2Px(ink.left, (SIZE.width - ARROW_LENGTH_PX) / 2);
  expectWithin2Px(ink.right, (SIZE.width + ARROW_LENGTH_PX) / 2);
  expectRightwardArrow(ink);
}

describe('a wind to the east is an arrow to the right', () => {
  test('in a PNG', async () => {
    const scene = await loadWindScene();

    const { bytes } = await renderImage(engine, scene);

    expectCentredRightwardArrow(decodePng(bytes));
  });

  test.each(['svg', 'pdf'])('in the format %s', async (format) => {
    const scene = await loadWindScene();
    const page = await open();

    const { bytes } = await renderImage(engine, scene, { format });
    const { png } = await page.evaluate(
      ({ base64, format, size }) => showFile(base64, format, size),
      { base64: Buffer.from(bytes).toString('base64'), format, size: SIZE },
    );

    expectCentredRightwardArrow(decodePng(Buffer.from(png, 'base64')));
  });

  test('in the viewer', async () => {
    const page = await openWindViewer();

    const picture = await screenshot(page, SIZE);

    expectCentredRightwardArrow(picture);
  });

  test('in a tile from the service', async () => {
    const service = await startService(CLI_ARGS, folderWithWind());
    onTestFinished(() => service.stop());

    const response = await fetch(`${service.url}/styles/wind/1/1/0.png`);
    const bytes = await response.arrayBuffer();

    expectCentredRightwardArrow(decodePng(bytes));
  });

  test('in a seeded archive', async () => {
    const folder = folderWithWind();

    const seeding = startBurin(['seed', ...CLI_ARGS, '--zooms', '1', '-o', 'wind.mbtiles'], folder);
    expect(await seeding.ended).toBe(0);

    const [tile] = query(join(folder, 'wind.mbtiles'), 'SELECT tile_data FROM tiles');
    expectCentredRightwardArrow(decodePng(tile.tile_data));
  });

  test('in a legend', async () => {
    const [wind] = await readWindFile();
    const entry = { label: '', swatches: [{ feature: wind, style: STYLE }] };
    const emptyLayer = new Layer([], STYLE, { legend: [{ entries: [entry] }] });
    const scene = new Scene([emptyLayer], { background: 'white', view: VIEW });

    const { bytes } = await renderImage(engine, scene);

    const ink = measureInk(decodePng(bytes));
    expectWithin2Px(ink.right - ink.left, ARROW_LENGTH_PX);
    expectRightwardArrow(ink);
  });
});

describe('a wind is picked on its arrow, and not beside it', () => {
  test('in Node', async () => {
    const scene = await loadWindScene();

    const onArrow = await featuresAt(engine, scene, PIXEL_ON_ARROW);
    const offArrow = await featuresAt(engine, scene, PIXEL_OFF_ARROW);

    expect(onArrow).toEqual([expect.any(WindFeature)]);
    expect(offArrow).toEqual([]);
  });

  test('in the viewer', async () => {
    const page = await openWindViewer();
    const classNamesAt = (pixel) =>
      page.evaluate(async (pixel) => {
        const features = await viewer.featuresAt(pixel);
        return features.map((feature) => feature.constructor.name);
      }, pixel);

    expect(await classNamesAt(PIXEL_ON_ARROW)).toEqual(['WindFeature']);
    expect(await classNamesAt(PIXEL_OFF_ARROW)).toEqual([]);
  });
});

test('a wind to the north points at the pole in a polar projection', async () => {
  // Greenwich runs down from the pole, so at 90° west the pole is to the right.
  const position = [-90, 60];
  const file = new TextEncoder().encode(JSON.stringify(windGeoJson(position, 0)));
  const { features } = await readFeatures(file, renderers);
  const scene = new Scene([new Layer(features, {})], { background: 'white' });

  const view = { projection: 'polar-north', center: position, zoom: 1 };
  const { bytes } = await renderImage(engine, scene, { view });

  expectCentredRightwardArrow(decodePng(bytes));
});
