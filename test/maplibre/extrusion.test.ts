// The expected colours are those of MapLibre GL JS 6.22's pictures of the same styles.

import { expect, test } from 'vitest';
import { drawStyle, geoJSONStyle, pixelBox } from './fixtures.js';

const TALL_THEN_LOW = [
  pixelBox(10, 10, 40, 40, { color: 'blue', height: 30 }),
  pixelBox(30, 30, 60, 60, { color: 'orange', height: 10 }),
];

function drawRoofs(paint, light?) {
  return drawStyle({ ...geoJSONStyle(TALL_THEN_LOW, [{ type: 'fill-extrusion', paint }]), light });
}

test("a roof is shaded by the style's light", async () => {
  const light = { color: '#fc8', intensity: 0.8, position: [1.5, 90, 70] };
  const { at } = await drawRoofs({ 'fill-extrusion-color': '#c0b0a0' }, light);
  expect(at(20, 20)).toEqual([132, 97, 59, 255]);
});

test('the highest of two roofs shows', async () => {
  const { at } = await drawRoofs({
    'fill-extrusion-color': ['get', 'color'],
    'fill-extrusion-height': ['get', 'height'],
  });
  expect(at(35, 35)).toEqual([11, 11, 255, 255]);
});

test('translucent roofs do not show through each other', async () => {
  const { at } = await drawRoofs({ 'fill-extrusion-opacity': 0.6 });
  expect(at(35, 35)[3]).toBe(255 * 0.6);
});
