import { Path, StyleError } from 'burin';
import { loadImage } from 'burin/node';
import { arc, curveCatmullRom, line } from 'd3-shape';
import { describe, expect, test } from 'vitest';
import { flattenForStroke } from '../../src/surfaces/flatten-path.js';
import { RasterSurface } from '../../src/surfaces/raster/raster-surface.js';
import { largestDifference, measurable } from '../support/draw.js';

const TURN = 2 * Math.PI;

function pictureOf(paint, { size = 100, pixelRatio = 1 } = {}) {
  const surface = new RasterSurface(size * pixelRatio, size * pixelRatio, pixelRatio);
  surface.clear();
  paint(surface);
  return measurable(surface.read());
}

function areaOf(path, options) {
  return pictureOf((surface) => surface.fill(path, {}), options).area;
}

/** Draws SVG path data with librsvg, which shares no code with Burin. */
async function drawWithLibrsvg(data, attributes = '') {
  const root = '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">';
  const svg = `${root}<path d="${data}" ${attributes}/></svg>`;
  return measurable(await loadImage(new TextEncoder().encode(svg)));
}

describe('the pen', () => {
  test.each([
    ['arc', (pen) => pen.arc(50, 50, 40, 0, TURN), Math.PI * 1600],
    ['arc, backwards', (pen) => pen.arc(50, 50, 40, 0, TURN, true), Math.PI * 1600],
    ['arc, past a turn', (pen) => pen.arc(50, 50, 40, 1, 99), Math.PI * 1600],
    ['ellipse', (pen) => pen.ellipse(50, 50, 40, 20, 1, 0, TURN), Math.PI * 800],
    ['rect', (pen) => pen.rect(80, 10, -60, 30), 1800],
    ['roundRect', (pen) => pen.roundRect(10, 10, 80, 60, 20), 4800 - 400 * (4 - Math.PI)],
    ['roundRect, as a pill', (pen) => pen.roundRect(90, 10, -80, 40, 99), 1600 + 400 * Math.PI],
  ])('%s fills the area that geometry gives', (_name, draw, area) => {
    expect(areaOf(Path.draw(draw)) / area).toBeCloseTo(1, 2);
  });

  test("roundRect reads a list of radii as CSS does, from the rectangle's origin", () => {
    const path = Path.draw((pen) => pen.roundRect(0, 0, 100, 100, [{ x: 40, y: 30 }, 0]));
    const picture = pictureOf((surface) => surface.fill(path, {}));

    const corners = [
      picture.alpha(1, 1),
      picture.alpha(98, 1),
      picture.alpha(98, 98),
      picture.alpha(1, 98),
    ];
    expect(corners).toEqual([0, 255, 0, 255]);
  });

  test.each([1, -1])('arcTo rounds a corner that turns by %d right angles', (side) => {
    const path = Path.draw((pen) => {
      pen.moveTo(0, 0);
      pen.arcTo(50, 0, 50, side * 50, 20);
    });

    expect(path.lengthPx).toBeCloseTo(30 + 10 * Math.PI, 9);
    expect(path.pointAt(1).x).toBeCloseTo(50, 9);
    expect(path.pointAt(1).y).toBeCloseTo(side * 20, 9);
  });

  test('arcTo draws straight to a point that is no corner', () => {
    const path = Path.draw((pen) => {
      pen.moveTo(0, 0);
      pen.arcTo(50, 0, 80, 0, 20);
    });

    expect(path.lengthPx).toBe(50);
  });

  test('d3-shape draws a ring with a hole', () => {
    const slice = { innerRadius: 20, outerRadius: 40, startAngle: 0, endAngle: TURN };
    const ring = Path.draw((pen) => arc().context(pen)(slice)).at({ x: 50, y: 50 });

    expect(areaOf(ring) / (Math.PI * 1200)).toBeCloseTo(1, 2);
  });

  test("d3-shape's spline is the same from a pen as from its own path data", () => {
    const spline = line().curve(curveCatmullRom).digits(9);
    const points = [0, 1, 2, 3].map((i) => [30 * i, 50 * (i % 2)]);
    const fromData = Path.fromSVG(spline(points));
    const fromPen = Path.draw((pen) => spline.context(pen)(points));

    expect(fromPen.lengthPx).toBeCloseTo(fromData.lengthPx, 6);
  });

  test('a path with nothing in it draws nothing', () => {
    const empty = Path.draw((pen) => pen.moveTo(5, 5));
    const picture = pictureOf((surface) => {
      surface.fill(empty, {});
      surface.stroke(empty, { cap: 'round' });
    });

    expect(picture.area).toBe(0);
  });

  test.each([
    [(pen) => pen.lineTo(1, NaN), 'pen.lineTo needs a finite y, not NaN'],
    [(pen) => pen.moveTo('1', 1), 'pen.moveTo needs a finite x, not "1"'],
    [(pen) => pen.arc(0, 0, -1, 0, 1), 'pen.arc needs a radius from 0 up, not -1'],
    [(pen) => pen.arc(0, 0, 1), 'pen.arc needs finite angles, not undefined'],
    [(pen) => pen.rect(0, 0, Infinity, 1), 'pen.rect needs a finite width, not Infinity'],
    [(pen) => pen.roundRect(0, 0, 1, 1, []), 'pen.roundRect needs from 1 to 4 radii, not 0'],
  ])('refuses bad numbers (%#)', (draw, message) => {
    expect(() => Path.draw(draw)).toThrow(new StyleError(message));
  });
});

