import { Layer, PointFeature, PolygonFeature } from 'burin';
import { describe, expect, test } from 'vitest';
import { box, draw, drawFlat, PLANE } from '../support/draw.js';

describe('a layer with no style', () => {
  test("takes a polygon's fill and stroke from its simplestyle properties", async () => {
    const properties = { fill: 'f00', 'fill-opacity': '0.5', stroke: '#00f', 'stroke-width': 6 };
    const image = await drawFlat(new PolygonFeature([box(10, 10, 50, 90)], properties, PLANE));

    expect(image.at(30, 50)).toEqual([255, 0, 0, 128]);
    expect(image.at(52, 50)).toEqual([0, 0, 255, 255]);
  });

  test("takes a point's colour and size from its simplestyle properties", async () => {
    const properties = { 'marker-color': '#0f0', 'marker-size': 'large' };
    const image = await drawFlat(new PointFeature([80, 50], properties, PLANE));

    expect(image.at(84, 50)).toEqual([0, 255, 0, 255]);
  });

  test('still draws a point whose marker-color is not a colour', async () => {
    const image = await draw(new Layer([new PointFeature([0, 0], { 'marker-color': 12 })]));
    expect(image.alpha(50, 50)).toBe(255);
  });
});
