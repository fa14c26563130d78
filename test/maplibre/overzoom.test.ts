// The source ends at zoom 0. At zoom 1, its tile is cut into four, which meet in the middle.
import { expect, test } from 'vitest';
import { box, draw } from '../support/draw.js';
import { LINE, loadWorldTile, POINT, POLYGON } from './world-tile.js';

const AT_ZOOM_1 = { view: { center: [0, 0], zoom: 1 } };

/** The mean x of the ink in the pixels from column `left` up to `right`. */
function middleOfInk({ alphas, width }, left, right) {
  let sum = 0;
  let weight = 0;
  for (const [index, alpha] of alphas.entries()) {
    const x = index % width;
    if (x < left || x >= right) continue;
    sum += alpha * (x + 0.5);
    weight += alpha;
  }
  return sum / weight;
}

test('dashes start afresh 16 px before each slice, at the edge of its buffer', async () => {
  const pixels = [
    [0, 246],
    [512, 246],
  ];
  const paint = { 'line-width': 10, 'line-dasharray': [3, 2] };
  const scene = await loadWorldTile([{ type: LINE, pixels }], { type: 'line', paint });

  const picture = await draw(scene, AT_ZOOM_1);

  // The slice starts at x = 50 and its line at 34, so dashes run from 34 to 64 and from 84 on.
  const alphas = [62, 66, 82, 86].map((x) => picture.alpha(x, 30));
  expect(alphas).toEqual([255, 0, 0, 255]);
});

test('a polygon is labelled in each slice, in the middle of its part there', async () => {
  // At zoom 1 this is 200 px wide, and each half with its buffer is a square of 116 px.
  const pixels = box(206, 190, 306, 248).slice(0, 4);
  const layout = { 'text-field': 'I' };
  const scene = await loadWorldTile([{ type: POLYGON, pixels }], { type: 'symbol', layout });

  const picture = await draw(scene, { ...AT_ZOOM_1, width: 200, height: 200 });

  expect(Math.abs(middleOfInk(picture, 0, 100) - 58)).toBeLessThan(1.5);
  expect(Math.abs(middleOfInk(picture, 100, 200) - 142)).toBeLessThan(1.5);
});

test("a point in a neighbouring slice's buffer is labelled only once", async () => {
  const features = [{ type: POINT, pixels: [[256, 256]] }];
  const layout = { 'text-field': 'I', 'text-allow-overlap': true };
  const paint = { 'text-opacity': 0.5 };
  const scene = await loadWorldTile(features, { type: 'symbol', layout, paint });

  const whole = await draw(scene, { view: { center: [0, 0], zoom: 0 } });
  const sliced = await draw(scene, AT_ZOOM_1);

  expect(whole.area).toBeGreaterThan(0);
  expect(sliced.alphas).toEqual(whole.alphas);
});
