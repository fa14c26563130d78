import { mkdirSync, writeFileSync } from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import {
  ImageFeature,
  Layer,
  LineFeature,
  MarkerFeature,
  PointFeature,
  PolygonFeature,
  RenderEngine,
  Scene,
  Sizing,
} from 'burin';
import { loadFont, loadImage, loadStyle, renderImage } from 'burin/node';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { box, measurable, PLANE } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { glyphRange } from '../support/glyph-range.js';
import { FURNISHED, QUARTERS, renderers, SCENES, SIZINGS } from '../support/scenes.js';
import { percentDifferent, useSite } from '../support/site.js';

const open = useSite();
const render = (scene, format, { sizing = SIZINGS.screen, ...options } = {}) =>
  renderImage(new RenderEngine(sizing, renderers), scene, { format, ...options });
const show = (page, { bytes, width, height }, format) =>
  page.evaluate(
    (given) => showFile(...given),
    [Buffer.from(bytes).toString('base64'), format, { width, height }],
  );
const svgOf = async (...given) =>
  Buffer.from((await render(given[0], 'svg', given[1])).bytes).toString();
const parsed = (svg) =>
  new DOMParser({
    onError: (level, message) => level === 'warning' || expect.unreachable(message),
  }).parseFromString(svg, 'image/svg+xml');
const all = (document, name) => [...document.getElementsByTagName(name)];
const flat = (...layers) => new Scene(layers, { view: { bounds: [0, 0, 360, 240] } });
const NOTO = 'node_modules/@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf';

async function expectLikePng(page, name, scene, format, sizing) {
  const [png, vector] = await Promise.all([
    render(scene, 'png', { sizing }),
    render(scene, format, { sizing }),
  ]);
  const shown = Buffer.from((await show(page, vector, format)).png, 'base64');
  const different = percentDifferent(PNG.sync.read(shown), PNG.sync.read(Buffer.from(png.bytes)));
  if (different > 1) {
    mkdirSync('snapshots/failures', { recursive: true });
    writeFileSync(`snapshots/failures/${name}.${format}.png`, shown);
  }
  expect.soft(different, `${name} as ${format}`).toBeLessThanOrEqual(1);
}

describe.each(['svg', 'pdf'])('%s', (format) => {
  test.each(Object.keys(SIZINGS))(
    'every scene is within a hundredth of its PNG, at the %s sizing',
    async (name) => {
      const page = await open('/blank', { deviceScaleFactor: SIZINGS[name].pixelRatio });
      for (const [title, scene] of Object.entries({ ...SCENES, ...FURNISHED }))
        await expectLikePng(page, `${title}-${name}`, scene, format, SIZINGS[name]);
    },
  );

  test('so are a street style, imagery that is turned, and text from SDF glyphs', async () => {
    const page = await open('/blank', { deviceScaleFactor: 2 });
    const sizing = new Sizing({ width: 480, height: 320, pixelRatio: 2 });
    const tile = PNG.sync.write(
      Object.assign(new PNG(QUARTERS), { data: Buffer.from(QUARTERS.data) }),
    );
    await expectLikePng(page, 'streets', await loadStyle('demo/streets.json'), format, sizing);
    await expectLikePng(
      page,
      'imagery',
      await loadStyle(
        {
          version: 8,
          bearing: 20,
          zoom: 1,
          sources: { a: { type: 'raster', tiles: ['tile.png?{z}{x}{y}'], tileSize: 256 } },
          layers: [{ id: 'a', type: 'raster', source: 'a' }],
        },
        { base: `${folderWith({ 'tile.png': tile })}/` },
      ),
      format,
      sizing,
    );
    await expectLikePng(page, 'sdf', await sdfStyle(), format, sizing);
  });

  test('the bytes are the same on every run', async () => {
    const [one, other] = [
      await render(SCENES.labels, format),
      await new Promise((later) => setTimeout(later, 1100)).then(() =>
        render(SCENES.labels, format),
      ),
    ];
    expect(Buffer.compare(one.bytes, other.bytes)).toBe(0);
  });

  test('only what is raster by nature is an image, and what is approximated is a warning', async () => {
    const hasImage = async (scene) =>
      /<image|\/Subtype \/Image/.test(
        Buffer.from((await render(scene, format)).bytes).toString('latin1'),
      );
    expect(
      await Promise.all(
        [
          SCENES.lines,
          SCENES.wind,
          await sdfStyle(),
          await loadStyle('demo/streets.json'),
          SCENES.elevation,
        ].map(hasImage),
      ),
    ).toEqual([false, false, false, false, true]);
    expect((await render(SCENES.lines, format)).warnings).toEqual([]);
    expect(
      (await render(SCENES.effects, format)).warnings.map(
        (warning) => /image, (.*) is approx/.exec(warning)[1],
      ),
    ).toEqual(['a blur', "a line's gap", "a line's gradient", "a line's pattern"]);
  });
});

