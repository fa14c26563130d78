import { expect, test } from 'vitest';
import { drawLabel, measureInk } from '../support/draw-label.js';

const BLACK = [0, 0, 0, 255];

/** A black image of 3×3 pixels, of which only the middle row and column stretch. */
const NINE_PATCH = {
  width: 3,
  height: 3,
  stretchX: [[1, 2]],
  stretchY: [[1, 2]],
  content: [1, 1, 2, 2],
  data: Uint8Array.from(new Array(9).fill(BLACK).flat()),
};

test('an icon is stretched round its text, and its fixed edges keep their size', async () => {
  const icon = { image: NINE_PATCH, fit: 'both', fitPadding: [4, 4, 4, 4] };

  const ink = measureInk(await drawLabel({ text: 'a\nb', size: 20, lineHeight: 1, icon }));

  // On each side of y = 50 there is a line of 20 px, 4 px of padding and an edge of 1 px.
  expect(ink.top).toBe(25);
  expect(ink.bottom).toBe(75);
});
