import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { PngEncoder } from '../../src/node/png/png-encoder.js';
import { largestDifference } from '../support/draw.js';
import { ANY_COLOR, meanDifference, randomPixels } from './fixtures.js';

/** A translucent picture of random pixels. By default they are pure noise. */
function randomPicture(width, height, { colorCount = ANY_COLOR, meanRunLength = 1, seed }) {
  const data = randomPixels({ pixelCount: width * height, colorCount, meanRunLength, seed });
  return { data, width, height, isOpaque: false };
}

function decode(png) {
  return PNG.sync.read(png).data;
}

test("a PNG's bytes do not depend on what was encoded before", () => {
  const usedEncoder = new PngEncoder();
  for (let seed = 1; seed < 40; seed++) {
    const picture = randomPicture(seed + 30, 200, { colorCount: 500, meanRunLength: 2, seed });
    picture.isOpaque = seed % 2 === 0;
    usedEncoder.encode(randomPicture(300, 60, { seed }));

    const fromUsed = usedEncoder.encode(picture);
    const fromFresh = new PngEncoder().encode(picture);

    expect(Buffer.compare(fromUsed, fromFresh)).toBe(0);
  }
});

test('noise, whose rows are filtered, comes back exactly', () => {
  const noise = randomPicture(101, 77, { seed: 1 });

  const decoded = decode(new PngEncoder().encode(noise));

  expect(largestDifference(decoded, noise.data)).toBe(0);
});

test('a picture whose colours all fit in a palette comes back exactly', () => {
  const picture = randomPicture(101, 77, { colorCount: 200, meanRunLength: 3, seed: 2 });

  const decoded = decode(new PngEncoder().encodeWithPalette(picture));

  expect(largestDifference(decoded, picture.data)).toBe(0);
});

describe('the palette of a picture with more colours than can be counted', () => {
  /** Opaque noise, with a flat grey in its last quarter. */
  function createNoiseOverGrey() {
    const picture = randomPicture(400, 400, { seed: 5 });
    picture.data.fill(77, 4 * 400 * 300);
    for (let alphaIndex = 3; alphaIndex < picture.data.length; alphaIndex += 4) {
      picture.data[alphaIndex] = 255;
    }
    return { ...picture, isOpaque: true };
  }

  test('keeps a flat fill exactly', () => {
    const decoded = decode(new PngEncoder().encodeWithPalette(createNoiseOverGrey()));

    expect([...decoded.subarray(-4)]).toEqual([77, 77, 77, 255]);
  });

  test('is as near to the other colours as an even grid would be', () => {
    const picture = createNoiseOverGrey();

    const decoded = decode(new PngEncoder().encodeWithPalette(picture));

    // With 6 steps in each channel, the mean error is a quarter of a step. Alpha has no error.
    const evenGridError = (256 / 6 / 4) * 0.75;
    expect(meanDifference(decoded, picture.data)).toBeLessThan(evenGridError);
  });
});
