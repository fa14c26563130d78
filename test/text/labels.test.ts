import {
  Layer,
  LineFeature,
  PointFeature,
  PolygonFeature,
  RenderEngine,
  Renderer,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt, loadFont } from 'burin/node';
import { PbfWriter } from 'pbf';
import { expect, test } from 'vitest';
import { joinArabicLetters } from '../../src/text/arabic.js';
import { loadBundledFont } from '../../src/text/file-font.js';
import { findLineEnds } from '../../src/text/line-breaks.js';
import { RangeFont } from '../../src/text/range-font.js';
import { reorderLeftToRight, shapeText } from '../../src/text/shaping.js';
import { layOutText } from '../../src/text/text-block.js';
import { draw, drawFlat, largestDifference, PLANE } from '../support/draw.js';

const noto = (script) =>
  loadFont(
    `node_modules/@expo-google-fonts/noto-sans-${script.toLowerCase()}/400Regular/NotoSans${script}_400Regular.ttf`,
  );
const fonts = await Promise.all([loadBundledFont(), noto('Arabic'), noto('Hebrew')]);
const shaped = (text) =>
  reorderLeftToRight(shapeText(text, [{ text }], () => fonts, expect.unreachable));
const point = (x, y, properties) => new PointFeature([x, y], properties, PLANE);
const inkBox = ({ alphas }) =>
  [(i) => i % 100, (i) => Math.floor(i / 100)].flatMap((axis) => {
    const inked = [...alphas.keys()].filter((i) => alphas[i] > 127).map(axis);
    return [Math.min(...inked), Math.max(...inked) + 1];
  });

test('Hebrew runs leftwards within a Latin line, and its number rightwards, each in the font that has it', () => {
  expect(shaped('a אב 12').map(({ index }) => index)).toEqual([0, 1, 5, 6, 4, 3, 2]);
});

test('Arabic letters join, and a Devanagari i is written before its consonant', () => {
  const outlines = (text) => shaped(text).map(({ glyph }) => glyph.outline);
  expect(new Set(outlines('ههه')).size).toBe(3);
  expect(outlines('कि').indexOf(outlines('क')[0])).toBe(1);
  // Initial seen, the final lam-alef ligature, and an isolated meem.
  expect(joinArabicLetters('سلام').map(({ codePoint }) => codePoint)).toEqual([0xfeb3, 0xfefc, 0xfee1]);
});

test('lines are broken evenly, between words, ideographs and Thai words', () => {
  const ends = (text, width) => findLineEnds(text, Array(text.length).fill(1), width);
  expect([
    ends('aaa bbb ccc ddd', 12),
    ends('東京都千代田区役', 5),
    ends('ภาษาไทย', 4),
    ends('a\nb', 99),
  ]).toEqual([
    [8, 15],
    [4, 8],
    [4, 7],
    [2, 3],
  ]);
});

test("a capital is as high as Noto Sans's cap height of 0.714 em, and a halo adds its width", async () => {
  const [left, right, top, bottom] = inkBox(
    await drawFlat(point(50, 50), { label: { text: 'H', size: 70 } }),
  );
  expect(bottom - top).toBe(50);
  expect(
    inkBox(
      await drawFlat(point(50, 50), {
        label: { text: 'H', size: 70, halo: { color: 'red', width: 3 } },
      }),
    ),
  ).toEqual([left - 3, right + 3, top - 3, bottom + 3]);
});

test('a glyph from an SDF range has its edge where its field is three quarters', async () => {
  const field = Uint8Array.from({ length: 26 * 26 }, (_, i) =>
    Math.min(
      255,
      192 + 32 * (10 - Math.max(Math.abs((i % 26) - 12.5), Math.abs(Math.floor(i / 26) - 12.5))),
    ),
  );
  const pbf = new PbfWriter();
  pbf.writeMessage(1, () =>
    pbf.writeMessage(3, () => [
      pbf.writeVarintField(1, 65),
      pbf.writeBytesField(2, field),
      ...[3, 4, 7].map((tag) => pbf.writeVarintField(tag, 20)),
    ]),
  );
  const bytes = pbf.finish();
  const [left, right, top, bottom] = inkBox(
    await drawFlat(point(50, 50), {
      label: { text: 'A', size: 48, font: new RangeFont('Square', async () => bytes) },
    }),
  );
  expect([left, right, bottom - top]).toEqual([30, 70, 40]);
});

