import { Layer, Path, PolygonFeature, RenderEngine, Scene, Sizing, StyleError } from 'burin';
import { loadImage, renderImage } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { VectorSurface } from '../../src/surfaces/vector/vector-surface.js';
import { box, draw, drawFlat, largestDifference, measurable, PLANE } from '../support/draw.js';
import { sketchLayer, sketchRenderers, sketchScene } from '../support/sketch.js';

const SQUARE = new PolygonFeature([box(0, 0, 100, 100)], {}, PLANE);
const WHOLE_PICTURE = Path.box({ left: 0, top: 0, right: 100, bottom: 100 });
const BLACK_TO_WHITE = [
  [0, 'black'],
  [1, 'white'],
];

function sketch(paint, options) {
  return draw(sketchScene(paint, options), { registry: sketchRenderers });
}

async function svgOf(scene) {
  const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), sketchRenderers);
  const { bytes } = await renderImage(engine, scene, { format: 'svg' });
  return { text: Buffer.from(bytes).toString(), picture: measurable(await loadImage(bytes)) };
}

describe('a gradient', () => {
  test("runs down a shape's box by default", async () => {
    const gradient = { type: 'linear', stops: BLACK_TO_WHITE };
    const picture = await drawFlat(SQUARE, { fill: { gradient } });

    // The centre of row 20 is 20.5% of the way down.
    expect(picture.at(70, 20)).toEqual([52, 52, 52, 255]);
  });

  test('can be given as its stops alone', async () => {
    const picture = await drawFlat(SQUARE, { fill: { gradient: BLACK_TO_WHITE } });

    expect(picture.at(70, 20)).toEqual([52, 52, 52, 255]);
  });

  test('can be radial, and placed in pixels', async () => {
    const center = { x: 10.5, y: 10.5 };
    const gradient = { type: 'radial', stops: BLACK_TO_WHITE, units: 'pixels', center, radius: 85 };
    const picture = await sketch(({ surface }) => surface.fill(WHOLE_PICTURE, { gradient }));

    // This pixel is 50 from the centre, and 255 × 50 / 85 is 150.
    expect(picture.at(40, 50)).toEqual([150, 150, 150, 255]);
    expect(picture.at(99, 99)).toEqual([255, 255, 255, 255]);
  });

  test('turns with its symbol', async () => {
    const symbol = Path.fromSVG('M-50 -50h100v100h-100z').at({ x: 50, y: 50 }, { rotation: -90 });
    const gradient = { type: 'linear', stops: BLACK_TO_WHITE };
    const picture = await sketch(({ surface }) => surface.fill(symbol, { gradient }));

    expect(picture.at(20, 70)).toEqual([52, 52, 52, 255]);
  });

  test('is not tinted by a transparent stop, in pixels or in SVG', async () => {
    const stops = [
      [0, 'red'],
      [1, 'transparent'],
    ];
    const fill = { gradient: { type: 'linear', stops } };
    const paint = ({ surface }) => surface.fill(WHOLE_PICTURE, fill);
    const picture = await sketch(paint);
    const svg = await svgOf(sketchScene(paint));

    expect(picture.at(50, 20)).toEqual([255, 0, 0, 203]);
    expect(svg.text).toContain('<linearGradient');
    expect(largestDifference(svg.picture.at(50, 20), [255, 0, 0, 203])).toBeLessThanOrEqual(2);
  });
});

