import { readFileSync } from 'node:fs';
import { loadFont } from 'burin/node';
import { expect, test } from 'vitest';
import { drawLabel, measureInk } from '../support/draw-label.js';

const FILE = 'node_modules/@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-latin-700-normal';

test.each(['woff', 'woff2'])('a %s font draws capitals 0.714 em high', async (extension) => {
  const font = await loadFont(`${FILE}.${extension}`);
  const ink = measureInk(await drawLabel({ text: 'H', size: 70, font }));

  expect(font.name).toContain('Noto Sans Hebrew');
  expect(ink.bottom - ink.top).toBe(50);
});

test('the WOFF and WOFF2 files of one font draw the same picture', async () => {
  const woff = await drawLabel({ text: 'Avenue', font: await loadFont(`${FILE}.woff`) });
  const woff2 = await drawLabel({ text: 'Avenue', font: await loadFont(`${FILE}.woff2`) });
  expect(woff2.data).toEqual(woff.data);
});

test.each(['woff', 'woff2'])('a %s file that is cut short is refused', async (extension) => {
  const start = readFileSync(`${FILE}.${extension}`).subarray(0, 2000);
  await expect(loadFont(start)).rejects.toThrow('the font is damaged');
});

test('a file that is not a font is refused by name', async () => {
  const message = 'package.json is not a TTF, OTF, WOFF or WOFF2 font';
  await expect(loadFont('package.json')).rejects.toThrow(message);
});
