// What pdf.js, which stands for any PDF viewer, finds in a PDF.

import { Sizing } from 'burin';
import { loadFont } from 'burin/node';
import { expect, test } from 'vitest';
import { SCENES } from '../support/scenes.js';
import { useSite } from '../support/site.js';
import {
  AWKWARD_TEXT,
  loadSdfTextScene,
  loadStreetsScene,
  NAMED_LAYERS_SCENE,
  render,
  showInBrowser,
} from './fixtures.js';

const NOTO_SANS = 'node_modules/@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf';

const open = useSite();

async function viewAsPdf(scene, options) {
  const pdf = await render(scene, 'pdf', options);
  return showInBrowser(await open(), pdf, 'pdf');
}

async function searchableText(scene) {
  const { text } = await viewAsPdf(scene);
  return text.join('');
}

test('each label can be found as text', async () => {
  const { text } = await viewAsPdf(NAMED_LAYERS_SCENE);

  expect(text.filter(Boolean)).toEqual([AWKWARD_TEXT, 'office']);
});

test('a label that curves along a line can be found', async () => {
  expect(await searchableText(SCENES.labels)).toContain('Upright along a winding river');
});

test("a street style's labels can be found", async () => {
  expect(await searchableText(await loadStreetsScene())).toMatch(/W Roosevelt Rd.*CLAREMONT/);
});

test('a label from SDF glyphs is not text', async () => {
  expect(await searchableText(await loadSdfTextScene())).toBe('');
});

test('a font file of the same name takes the place of SDF glyphs', async () => {
  const scene = await loadSdfTextScene({ fonts: [await loadFont(NOTO_SANS)] });

  expect(await searchableText(scene)).toBe('OOO');
});

test('each layer is optional content, under its name or else its number', async () => {
  const { layers } = await viewAsPdf(NAMED_LAYERS_SCENE);

  expect(layers.toSorted()).toEqual([AWKWARD_TEXT, AWKWARD_TEXT, 'bell\x07', 'layer 4']);
});

test('a page of paper has its size in points', async () => {
  const sizing = Sizing.paper('A4', { orientation: 'landscape' });

  const { size } = await viewAsPdf(SCENES.lines, { sizing });

  expect(size).toEqual([expect.closeTo(841.89), expect.closeTo(595.28)]);
});
