import { describe, expect, test } from 'vitest';
import { drawStyle, geoJSONFeature, geoJSONStyle, WEST_AND_EAST } from './fixtures.js';

const POINT = geoJSONFeature('Point', [0, 0]);
const BLACK_TO_RED = ['interpolate', ['linear'], ['heatmap-density'], 0, '#000', 1, '#f00'];

test("a heatmap's density is summed every four pixels, and interpolated between", async () => {
  const paint = { 'heatmap-radius': 6, 'heatmap-color': BLACK_TO_RED };
  const { at } = await drawStyle(geoJSONStyle([POINT], [{ type: 'heatmap', paint }]));

  // The grid has a point at (50, 50), and the pixel's centre is 1/8 of a cell from it each way.
  const atNextGridPoint = Math.exp(-4.5 * (4 / 6) ** 2);
  const factor = 7 / 8 + atNextGridPoint / 8;
  const [red] = at(50, 50);
  expect(red).toBe(Math.round((255 * factor ** 2) / Math.sqrt(2 * Math.PI)));
});

describe('a heatmap that is followed by a fill', () => {
  function drawWithFill(paint) {
    const heatmap = { type: 'heatmap', paint: { 'heatmap-color': ['to-color', '#f00'] } };
    return drawStyle(geoJSONStyle(WEST_AND_EAST, [heatmap, { type: 'fill', paint }]));
  }

  test('shows over it if it is opaque', async () => {
    const { at } = await drawWithFill({ 'fill-color': '#00f' });
    expect(at(40, 50)).toEqual([255, 0, 0, 255]);
  });

  test('stays under it if it is translucent', async () => {
    const { at } = await drawWithFill({ 'fill-color': '#00f', 'fill-opacity': 0.8 });
    expect(at(40, 50)).toEqual([51, 0, 204, 255]);
  });
});
