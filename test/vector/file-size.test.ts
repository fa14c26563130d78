// What the vector surface leaves out, to keep a file small.

import { Layer, LineFeature, MarkerFeature, PointFeature, PolygonFeature } from 'burin';
import { beforeAll, describe, expect, test } from 'vitest';
import { box, PLANE } from '../support/draw.js';
import { QUARTERS } from '../support/scenes.js';
import { elementsNamed, flatScene, renderSvgDocument, renderSvgText } from './fixtures.js';

test('a symbol is defined once, however often it is drawn', async () => {
  const places = Array.from({ length: 50 }, (_, i) => [10 + 6 * i, 100]);
  const dotsAndIcons = new Layer([new PointFeature(places, {}, PLANE)], {
    dot: {},
    icon: { image: QUARTERS },
  });
  const markers = new Layer([new MarkerFeature(places, {}, PLANE)]);

  const document = await renderSvgDocument(flatScene(dotsAndIcons, markers));

  expect(elementsNamed(document, 'circle').length).toBeLessThanOrEqual(2);
  expect(elementsNamed(document, 'image')).toHaveLength(1);
  expect(elementsNamed(document, 'path').length).toBeLessThanOrEqual(3);
  expect(elementsNamed(document, 'use').length).toBeGreaterThanOrEqual(150);
});

describe('geometry that runs far off a page 360 pixels wide', () => {
  const hugePolygon = new PolygonFeature([box(-1e6, -1e6, 1e6, 50)], {}, PLANE);
  const tinyZigzags = Array.from({ length: 100_000 }, (_, i) => [
    i / 50 - 500,
    100 + (i % 2) / 1000,
  ]);
  const nearlyStraightLine = new LineFeature(tinyZigzags, {}, PLANE);
  const pointOffPage = new PointFeature([900, 0], {}, PLANE);
  const scene = flatScene(new Layer([hugePolygon, nearlyStraightLine, pointOffPage]));

  let coordinates;
  beforeAll(async () => {
    const document = await renderSvgDocument(scene);
    const pathData = elementsNamed(document, 'path').map((path) => path.getAttribute('d'));
    coordinates = pathData.flatMap((data) => data.match(/-?[\d.]+/g).map(Number));
  });

  test('is clipped to the page', () => {
    expect(Math.min(...coordinates)).toBeGreaterThan(-5);
    expect(Math.max(...coordinates)).toBeLessThan(365);
  });

  test('loses the detail that would not print', () => {
    expect(coordinates.length).toBeLessThan(40);
  });

  test('has no dot for a point that is off the page', async () => {
    expect(await renderSvgText(scene)).not.toContain('circle');
  });
});
