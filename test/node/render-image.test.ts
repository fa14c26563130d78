import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { Layer, MarkerFeature, RenderEngine, Scene, Sizing, standardRenderers } from 'burin';
import { loadImage, renderImage } from 'burin/node';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { PngEncoder } from '../../src/node/png/png-encoder.js';
import { RowDeflater } from '../../src/node/png/row-deflater.js';
import { draw, largestDifference } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { renderers, SCENES, SIZINGS } from '../support/scenes.js';
import { serve } from '../support/serve.js';

const engine = new RenderEngine(SIZINGS.screen, renderers);
const meanDifference = (one, other) =>
  one.reduce((sum, value, i) => sum + Math.abs(value - other[i]), 0) / one.length;

test.each([
  ['png', 'image/png', 0],
  ['png8', 'image/png', 0.5],
  ['jpeg', 'image/jpeg', 2],
  ['webp', 'image/webp', 2],
])('%s decodes to the picture', async (format, mediaType, tolerance) => {
  for (const scene of format === 'jpeg' ? [SCENES.circles] : [SCENES.circles, SCENES.groups]) {
    const [image, raw] = await Promise.all(
      [format, 'rgba'].map((each) => renderImage(engine, scene, { format: each })),
    );
    expect(image).toMatchObject({ width: 360, height: 240, mediaType });
    const shown = (data) => data.map((value, i) => (data[i | 3] === 0 ? 0 : value));
    expect(
      meanDifference(shown((await loadImage(image.bytes)).data), raw.bytes),
    ).toBeLessThanOrEqual(tolerance);
  }
});

test('JPEG puts white behind a transparent background', async () => {
  const { data } = await loadImage(
    (await renderImage(engine, new Scene([]), { format: 'jpeg' })).bytes,
  );
  expect([...data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
});

/** Runs of colours from a palette of some size, the same for the same seed. */
function runs(length, colorCount, runLength, seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const pixels = new Int32Array(length);
  for (let i = 0; i < length; i++)
    pixels[i] =
      i > 0 && random() > 1 / runLength
        ? pixels[i - 1]
        : Math.imul(Math.floor(colorCount * random() ** 4), 0x9e3779b1);
  return new Uint8Array(pixels.buffer);
}

test('zlib inflates what the deflater writes, at any size and depth', () => {
  const deflater = new RowDeflater();
  const width = fc.constantFrom(1, 2, 5, 86, 333, 8192, 16_384);
  fc.assert(
    fc.property(
      width,
      fc.integer({ min: 1, max: 14 }),
      fc.constantFrom(1, 3, 4),
      fc.constantFrom(1, 9, 1e9),
      fc.constantFrom(1, 4, 500),
      fc.integer({ min: 1, max: 1e6 }),
      (width, height, bytesPerPixel, colors, run, seed) => {
        const data = runs(
          width * height,
          bytesPerPixel === 1 ? Math.min(colors, 256) : colors,
          run,
          seed,
        );
        const palette = bytesPerPixel === 1 && new Int32Array(deflater.paletteOf(data).buffer);
        const stored = palette
          ? Uint8Array.from(new Int32Array(data.buffer), (pixel) => palette.indexOf(pixel))
          : data.filter((_, i) => bytesPerPixel !== 3 || i % 4 < 3);
        const rows = Array.from({ length: height }, (_, y) => [
          Buffer.of(0),
          stored.subarray(y * width * bytesPerPixel, (y + 1) * width * bytesPerPixel),
        ]).flat();
        deflater.start({ width, bytesPerPixel, isFiltered: false });
        deflater.add(data);
        expect(inflateSync(Buffer.concat(deflater.finish())).equals(Buffer.concat(rows))).toBe(
          true,
        );
      },
    ),
    { seed: 3, numRuns: 120 },
  );
});

test("a PNG's bytes do not depend on what was encoded before", () => {
  const used = new PngEncoder();
  for (let seed = 1; seed < 40; seed++) {
    const picture = {
      data: runs((seed + 30) * 200, 500, 2, seed),
      width: seed + 30,
      height: 200,
      isOpaque: seed % 2 === 0,
    };
    used.encode({ data: runs(300 * 60, 1e9, 1, seed), width: 300, height: 60, isOpaque: false });
    expect(Buffer.compare(used.encode(picture), new PngEncoder().encode(picture))).toBe(0);
  }
});

test('noise, which is filtered, and a palette of few colours both come back exactly', () => {
  const picture = (data) => ({ data, width: 101, height: 77, isOpaque: false });
  const [noise, few] = [runs(7777, 1e9, 1, 1), runs(7777, 200, 3, 2)];
  expect(
    largestDifference(PNG.sync.read(new PngEncoder().encode(picture(noise))).data, noise),
  ).toBe(0);
  expect(
    largestDifference(PNG.sync.read(new PngEncoder().encodeWithPalette(picture(few))).data, few),
  ).toBe(0);
});

test('a palette of more colours than can be counted keeps a flat fill exactly, and is as near to the rest as an even grid', () => {
  const data = runs(400 * 400, 1e9, 1, 5).map((value, i) =>
    i % 4 === 3 ? 255 : i >= 4 * 400 * 300 ? 77 : value,
  );
  const decoded = PNG.sync.read(
    new PngEncoder().encodeWithPalette({ data, width: 400, height: 400, isOpaque: true }),
  ).data;
  expect([...decoded.subarray(-4)]).toEqual([77, 77, 77, 255]);
  // With 6 steps in each channel, the mean error is a quarter of a step.
  expect(meanDifference(decoded, data)).toBeLessThan((256 / 6 / 4) * 0.75);
});

test('an unknown format and a size past the limit are refused', async () => {
  await expect(renderImage(engine, new Scene([]), { format: 'bmp' })).rejects.toThrow(
    /unknown format "bmp"/,
  );
  await expect(
    renderImage(
      new RenderEngine(new Sizing({ width: 20_000, height: 10 }), standardRenderers),
      new Scene([]),
    ),
  ).rejects.toThrow(/past the limit/);
});

describe('an image that a feature names', () => {
  const red = PNG.sync.write(
    Object.assign(new PNG({ width: 2, height: 2 }), {
      data: Buffer.from('ff0000ff'.repeat(4), 'hex'),
    }),
  );
  const drawMarker = (image, allow) =>
    draw(new Layer([new MarkerFeature([0, 0], {}, { image })]), { allow });

  test('is read from a data URL', async () => {
    expect(
      (await drawMarker(`data:image/png;base64,${red.toString('base64')}`)).at(50, 50),
    ).toEqual([255, 0, 0, 255]);
  });

  test('is read from an allowed folder, and from no other', async () => {
    const folder = folderWith({ 'open/red.png': red, 'shut.png': red });
    expect((await drawMarker('red.png', [join(folder, 'open')])).area).toBe(4);
    expect(await drawMarker('../shut.png', [join(folder, 'open')])).toMatchObject({
      area: 0,
      warnings: [expect.stringContaining('not in an allowed folder')],
    });
  });

  test('is fetched from under an allowed URL, and a redirect cannot leave it', async () => {
    const { url, requests } = await serve((request, response) =>
      request.url === '/open/away'
        ? response.writeHead(302, { location: '/shut' }).end()
        : response.end(red),
    );
    expect((await drawMarker(`${url}/open/red.png`, [`${url}/open`])).area).toBe(4);
    expect((await drawMarker(`${url}/open/away`, [`${url}/open`])).area).toBe(0);
    expect((await drawMarker(`${url}/open/red.png`)).area).toBe(0);
    expect(requests.map((request) => request.url)).toEqual(['/open/red.png', '/open/away']);
  });
});