test('a missing glyph is a warning that names it', async () => {
  expect((await drawFlat(point(50, 50), { label: { text: 'a東' } })).warnings).toEqual([
    'there is no glyph for "東" (U+6771) in Noto Sans Regular',
  ]);
});

test('text along a line reads the same whichever way the line runs', async () => {
  const [one, other] = await Promise.all(
    [
      [
        [5, 30],
        [95, 60],
      ],
      [
        [95, 60],
        [5, 30],
      ],
    ].map((line) =>
      drawFlat(new LineFeature(line, {}, PLANE), {
        label: { text: 'River', placement: 'line-center' },
      }),
    ),
  );
  expect(one.area).toBeGreaterThan(30);
  expect(largestDifference(one.alphas, other.alphas)).toBeLessThanOrEqual(1);
});

test("a polygon's label is in its widest part, not at its centroid", async () => {
  const [left, right] = inkBox(
    await drawFlat(
      new PolygonFeature(
        [
          [
            [0, 30],
            [40, 30],
            [40, 48],
            [100, 48],
            [100, 52],
            [40, 52],
            [40, 70],
            [0, 70],
          ],
        ],
        {},
        PLANE,
      ),
      { label: { text: 'o' } },
    ),
  );
  expect(Math.abs((left + right) / 2 - 20)).toBeLessThan(1.5);
});

test('an icon is stretched round its text, and its fixed edges keep their size', async () => {
  const image = {
    width: 3,
    height: 3,
    stretchX: [[1, 2]],
    stretchY: [[1, 2]],
    content: [1, 1, 2, 2],
    data: Uint8Array.from({ length: 36 }, (_, i) => (i % 4 === 3 ? 255 : 0)),
  };
  const [, , top, bottom] = inkBox(
    await drawFlat(point(50, 50), {
      label: {
        text: 'a\nb',
        size: 20,
        lineHeight: 1,
        icon: { image, fit: 'both', fitPadding: [4, 4, 4, 4] },
      },
    }),
  );
  expect([top, bottom]).toEqual([25, 75]);
});

test("priority, then another anchor, decides between labels, and a user's renderer takes part", async () => {
  class Tag extends PointFeature {}
  class TagRenderer extends Renderer {
    render(tag, _style, { view, label }) {
      label(view.project(tag.position), { text: 'tag', anchor: 'top' });
    }
  }
  const options = {
    view: { bounds: [0, 0, 100, 100] },
    registry: standardRenderers.with(Tag, TagRenderer),
  };
  const towns = [point(50, 50, { priority: 1 }), point(52, 50, { priority: 2 })];
  const labelled = (more) =>
    new Layer(towns, ({ properties }) => ({ label: { text: 'town', ...properties, ...more } }));
  const shown = async (...layers) => {
    const [engine, scene] = [
      new RenderEngine(new Sizing({ width: 100, height: 100 }), options.registry),
      new Scene(layers),
    ];
    return (
      await featuresAt(engine, scene, { left: 0, top: 0, right: 100, bottom: 100 }, options)
    ).map(({ properties }) => properties.priority);
  };
  expect(await shown(labelled())).toEqual([2]);
  expect(
    await shown(labelled({ anchors: [{ anchor: 'top', offset: [0, 0.1] }, { anchor: 'bottom' }] })),
  ).toEqual([2, 1]);
  const tags = () => new Layer([new Tag([50, 50], {}, PLANE)], {});
  expect((await draw([labelled(), tags()], options)).alphas).toEqual(
    (await draw(tags(), options)).alphas,
  );
});

test('in a column, kana and ideographs stand, and the long-vowel mark and brackets turn, as UAX #50 says', () => {
  const text = 'ワー「駅';
  const glyphs = [...text].map((_, index) => ({
    index,
    section: {},
    bidiLevel: 0,
    glyph: { advance: 24, outline: {} },
  }));
  const block = layOutText(text, glyphs, {
    justify: 0,
    maxWidth: Infinity,
    lineHeight: 24,
    letterSpacing: 0,
    sizePx: 24,
    upright: 'all',
  });
  expect(block.glyphs.map(({ isUpright }) => isUpright)).toEqual([true, false, false, true]);
});