describe('hatching', () => {
  test.each([
    [{ width: 2, spacing: 10, rotation: 0 }, 0.2],
    [{ width: 1, spacing: 5 }, 0.2],
    [{ width: 2, spacing: 10, rotation: 90, cross: true }, 0.36],
    [{ width: 0.01, spacing: 0.05 }, 0.2],
    [{ width: 9, spacing: 3 }, 1],
    [{ width: 0 }, 0],
  ])('%j covers %d of a shape', async (hatch, share) => {
    const picture = await drawFlat(SQUARE, { fill: { hatch } });

    expect(picture.area / 10_000).toBeCloseTo(share, 2);
  });

  test('lies over the colour, and grows with lineScale', async () => {
    const fill = { color: 'red', hatch: { width: 1, spacing: 10, rotation: 0 } };
    const picture = await drawFlat(SQUARE, { fill }, { lineScale: 2 });

    expect(picture.at(20, 5)).toEqual([0, 0, 0, 255]);
    expect(picture.at(10, 5)).toEqual([255, 0, 0, 255]);
  });

  const fill = { hatch: { width: 2, spacing: 7, rotation: 33 } };
  const inPixels = ({ surface }, { x, y }) => {
    const disc = Path.draw((pen) => pen.arc(x, y, 500, 0, 7));
    surface.fill(disc, fill);
  };
  test.each([
    [
      'a polygon',
      new Layer([new PolygonFeature([box(-900, -900, 900, 900)], {}, PLANE)], { fill }),
    ],
    ['a path that is made of pixels', sketchLayer(inPixels)],
  ])('in %s lines up across tiles', async (_name, layer) => {
    const tileAt = (west) =>
      draw(layer, { view: { bounds: [west, 0, west + 100, 100] }, registry: sketchRenderers });
    const first = await tileAt(0);
    const second = await tileAt(30);

    const rowOf = (tile, left) => Array.from({ length: 70 }, (_, x) => tile.alpha(left + x, 50));
    expect(rowOf(first, 30)).toContain(255);
    expect(largestDifference(rowOf(first, 30), rowOf(second, 0))).toBeLessThanOrEqual(1);
  });

  test('is lines in an SVG, and not an image', async () => {
    const view = { bounds: [0, 0, 100, 100] };
    const svg = await svgOf(new Scene([new Layer([SQUARE], { fill })], { view }));

    expect(svg.text).not.toContain('<image');
    expect(svg.picture.area / 10_000).toBeCloseTo(2 / 7, 2);
  });
});

describe('a bad fill', () => {
  const linear = (stops, more) => ({ gradient: { type: 'linear', stops, ...more } });

  test.each([
    [{ gradient: 'red' }, 'fill.gradient must be an object such as'],
    [{ gradient: { stops: BLACK_TO_WHITE } }, 'fill.gradient.type must be one of linear, radial'],
    [linear([]), 'fill.gradient.stops must be a list of 1 to 1024 stops'],
    [linear(['red']), 'stops[0] must be [value, colour], not "red"'],
    [linear([[NaN, 'red']]), 'stops[0] needs a value from 0 to 1, not NaN'],
    [linear([[0, 'rde']]), 'stops[0]: unknown colour "rde"'],
    [linear(BLACK_TO_WHITE.toReversed()), 'must be in rising order, but 0 follows 1'],
    [linear(BLACK_TO_WHITE, { from: { x: NaN, y: 0 } }), 'from.x must be a number, not NaN'],
    [linear(BLACK_TO_WHITE, { to: { x: 0.5, y: 0 } }), 'at different points'],
    [{ hatch: { spacing: 0 } }, 'fill.hatch.spacing must be above 0'],
    [{ hatch: { angle: 9 } }, 'fill.hatch has no "angle"'],
  ])('%j is reported with its cause', async (fill, cause) => {
    const picture = await sketch(({ surface }) => surface.fill(WHOLE_PICTURE, fill));

    expect(picture.warnings).toEqual([expect.stringContaining(cause)]);
  });

  test('a style cannot place a gradient in pixels', () => {
    const fill = linear(BLACK_TO_WHITE, { units: 'pixels' });

    expect(() => new Layer([SQUARE], { fill })).toThrow(StyleError);
  });
});

describe('multiply', () => {
  const multiplyBy = (surface, color, opacity?) =>
    surface.group({ blend: 'multiply', opacity }, () => surface.fill(WHOLE_PICTURE, { color }));

  test.each([
    [[200, 100, 50], 1, [80, 100, 0, 255]],
    [[200, 100, 50], 0.5, [140, 100, 25, 255]],
    ['transparent', 1, [102, 255, 0, 255]],
  ])('over %j at an opacity of %d gives %j', async (background, opacity, expected) => {
    const paint = ({ surface }) => multiplyBy(surface, [102, 255, 0], opacity);
    const picture = await sketch(paint, { background });

    expect(picture.at(50, 50)).toEqual(expected);
  });

  test("reaches out of a tile's clip in a vector file, as it does in pixels", () => {
    const surface = new VectorSurface({ width: 100, height: 100, pixelRatio: 1 });
    surface.openGroup({ tile: WHOLE_PICTURE.parts()[0].slice(0, 4) });
    surface.fill(WHOLE_PICTURE, {});
    multiplyBy(surface, 'red');
    surface.closeGroup();

    expect(surface.page.elements).toMatchObject([
      { isTile: true },
      { blend: 'multiply', elements: [{ isTile: true }] },
    ]);
  });

  test('is the only blend but the normal one', async () => {
    const picture = await sketch(({ surface }) => surface.group({ blend: 'screen' }, () => {}));

    expect(picture.warnings[0]).toContain('blend must be one of normal, multiply, not "screen"');
  });
});