describe('SVG path data', () => {
  /** Two rasterizers flatten curves differently, so the alphas on an edge differ this much. */
  const EDGE_ALPHA = 48;

  test.each([
    'm50 90l-16-32a18 18 0 1 1 32 0z',
    'M10 50A30 15 30 0 0 60 60A30 15 -30 1 0 70 30z',
    'M10 50a1 2 0 0 1 60 0v20H20z',
    'M10 80C10 10 40 10 50 50S90 90 90 20L95 95',
    'M10 50Q30 0 50 50T90 50V90h-80',
    'M10 10h80v80h-80zm20 20v40h40v-40z',
  ])('%s is filled as librsvg fills it', async (data) => {
    const picture = pictureOf((surface) => surface.fill(Path.fromSVG(data), {}));
    const expected = await drawWithLibrsvg(data);

    expect(largestDifference(picture.alphas, expected.alphas)).toBeLessThan(EDGE_ALPHA);
  });

  test('open and closed lines in one path are stroked as librsvg strokes them', async () => {
    const data = 'M10 10h30v30h-30zM20 80A25 25 0 0 1 70 80';
    const stroke = { width: 12, join: 'miter' };
    const picture = pictureOf((surface) => surface.stroke(Path.fromSVG(data), stroke));
    const expected = await drawWithLibrsvg(data, 'fill="none" stroke="black" stroke-width="12"');

    expect(largestDifference(picture.alphas, expected.alphas)).toBeLessThan(EDGE_ALPHA);
  });

  test.each([
    ['M0 0L5', 'missed param'],
    ['M0 0X5 5', 'bad command X'],
    ['L5 5', 'should start with `M`'],
    ['M0 0L1e999 0', 'a number is too large'],
    [undefined, 'needs a string'],
  ])('%s is refused', (data, cause) => {
    expect(() => Path.fromSVG(data)).toThrow(cause);
  });
});

describe('curves', () => {
  const UNIT_CIRCLE = Path.draw((pen) => pen.arc(0, 0, 1, 0, TURN));

  test('a symbol is as round as its size on the device needs', () => {
    const center = { x: 50, y: 50 };
    areaOf(UNIT_CIRCLE.at(center));
    const area = areaOf(UNIT_CIRCLE.at(center, { scale: 40 }), { pixelRatio: 4 });

    expect(area / (Math.PI * 160 ** 2)).toBeCloseTo(1, 3);
  });

  test('a circle of 100 million pixels takes few vertices, and passes where it should', () => {
    const radius = 1e8;
    const center = { x: 50 - radius * Math.cos(1), y: 50 - radius * Math.sin(1) };
    const circle = UNIT_CIRCLE.at(center, { scale: radius });
    const flat = flattenForStroke(circle, {}, { left: 0, top: 0, right: 100, bottom: 100 }, 1);

    expect(flat.shape.vertexCount).toBeLessThan(50);
    // Its edge runs through the middle of the picture, and 0.05 px along it is 6 square pixels.
    expect(Math.abs(areaOf(circle) - 5000)).toBeLessThan(6);
  });

  test('the dashes of a huge curve are the same in a tile as in a larger picture', () => {
    const curve = Path.fromSVG('M-4e6 1e6Q0 -1e6 4e6 1e6');
    const stroke = { width: 6, dash: [9, 5] };
    const large = pictureOf((surface) => surface.stroke(curve.at({ x: 950, y: 950 }), stroke), {
      size: 1000,
    });
    const tile = pictureOf((surface) => surface.stroke(curve.at({ x: 50, y: 50 }), stroke));

    const inLarge = tile.alphas.map((_, i) => large.alpha(900 + (i % 100), 900 + i / 100));
    expect(tile.area).toBeGreaterThan(300);
    expect(largestDifference(tile.alphas, inLarge)).toBeLessThanOrEqual(2);
  });

  test("a path's box reaches its curves, and not their control points", () => {
    const path = Path.fromSVG('M0 0Q10 -20 20 0A10 10 0 0 1 0 0').at({ x: 5, y: 5 }, { scale: 2 });
    const { left, top, right, bottom } = path.pixelBox();

    expect(largestDifference([left, top, right, bottom], [5, -15, 45, 25])).toBeLessThan(1e-9);
  });
});
