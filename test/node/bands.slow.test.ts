import { RenderEngine, Scene, Sizing } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { drawScene } from '../../src/engine/draw-scene.js';
import { compose } from '../../src/node/compose.js';
import { RasterSurface } from '../../src/surfaces/raster/raster-surface.js';
import { DECORATED, renderers, SCENES } from '../support/scenes.js';

const ALL_SCENES = { ...SCENES, ...DECORATED };

/** This is 600×400 device pixels, which makes five bands. */
const SIZING = new Sizing({ width: 192, height: 128, pixelRatio: 3.125 });
const BAND_COUNT = 5;
const ROWS_PER_BAND = 80;

/** Draws a small picture in bands, as only a very large one normally is. Gives its RGBA bytes. */
async function drawInBands(engine, scene) {
  const { width, deviceWidth, pixelRatio } = SIZING;
  const windows = Array.from({ length: BAND_COUNT }, (_, index) => ({
    left: 0,
    right: width,
    top: (ROWS_PER_BAND * index) / pixelRatio,
    bottom: (ROWS_PER_BAND * (index + 1)) / pixelRatio,
  }));
  const surface = new RasterSurface(deviceWidth, ROWS_PER_BAND, pixelRatio);

  function createOutput() {
    const bands = [];
    return {
      windows,
      begin() {
        surface.clear(scene.background);
        return surface;
      },
      end() {
        bands.push(surface.read().data.slice());
        return bands;
      },
    };
  }

  const composition = await compose(engine, scene, {}, () => {});
  const { result: bands } = await drawScene(composition, createOutput);
  return Buffer.concat(bands);
}

function countClearlyDifferentBytes(one, other) {
  return one.filter((byte, i) => Math.abs(byte - other[i]) > 8).length;
}

test.each([...Object.keys(ALL_SCENES), 'streets'])(
  '%s in bands is the picture drawn whole',
  async (name) => {
    const scene = ALL_SCENES[name] ?? (await loadStyle('demo/streets.json'));
    const engine = new RenderEngine(SIZING, renderers);

    const banded = await drawInBands(engine, scene);
    const whole = await renderImage(engine, scene, { format: 'rgba' });

    expect(countClearlyDifferentBytes(banded, whole.bytes)).toBeLessThan(100);
  },
);

test('a large PNG, encoded band by band, has the pixels that were drawn', async () => {
  const sizing = new Sizing({ width: 1050, height: 1025, pixelRatio: 4 });
  const engine = new RenderEngine(sizing, renderers);
  const scene = new Scene(SCENES.polygons.layers, SCENES.polygons);

  const [png, raw] = await Promise.all([
    renderImage(engine, scene, { format: 'png' }),
    renderImage(engine, scene, { format: 'rgba' }),
  ]);
  const decoded = await sharp(png.bytes).ensureAlpha().raw().toBuffer();
  const lastPixel = [...raw.bytes.subarray(-4)];

  expect(Buffer.compare(decoded, raw.bytes)).toBe(0);
  expect(raw.bytes.length).toBe(4 * 4200 * 4100);
  expect(lastPixel).toEqual([255, 255, 255, 255]);
});
