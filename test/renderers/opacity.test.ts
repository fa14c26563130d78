import { Layer, PolygonFeature } from 'burin';
import { expect, test } from 'vitest';
import { box, draw, drawFlat, PLANE } from '../support/draw.js';

/** Two polygons that overlap in the middle of the image. */
const polygons = [
  new PolygonFeature([box(0, 0, 60, 100)], {}, PLANE),
  new PolygonFeature([box(40, 0, 100, 100)], {}, PLANE),
];

test("a layer's opacity does not let its features show through each other", async () => {
  const layer = new Layer(polygons, { fill: { color: 'red' } }, { opacity: 0.5 });

  const image = await draw(layer, { view: { bounds: [0, 0, 100, 100] } });

  expect(image.at(50, 50)).toEqual([255, 0, 0, 128]);
});

test("a fill's opacity lets features show through each other", async () => {
  const image = await drawFlat(polygons, { fill: { color: 'red', opacity: 0.5 } });

  expect(image.at(50, 50)).toEqual([255, 0, 0, 192]);
});
