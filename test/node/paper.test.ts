import { RenderEngine, Scene, Sizing } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { drawScene } from '../../src/engine/draw-scene.js';
import { compose } from '../../src/node/compose.js';
import { RasterSurface } from '../../src/surfaces/raster/raster-surface.js';
import { FURNISHED, renderers, SCENES } from '../support/scenes.js';

test.each(['png', 'png8', 'jpeg'])('%s carries its DPI', async (format) => {
  const { bytes } = await renderImage(
    new RenderEngine(Sizing.paper([25.4, 50.8], { dpi: 150 }), renderers),
    SCENES.lines,
    { format },
  );
  expect(await sharp(bytes).metadata()).toMatchObject({ width: 150, height: 300, density: 150 });
});

const countDifferent = (one, other) =>
  one.reduce((count, byte, i) => count + Number(Math.abs(byte - other[i]) > 8), 0);

test.each([...Object.keys({ ...SCENES, ...FURNISHED }), 'streets'])(
  '%s in bands is the picture drawn whole',
  async (name) => {
    const scene = { ...SCENES, ...FURNISHED }[name] ?? (await loadStyle('demo/streets.json'));
    const sizing = new Sizing({ width: 192, height: 128, pixelRatio: 3.125 });
    const engine = new RenderEngine(sizing, renderers);
    const [surface, bands] = [new RasterSurface(600, 80, 3.125), []];
    const windows = [0, 1, 2, 3, 4].map((i) => ({
      left: 0,
      right: 192,
      top: (80 * i) / 3.125,
      bottom: (80 * i + 80) / 3.125,
    }));
    await drawScene(await compose(engine, scene, {}, () => {}), () => ({
      windows,
      begin: (i) => (bands.splice(i), surface.clear(scene.background), surface),
      end: () => bands.push(surface.read().data.slice()),
    }));
    expect(
      countDifferent(
        Buffer.concat(bands),
        (await renderImage(engine, scene, { format: 'rgba' })).bytes,
      ),
    ).toBeLessThan(100);
  },
);

test('a large PNG, encoded band by band, has the pixels that were drawn', async () => {
  const engine = new RenderEngine(
    new Sizing({ width: 1050, height: 1025, pixelRatio: 4 }),
    renderers,
  );
  const scene = new Scene(SCENES.polygons.layers, SCENES.polygons);
  const [png, rgba] = await Promise.all(
    ['png', 'rgba'].map((format) => renderImage(engine, scene, { format })),
  );
  expect(Buffer.compare(await sharp(png.bytes).ensureAlpha().raw().toBuffer(), rgba.bytes)).toBe(0);
  expect([rgba.bytes.length, ...rgba.bytes.subarray(-4)]).toEqual([
    4 * 4200 * 4100,
    255,
    255,
    255,
    255,
  ]);
});
