import { Layer, PolygonFeature } from 'burin';
import { expect, test } from 'vitest';
import { box, PLANE } from '../support/draw.js';
import { QUARTERS } from '../support/scenes.js';
import { asLatin1, flatScene, NAMED_LAYERS_SCENE, render } from './fixtures.js';

test('only a subset of a font is embedded', async () => {
  const pdf = await render(NAMED_LAYERS_SCENE, 'pdf');

  // Six capital letters and a plus sign in front of a font's name mark it as a subset.
  expect(asLatin1(pdf)).toMatch(/\/BaseFont \/[A-Z]{6}\+NotoSans/);
  expect(pdf.bytes.length).toBeLessThan(12_000);
});

test('a pattern of no size draws nothing, and does not spoil the file', async () => {
  const square = new PolygonFeature([box(9, 9, 99, 99)], {}, PLANE);
  const renderSquare = (style) => render(flatScene(new Layer([square], () => style)), 'pdf');
  const paint = { pattern: QUARTERS, patternScale: 0 };

  const patterned = await renderSquare({ fill: paint, stroke: paint });
  const unstyled = await renderSquare({});

  expect(patterned.bytes).toEqual(unstyled.bytes);
});
