import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RenderEngine, Sizing, standardRenderers } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { glyphRange } from '../support/glyph-range.js';
import { serveFolder } from '../support/serve.js';
import { drawStyle, geoJSONFeature, geoJSONStyle } from './fixtures.js';

const BOLD_FILE = 'noto-sans-hebrew/files/noto-sans-hebrew-latin-700-normal.woff2';
const FILES = {
  'bold.woff2': readFileSync(`node_modules/@fontsource/${BOLD_FILE}`),
  'text.eot': 'not a font',
  // The last of these characters belongs in the next range.
  'Sans/0-255.pbf': glyphRange('Aő'),
};
const GLYPHS = { glyphs: '{fontstack}/{range}.pbf' };

/** Writes a style of one label in the font "Sans", beside the font files, and gives its path. */
function writeStyle(text, fontFields = {}) {
  const layout = { 'text-field': text, 'text-font': ['Sans'], 'text-size': 40 };
  const style = geoJSONStyle([geoJSONFeature('Point', [0, 0])], [{ type: 'symbol', layout }]);
  const folder = folderWith({ ...FILES, 'style.json': { ...style, ...fontFields } });
  return join(folder, 'style.json');
}

function drawText(text, fontFields) {
  return drawStyle(writeStyle(text, fontFields));
}

function withFaces(...faces) {
  const objects = faces.map((face) => (typeof face === 'string' ? { url: face } : face));
  return { 'font-faces': { Sans: objects } };
}

describe('glyph ranges', () => {
  test('a letter of an absent range is drawn in the bundled font', async () => {
    const picture = await drawText('ế', GLYPHS);
    const bundled = await drawText('ế');
    expect(picture.data).toEqual(bundled.data);
  });

  test('an absent range is one warning', async () => {
    const { warnings } = await drawText('ếở', GLYPHS);
    expect(warnings).toEqual([
      'the glyphs 7680-7935 of Sans are missing, so the bundled font stands in for them',
    ]);
  });

  test('a letter that its range lacks is left out, though the bundled font is loaded', async () => {
    const picture = await drawText('Bế', GLYPHS);
    const withoutLetter = await drawText('ế', GLYPHS);
    expect(picture.data).toEqual(withoutLetter.data);
    expect(picture.warnings).toContain('there is no glyph for "B" (U+0042) in Sans');
  });

  test('a glyph is taken only from its own range', async () => {
    const { warnings } = await drawText('Aő', GLYPHS);
    expect(warnings).toEqual([expect.stringContaining('256-511 of Sans are missing')]);
  });

  test('a picture and its warnings are the same after the bundled font is loaded', async () => {
    const scene = await loadStyle(writeStyle('AB', GLYPHS));
    const sceneInBundledFont = await loadStyle(writeStyle('B'));
    const makeEngine = () =>
      new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);
    const first = await renderImage(makeEngine(), scene);

    const usedEngine = makeEngine();
    await renderImage(usedEngine, sceneInBundledFont);
    const second = await renderImage(usedEngine, scene);

    expect(second.bytes).toEqual(first.bytes);
    expect(second.warnings).toEqual(first.warnings);
  });
});

describe('font faces', () => {
  const capitalsOnly = { url: 'bold.woff2', 'unicode-range': ['U+41-5A'] };

  test('a face draws the characters in its unicode-range', async () => {
    const picture = await drawText('H', withFaces(capitalsOnly));
    const bold = await drawText('H', withFaces('bold.woff2'));
    const bundled = await drawText('H');
    expect(picture.data).toEqual(bold.data);
    expect(picture.area).toBeGreaterThan(bundled.area);
  });

  test('a face leaves other characters to the next font', async () => {
    const { area } = await drawText('H h', withFaces(capitalsOnly));
    const boldCapital = await drawText('H', withFaces('bold.woff2'));
    const bundledLetter = await drawText('h');
    expect(area / (boldCapital.area + bundledLetter.area)).toBeCloseTo(1, 2);
  });

  test('a face is not fetched until a character of its range is drawn', async () => {
    const { url, requests } = await serveFolder(folderWith(FILES));
    await drawText('h', withFaces({ ...capitalsOnly, url: `${url}/bold.woff2` }));
    expect(requests).toHaveLength(0);
  });

  test.each([
    ['is not supported', 'text.eot', 'text.eot is not a TTF'],
    ['is missing', 'none.ttf', 'there is nothing at'],
    ['has a range and is not supported', { ...capitalsOnly, url: 'text.eot' }, 'is not a TTF'],
    ['has no valid range', { ...capitalsOnly, 'unicode-range': ['A-Z'] }, 'invalid unicode range'],
  ])('a face that %s is skipped with a warning', async (_, face, message) => {
    const picture = await drawText('H', withFaces(face, 'bold.woff2'));
    const bold = await drawText('H', withFaces('bold.woff2'));
    expect(picture.data).toEqual(bold.data);
    expect(picture.warnings).toEqual([expect.stringContaining(message)]);
  });
});
