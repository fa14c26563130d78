import { Layer, RenderEngine, Scene, standardRenderers } from 'burin';
import { featuresAt, renderImage } from 'burin/node';
import { expect, test } from 'vitest';
import { drawFlat, PLANE } from '../support/draw.js';
import { rendererThat, sizing, Town } from './fixtures.js';

const TOWN = new Town([50, 50], {}, PLANE);
const VIEW = { bounds: [0, 0, 100, 100] };

function townsDrawnBy(render) {
  return standardRenderers.with(Town, rendererThat(render));
}

function townsWithText(text) {
  return townsDrawnBy((town, _style, frame) => {
    frame.text(frame.view.project(town.position), text);
  });
}

async function measure(text, options) {
  let box;
  const registry = townsDrawnBy((_town, _style, { measureText }) => {
    box = measureText(text);
  });
  await drawFlat(TOWN, {}, { registry, ...options });
  return box;
}

test('text at a pixel has the pixels of a label there', async () => {
  const text = { text: 'Oslo', size: 20, color: 'navy', halo: { color: 'gold' }, rotation: 20 };
  const asText = await drawFlat(TOWN, {}, { registry: townsWithText(text) });
  const asLabel = await drawFlat(TOWN, { label: text });

  expect(asText.area).toBeGreaterThan(100);
  expect(asText.data).toEqual(asLabel.data);
});

test('text is drawn over other text', async () => {
  const registry = townsWithText({ text: 'I', size: 60, opacity: 0.5 });
  const image = await drawFlat([TOWN, TOWN], {}, { registry });
  expect(image.alpha(50, 50)).toBeCloseTo(255 * 0.75, -0.5);
});

test('text is measured by the advances of its glyphs', async () => {
  // A digit of Noto Sans is 0.572 em wide, and a line is 1.2 em high.
  const box = await measure({ text: '0000', size: 10 });
  expect(box.width).toBeCloseTo(4 * 5.72, 1);
  expect(box.height).toBeCloseTo(12, 5);
  expect(box.left).toBeCloseTo(-box.width / 2, 5);
});

test('a measurement follows the anchor and the text scale', async () => {
  const box = await measure({ text: '0', size: 10, anchor: 'top-left' }, { textScale: 2 });
  expect(box.left).toBeCloseTo(0, 5);
  expect(box.top).toBeCloseTo(0, 5);
  expect(box.right).toBeCloseTo(2 * 5.72, 1);
});

test('empty text has no size', async () => {
  expect(await measure({ text: '' })).toMatchObject({ width: 0, height: 0 });
});

test('text stays text in an SVG', async () => {
  const engine = new RenderEngine(sizing, townsWithText({ text: '<b>&' }));
  const scene = new Scene([new Layer([TOWN], {})]);
  const { bytes } = await renderImage(engine, scene, { format: 'svg', view: VIEW });
  expect(new TextDecoder().decode(bytes)).not.toContain('<b>');
});

test('text is picked between its letters, and not beside it', async () => {
  const engine = new RenderEngine(sizing, townsWithText({ text: 'I   I', size: 20 }));
  const scene = new Scene([new Layer([TOWN], {})]);
  const pickAt = (x) => featuresAt(engine, scene, { x, y: 50 }, { view: VIEW });

  expect(await pickAt(50)).toEqual([TOWN]);
  expect(await pickAt(90)).toEqual([]);
});

test('text at NaN is skipped with a warning that names the renderer', async () => {
  class NameRenderer extends rendererThat((_town, _style, { text }) => {
    text({ x: NaN, y: 0 }, { text: 'Oslo' });
  }) {}
  const registry = standardRenderers.with(Town, NameRenderer);
  const { warnings } = await drawFlat(TOWN, {}, { registry });
  expect(warnings).toEqual([
    'a layer: skipped a Town (NameRenderer): text needs a pixel with a finite x and y',
  ]);
});