function sdfStyle(options) {
  const layout = { 'text-field': 'OOO', 'text-font': ['Noto Sans Regular'], 'text-size': 60 };
  const layers = [
    {
      id: 'a',
      type: 'symbol',
      source: 'a',
      layout,
      paint: { 'text-halo-color': 'red', 'text-halo-width': 4 },
    },
  ];
  const style = {
    version: 8,
    center: [0, 0],
    glyphs: '{fontstack}-{range}.pbf',
    sources: { a: { type: 'geojson', data: { type: 'Point', coordinates: [0, 0] } } },
    layers,
  };
  return loadStyle(style, {
    base: `${folderWith({ 'Noto Sans Regular-0-255.pbf': glyphRange('O') })}/`,
    ...options,
  });
}

const AWKWARD = `</g>&"a" (b\\) ]]> Київ`;
const named = flat(
  new Layer(
    [new PointFeature([180, 120], {}, PLANE)],
    { label: { text: AWKWARD, maxWidth: 99, halo: { color: 'white' } } },
    { name: AWKWARD },
  ),
  new Layer([], {}, { name: AWKWARD }),
  new Layer([], {}, { name: 'bell\x07' }),
  new Layer([new PointFeature([180, 60], {}, PLANE)], { label: { text: 'office' } }),
);

test("a PDF's text can be found, its layers are optional content, and its font is a subset", async () => {
  const pdf = await render(named, 'pdf');
  const { text, layers } = await show(await open(), pdf, 'pdf');
  expect([text.filter(Boolean), layers.toSorted()]).toEqual([
    [AWKWARD, 'office'],
    [AWKWARD, AWKWARD, 'bell\x07', 'layer 4'],
  ]);
  expect([Buffer.from(pdf.bytes).toString('latin1'), pdf.bytes.length < 12_000]).toEqual([
    expect.stringMatching(/\/BaseFont \/[A-Z]{6}\+NotoSans/),
    true,
  ]);
});

test('text along a line can be found too', async () => {
  const page = await open();
  const textIn = async (scene) =>
    (await show(page, await render(scene, 'pdf'), 'pdf')).text.join('');
  expect([await textIn(SCENES.labels), await textIn(await loadStyle('demo/streets.json'))]).toEqual(
    [
      expect.stringContaining('Upright along a winding river'),
      expect.stringMatching(/W Roosevelt Rd.*CLAREMONT/),
    ],
  );
});

test('a font file of the same name takes the place of SDF glyphs', async () => {
  const page = await open();
  const textIn = async (scene) =>
    (await show(page, await render(scene, 'pdf'), 'pdf')).text.join('');
  expect([
    await textIn(await sdfStyle()),
    await textIn(await sdfStyle({ fonts: [await loadFont(NOTO)] })),
  ]).toEqual(['', 'OOO']);
});

test("an SVG's layers are named groups, and its text is outlines or text", async () => {
  const [outlines, editable] = [
    parsed(await svgOf(named)),
    parsed(await svgOf(named, { svgText: 'editable' })),
  ];
  const layers = all(outlines, 'g').filter(
    (group) => group.parentNode === outlines.documentElement,
  );
  expect([
    layers.map((group) => group.getAttribute('inkscape:label')),
    new Set(layers.map((group) => group.getAttribute('id'))).size,
  ]).toEqual([[AWKWARD, AWKWARD, 'bell\ufffd', 'layer 4'], 4]);
  expect([
    all(outlines, 'text').length,
    all(editable, 'text').map(({ textContent }) => textContent),
  ]).toEqual([0, [AWKWARD, 'office']]);
  expect(
    all(parsed(await svgOf(SCENES.labels, { svgText: 'editable' })), 'textPath').map(
      ({ textContent }) => textContent,
    ),
  ).toEqual(['Upright along a winding river']);
});

