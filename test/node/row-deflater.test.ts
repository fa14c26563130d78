import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowDeflater } from '../../src/node/png/row-deflater.js';
import { ANY_COLOR, randomPixels } from './fixtures.js';

const MAX_PALETTE_COLORS = 256;

const pictureOptions = fc.record({
  width: fc.constantFrom(1, 2, 5, 86, 333, 8192, 16_384),
  height: fc.integer({ min: 1, max: 14 }),
  bytesPerPixel: fc.constantFrom(1, 3, 4),
  colorCount: fc.constantFrom(1, 9, ANY_COLOR),
  meanRunLength: fc.constantFrom(1, 4, 500),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

function createPixels({ width, height, bytesPerPixel, colorCount, meanRunLength, seed }) {
  const maxColorCount = bytesPerPixel === 1 ? MAX_PALETTE_COLORS : ANY_COLOR;
  return randomPixels({
    pixelCount: width * height,
    colorCount: Math.min(colorCount, maxColorCount),
    meanRunLength,
    seed,
  });
}

/** Converts RGBA to what a PNG stores: RGBA, RGB, or indexes into the deflater's palette. */
function toStoredPixels(rgba, bytesPerPixel, deflater) {
  if (bytesPerPixel === 4) return rgba;
  if (bytesPerPixel === 3) return rgba.filter((_, i) => i % 4 < 3);

  const palette = new Int32Array(deflater.paletteOf(rgba).buffer);
  return Uint8Array.from(new Int32Array(rgba.buffer), (pixel) => palette.indexOf(pixel));
}

/** Starts each row with the byte that means "not filtered". */
function toScanlines(stored, bytesPerRow) {
  const parts = [];
  for (let start = 0; start < stored.length; start += bytesPerRow) {
    parts.push(Buffer.of(0), stored.subarray(start, start + bytesPerRow));
  }
  return Buffer.concat(parts);
}

test('zlib inflates what the deflater writes, at any size and depth', () => {
  const deflater = new RowDeflater();

  const roundTrips = fc.property(pictureOptions, (options) => {
    const { width, bytesPerPixel } = options;
    const rgba = createPixels(options);
    const stored = toStoredPixels(rgba, bytesPerPixel, deflater);
    const expected = toScanlines(stored, width * bytesPerPixel);

    deflater.start({ width, bytesPerPixel, isFiltered: false });
    deflater.add(rgba);
    const inflated = inflateSync(Buffer.concat(deflater.finish()));

    expect(inflated.equals(expected)).toBe(true);
  });
  fc.assert(roundTrips, { seed: 3, numRuns: 120 });
});
