import { LineFeature, PointFeature, PolygonFeature, thematicMap } from 'burin';
import { expect, test } from 'vitest';
import { box, PLANE } from '../support/draw.js';
import { BLUE, drawWithoutLegend, RED } from './fixtures.js';

const DEFAULT_FILL = [0xe9, 0xed, 0xf0, 255];

/** Sizes all the features by their property `v`, and measures the area that one of them covers. */
async function measureArea(features, shownFeature) {
  const style = (feature) => (feature === shownFeature ? { dot: {}, stroke: {} } : undefined);
  const picture = await drawWithoutLegend(thematicMap(features, { sizeBy: 'v', style }));
  return picture.area;
}

test("a dot's area is proportional to its value, up to a radius of 20 px", async () => {
  const large = new PointFeature([50, 50], { v: 100 }, PLANE);
  const small = new PointFeature([50, 50], { v: 25 }, PLANE);

  const largeArea = await measureArea([large, small], large);
  const smallArea = await measureArea([large, small], small);

  expect(largeArea / (Math.PI * 20 ** 2)).toBeCloseTo(1, 2);
  expect(smallArea / (Math.PI * 10 ** 2)).toBeCloseTo(1, 1);
});

test("a line's width is proportional to its value, up to 10 px", async () => {
  const acrossView = [
    [0, 50],
    [100, 50],
  ];
  const wide = new LineFeature(acrossView, { v: 100 }, PLANE);
  const narrow = new LineFeature(acrossView, { v: 20 }, PLANE);

  expect(await measureArea([wide, narrow], wide)).toBeCloseTo(100 * 10, -1);
  expect(await measureArea([wide, narrow], narrow)).toBeCloseTo(100 * 2, -1);
});

/** Draws a small red dot, and after it a polygon with a large, blue value around the same place. */
function drawPointAndPolygon() {
  const point = new PointFeature([50, 50], { v: 1 }, PLANE);
  const polygon = new PolygonFeature([box(10, 10, 90, 90)], { v: 9 }, PLANE);
  const options = { sizeBy: 'v', colorBy: 'v', palette: ['red', 'blue'] };
  return drawWithoutLegend(thematicMap([point, polygon], options));
}

test('a polygon is drawn plain, with a dot that shows its value', async () => {
  const picture = await drawPointAndPolygon();

  expect(picture.at(65, 50)).toEqual(BLUE);
  expect(picture.at(80, 50)).toEqual(DEFAULT_FILL);
});

test('small dots lie on top of large ones', async () => {
  const picture = await drawPointAndPolygon();

  expect(picture.at(50, 50)).toEqual(RED);
});
