import { readFileSync } from 'node:fs';
import { Layer, PointFeature } from 'burin';
import { loadFont } from 'burin/node';
import { expect, test } from 'vitest';
import { cbdtFont, NOTO_FACES, svgFont, TWEMOJI } from '../support/color-fonts.js';
import { draw } from '../support/draw.js';
import { percentDifferent, screenshot, useSite } from '../support/site.js';

const SIZE = { width: 100, height: 100 };
const VIEW = { center: [0, 0], zoom: 1 };

const open = useSite();

/** Runs in the page. */
async function showLabel({ base64, text, view, size }) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const label = { text, size: 60, font: await burin.loadFont(bytes) };
  const layer = new burin.Layer([new burin.PointFeature([0, 0])], { label });
  await show({ scene: new burin.Scene([layer], { background: 'white' }), view }, size);
}

test.each([
  ['COLR version 0, in WOFF2', readFileSync(TWEMOJI), '🇧🇷'],
  ['COLR version 1, in WOFF2', readFileSync(NOTO_FACES), '😀'],
  ['CBDT', cbdtFont(), '©'],
  ['SVG', svgFont(), '©'],
])('an emoji of %s looks as it does in Node', async (_, bytes, text) => {
  const label = { text, size: 60, font: await loadFont(bytes) };
  const layer = new Layer([new PointFeature([0, 0])], { label });
  const expected = await draw(layer, { view: VIEW, background: 'white' });

  const page = await open();
  await page.evaluate(showLabel, {
    base64: bytes.toString('base64'),
    text,
    view: VIEW,
    size: SIZE,
  });
  expect(percentDifferent(await screenshot(page, SIZE), expected)).toBeLessThanOrEqual(0.5);
});
