// The effects that SVG and PDF lack, and that have to be imitated.

import { Layer, LineFeature } from 'burin';
import { describe, expect, test } from 'vitest';
import { PLANE } from '../support/draw.js';
import { SCENES } from '../support/scenes.js';
import { flatScene, render, renderSvgPixels, VECTOR_FORMATS } from './fixtures.js';

describe.each(VECTOR_FORMATS)('%s', (format) => {
  test('gives no warning for lines that it draws exactly', async () => {
    const { warnings } = await render(SCENES.lines, format);

    expect(warnings).toEqual([]);
  });

  test('warns of each effect that it approximates', async () => {
    const { warnings } = await render(SCENES.effects, format);

    const effects = warnings.map((warning) => /image, (.*) is approx/.exec(warning)[1]);
    expect(effects).toEqual(['a blur', "a line's gap", "a line's gradient", "a line's pattern"]);
  });
});

/** The coverage summed across a line. It rises by 1 in 1 + blur pixels, from 0.5 pixels outside. */
function inkAcrossLine(width, blur) {
  const radius = width / 2 + 0.5;
  const reachesFullCoverage = radius >= 1 + blur;
  return reachesFullCoverage ? width - blur : radius ** 2 / (1 + blur);
}

test.each([
  { width: 1, blur: 1 },
  { width: 0.5, blur: 0.5 },
  { width: 1, blur: 4 },
  { width: 6, blur: 2 },
])('a line $width wide with a blur of $blur keeps its ink', async ({ width, blur }) => {
  const acrossPage = [
    [-9, 100],
    [369, 100],
  ];
  const layer = new Layer([new LineFeature(acrossPage, {}, PLANE)], { stroke: { width, blur } });

  const pixels = await renderSvgPixels(flatScene(layer));

  expect(pixels.area / 360).toBeCloseTo(inkAcrossLine(width, blur), 1);
});
