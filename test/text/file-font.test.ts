import { expect, test } from 'vitest';
import { drawLabel, measureInk } from '../support/draw-label.js';

test("a capital is as high as Noto Sans's cap height of 0.714 em", async () => {
  const ink = measureInk(await drawLabel({ text: 'H', size: 70 }));
  expect(ink.bottom - ink.top).toBe(50);
});

test("a halo adds its width on every side of a glyph's outline", async () => {
  const label = { text: 'H', size: 70 };
  const plain = measureInk(await drawLabel(label));
  const withHalo = measureInk(await drawLabel({ ...label, halo: { color: 'red', width: 3 } }));

  expect(withHalo.left).toBe(plain.left - 3);
  expect(withHalo.top).toBe(plain.top - 3);
  expect(withHalo.right).toBe(plain.right + 3);
  expect(withHalo.bottom).toBe(plain.bottom + 3);
});
