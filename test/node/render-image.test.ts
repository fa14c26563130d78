import { RenderEngine, Scene, Sizing, standardRenderers } from 'burin';
import { loadImage, renderImage } from 'burin/node';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { renderers, SCENES, SIZINGS } from '../support/scenes.js';
import { meanDifference } from './fixtures.js';

const engine = new RenderEngine(SIZINGS.screen, renderers);

/** An encoder may store any colour in a pixel that is wholly transparent. */
function zeroTransparentPixels(rgba) {
  return rgba.map((byte, i) => {
    const alpha = rgba[i - (i % 4) + 3];
    return alpha === 0 ? 0 : byte;
  });
}

// JPEG has no transparency, so it is tried only on the scene that is opaque.
describe.each([
  { format: 'png', mediaType: 'image/png', tolerance: 0, scenes: ['circles', 'groups'] },
  { format: 'png8', mediaType: 'image/png', tolerance: 0.5, scenes: ['circles', 'groups'] },
  { format: 'jpeg', mediaType: 'image/jpeg', tolerance: 2, scenes: ['circles'] },
  { format: 'webp', mediaType: 'image/webp', tolerance: 2, scenes: ['circles', 'groups'] },
])('$format', ({ format, mediaType, tolerance, scenes }) => {
  test.each(scenes)('of the %s scene decodes to the pixels that were drawn', async (name) => {
    // The two are drawn at the same time, on the one surface that the engine keeps.
    const [image, raw] = await Promise.all([
      renderImage(engine, SCENES[name], { format }),
      renderImage(engine, SCENES[name], { format: 'rgba' }),
    ]);
    const decoded = await loadImage(image.bytes);
    const difference = meanDifference(zeroTransparentPixels(decoded.data), raw.bytes);

    expect(image).toMatchObject({ width: 360, height: 240, mediaType });
    expect(difference).toBeLessThanOrEqual(tolerance);
  });
});

test('JPEG puts white behind a transparent background', async () => {
  const jpeg = await renderImage(engine, new Scene([]), { format: 'jpeg' });
  const { data } = await loadImage(jpeg.bytes);

  expect([...data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
});

test.each(['png', 'png8', 'jpeg'])('%s carries its DPI', async (format) => {
  const oneByTwoInches = Sizing.paper([25.4, 50.8], { dpi: 150 });
  const paperEngine = new RenderEngine(oneByTwoInches, renderers);

  const { bytes } = await renderImage(paperEngine, SCENES.lines, { format });

  expect(await sharp(bytes).metadata()).toMatchObject({ width: 150, height: 300, density: 150 });
});

test('an unknown format is refused', async () => {
  const rendering = renderImage(engine, new Scene([]), { format: 'bmp' });

  await expect(rendering).rejects.toThrow(/unknown format "bmp"/);
});

test('a size past the limit is refused', async () => {
  const wideEngine = new RenderEngine(new Sizing({ width: 20_000, height: 10 }), standardRenderers);

  await expect(renderImage(wideEngine, new Scene([]))).rejects.toThrow(/past the limit/);
});