test('a symbol is defined once, however often it is drawn', async () => {
  const places = Array.from({ length: 50 }, (_, i) => [10 + 6 * i, 100]);
  const document = parsed(
    await svgOf(
      flat(
        new Layer([new PointFeature(places, {}, PLANE)], { dot: {}, icon: { image: QUARTERS } }),
        new Layer([new MarkerFeature(places, {}, PLANE)]),
      ),
    ),
  );
  expect([
    all(document, 'circle').length <= 2,
    all(document, 'image').length,
    all(document, 'path').length <= 3,
    all(document, 'use').length >= 150,
  ]).toEqual([true, 1, true, true]);
});

test('geometry is cut to the page, and has no detail that would not print', async () => {
  const wiggle = Array.from({ length: 100_000 }, (_, i) => [i / 50 - 500, 100 + (i % 2) / 1000]);
  const svg = await svgOf(
    flat(
      new Layer([
        new PolygonFeature([box(-1e6, -1e6, 1e6, 50)], {}, PLANE),
        new LineFeature(wiggle, {}, PLANE),
        new PointFeature([900, 0], {}, PLANE),
      ]),
    ),
  );
  const numbers = all(parsed(svg), 'path').flatMap((path) =>
    path
      .getAttribute('d')
      .match(/-?[\d.]+/g)
      .map(Number),
  );
  expect([
    Math.min(...numbers) > -5,
    Math.max(...numbers) < 365,
    numbers.length < 40,
    svg.includes('circle'),
  ]).toEqual([true, true, true, false]);
});

test('paper has its size', async () => {
  const sizing = Sizing.paper('A4', { orientation: 'landscape' });
  const pdf = await render(SCENES.lines, 'pdf', { sizing });
  expect(await svgOf(SCENES.lines, { sizing })).toContain('width="297mm" height="210mm"');
  expect((await show(await open(), pdf, 'pdf')).size).toEqual([
    expect.closeTo(841.89),
    expect.closeTo(595.28),
  ]);
});

const svgPixels = async (scene) => measurable(await loadImage((await render(scene, 'svg')).bytes));

test.each([
  [1, 1],
  [0.5, 0.5],
  [1, 4],
  [6, 2],
])('a line %d wide with a blur of %d keeps its ink', async (width, blur) => {
  // Coverage rises by 1 in 1 + blur pixels, from half a pixel outside the line.
  const radius = width / 2 + 0.5;
  const { area } = await svgPixels(
    flat(
      new Layer(
        [
          new LineFeature(
            [
              [-9, 100],
              [369, 100],
            ],
            {},
            PLANE,
          ),
        ],
        { stroke: { width, blur } },
      ),
    ),
  );
  expect(area / 360).toBeCloseTo(radius < 1 + blur ? radius ** 2 / (1 + blur) : width - blur, 1);
});

test('an image that is wider than a PNG row can be is resampled', async () => {
  const data = Uint8Array.from({ length: 4 * 20_000 }, (_, i) =>
    i % 4 === 3 || i % 4 === (i < 40_000 ? 0 : 2) ? 255 : 0,
  );
  const { at } = await svgPixels(
    flat(
      new Layer([
        new ImageFeature(
          {
            image: { width: 20_000, height: 1, data },
            corners: [
              [0, 240],
              [360, 240],
              [360, 0],
              [0, 0],
            ],
          },
          {},
          PLANE,
        ),
      ]),
    ),
  );
  expect([at(10, 100), at(350, 100)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});

test('a pattern of no size draws nothing, and does not spoil a PDF', async () => {
  const scene = (patternScale) =>
    flat(
      new Layer([new PolygonFeature([box(9, 9, 99, 99)], {}, PLANE)], () =>
        patternScale === 0
          ? {
              fill: { pattern: QUARTERS, patternScale },
              stroke: { pattern: QUARTERS, patternScale },
            }
          : {},
      ),
    );
  expect((await render(scene(0), 'pdf')).bytes).toEqual((await render(scene(), 'pdf')).bytes);
});
