import { Path } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestDifference } from '../support/draw.js';
import { createTestSurface, forAll, numberBetween, SIZE_PX } from './fixtures.js';

const { surface, pictureOf } = createTestSurface();

const channel = fc.integer({ min: 0, max: 255 });
const rgb = fc.tuple(channel, channel, channel);

const wholePicture = Path.box({ left: 0, top: 0, right: SIZE_PX, bottom: SIZE_PX });
const corners = wholePicture.parts()[0].slice(0, 4);

/** Each of these wholly covers the pixel at (9, 9). */
const painters = {
  'a fill': (color, opacity) => surface.fill(wholePicture, { color, opacity }),
  'a stroke': (color, opacity) => surface.stroke(wholePicture, { color, opacity, width: 99 }),
  'a dot': (color, opacity) => surface.dot({ x: 9, y: 9 }, { color, opacity }),
  'a group': (color, opacity) => {
    surface.group({ opacity }, () => surface.fill(wholePicture, { color }));
  },
  'an image': (color, opacity) => {
    const onePixel = { width: 1, height: 1, data: Uint8Array.of(...color, 255) };
    surface.image(onePixel, corners, { opacity });
  },
};

test.each(Object.entries(painters))('%s is blended source-over', (_name, paint) => {
  const inputs = { background: rgb, color: rgb, opacity: numberBetween(0, 1) };

  forAll(inputs, ({ background, color, opacity }) => {
    const picture = pictureOf(() => paint(color, opacity), background);

    const mixed = color.map((value, i) => value * opacity + background[i] * (1 - opacity));
    expect(largestDifference(picture.at(9, 9), [...mixed, 255])).toBeLessThan(1.6);
  });
});
