import { Layer, PointFeature, RenderEngine, Scene, Sizing, standardRenderers } from 'burin';
import { loadFont, loadStyle, renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { loadBundledFont } from '../../src/text/file-font.js';
import { shapeText } from '../../src/text/shaping.js';
import {
  cbdtFont,
  colrFont,
  NOTO_FACES,
  sbixFont,
  svgFont,
  TWEMOJI,
} from '../support/color-fonts.js';
import { drawLabel, measureInk } from '../support/draw-label.js';
import { draw } from '../support/draw.js';

const twemoji = await loadFont(TWEMOJI);
const notoSans = await loadBundledFont();

function shape(text, fonts) {
  const shaped = shapeText(text, [{ text }], () => fonts, expect.unreachable);
  return shaped.map(({ glyph }) => glyph).filter(({ advance }) => advance > 0);
}

describe('choosing glyphs', () => {
  test.each([
    ['a skin tone', '👍🏽'],
    ['a joined sequence', '👨‍👩‍👧'],
    ['a flag', '🇧🇷'],
    ['a flag of tags', '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}'],
    ['a keycap', '1\ufe0f\u20e3'],
    ['a sign that is marked as an emoji', '©\ufe0f'],
  ])('%s is one colour glyph, though a plain font comes first', (_, emoji) => {
    const glyphs = shape(emoji, [notoSans, twemoji]);
    expect(glyphs).toHaveLength(1);
    expect(glyphs[0].picture).toBeDefined();
  });

  test('a sign that is not marked as an emoji stays in the first font', () => {
    const [glyph] = shape('©', [notoSans, twemoji]);
    expect(glyph.source.face).toBe(notoSans);
  });

  test('digits and spaces are not taken from a font of emoji', () => {
    const faces = shape('1 #', [twemoji, notoSans]).map(({ source }) => source.face.name);
    expect(faces).toEqual([notoSans.name, notoSans.name, notoSans.name]);
  });
});

describe('drawing', () => {
  test("COLR layers have their palette's colours: Twemoji's red is #dd2e44", async () => {
    const { at } = await drawLabel({ text: '🟥', size: 60, font: twemoji, color: 'blue' });
    expect(at(50, 50)).toEqual([0xdd, 0x2e, 0x44, 255]);
  });

  test('layers that overlap are faded as one', async () => {
    const { alphas } = await drawLabel({ text: '😀', size: 60, font: twemoji, opacity: 0.4 });
    expect(Math.max(...alphas)).toBe(0.4 * 255);
  });

  test("a layer with no colour of its own has the text's", async () => {
    const label = { text: '©', size: 60, color: 'blue' };
    const picture = await drawLabel({ ...label, font: await loadFont(colrFont()) });
    const plain = await drawLabel(label);
    expect(picture.data).toEqual(plain.data);
  });

  test('a COLR version 1 face is yellow', async () => {
    const { at } = await drawLabel({ text: '😶', size: 60, font: await loadFont(NOTO_FACES) });
    const [red, green, blue, alpha] = at(50, 60);
    expect(Math.min(red, green)).toBeGreaterThan(200);
    expect(blue).toBeLessThan(80);
    expect(alpha).toBe(255);
  });

  test.each([
    ['CBDT', cbdtFont],
    ['sbix', sbixFont],
    ['SVG', svgFont],
  ])("an image from the %s table has the font's size and place for it", async (_, makeFont) => {
    const label = { size: 80, anchor: 'left', font: await loadFont(makeFont()) };
    const picture = await drawLabel({ ...label, text: '©' });
    const baseline = measureInk(await drawLabel({ ...label, text: 'I' })).bottom;

    expect(measureInk(picture)).toEqual({
      left: 58,
      right: 98,
      top: baseline - 40,
      bottom: baseline,
    });
    expect(picture.at(78, baseline - 20)).toEqual([255, 0, 0, 255]);
  });

  test('a damaged image is an error that names the emoji and the font', async () => {
    const font = await loadFont(cbdtFont(Buffer.from('not a PNG')));
    const drawing = drawLabel({ text: '©', font });
    await expect(drawing).rejects.toThrow('"©" in Noto Sans Regular is damaged');
  });

  test('editable SVG text stops at an emoji, and starts again after it', async () => {
    const label = { text: 'Fox🦊road', font: twemoji };
    const scene = new Scene([new Layer([new PointFeature([0, 0])], { label })]);
    const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);

    const { bytes } = await renderImage(engine, scene, { format: 'svg', svgText: 'editable' });
    const texts = String(Buffer.from(bytes)).match(/\w+(?=<\/text>)/g);
    expect(texts).toEqual(['Fox', 'road']);
  });

  test("a MapLibre style's font face draws the emoji in its range", async () => {
    const face = { url: TWEMOJI, 'unicode-range': ['U+1F000-1FAFF'] };
    const layout = { 'text-field': '🟥', 'text-font': ['Emoji'], 'text-size': 60 };
    const scene = await loadStyle({
      version: 8,
      'font-faces': { Emoji: [face] },
      sources: { point: { type: 'geojson', data: { type: 'Point', coordinates: [0, 0] } } },
      layers: [{ id: 'emoji', type: 'symbol', source: 'point', layout }],
    });

    const { at } = await draw(scene, { view: { center: [0, 0], zoom: 1 } });
    expect(at(50, 50)).toEqual([0xdd, 0x2e, 0x44, 255]);
  });

  test.each([
    ['COLR', colrFont],
    ['sbix', sbixFont],
  ])('a PDF embeds the plain letters of a font with a %s table', async (_, makeFont) => {
    const label = { text: 'Map ©', font: await loadFont(makeFont()) };
    const scene = new Scene([new Layer([new PointFeature([0, 0])], { label })]);
    const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);

    const { bytes } = await renderImage(engine, scene, { format: 'pdf' });
    expect(Buffer.from(bytes).toString('latin1')).toContain('/FontFile2');
  });
});
