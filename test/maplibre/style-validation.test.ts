import { loadStyle } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { drawStyle, geoJSONStyle, WEST_AND_EAST } from './fixtures.js';

test('the error for an invalid style names the layer and the property', async () => {
  const style = geoJSONStyle([], [{ type: 'line', paint: { 'line-width': 'wide' } }]);
  const message = 'layer "layer 0" paint.line-width: number expected';
  await expect(loadStyle(style)).rejects.toThrow(message);
});

describe('a style that asks for things that are not drawn', () => {
  const layers = [
    { type: 'fill-extrusion' },
    { type: 'fill-extrusion' },
    { type: 'line', paint: { 'line-sparkle': 1 } },
  ];
  const style = {
    ...geoJSONStyle(WEST_AND_EAST, layers),
    pitch: 30,
    projection: { type: 'globe' },
  };

  test('gets one warning for each', async () => {
    const { warnings } = await drawStyle(style);
    expect(warnings).toEqual([
      expect.stringMatching(/line-sparkle/),
      expect.stringMatching(/"pitch"/),
      expect.stringMatching(/globe/),
      expect.stringMatching(/footprint, in layer "layer 0" and 1 more/),
    ]);
  });

  test('still gets the footprint of an extrusion', async () => {
    const { alpha } = await drawStyle(style);
    expect(alpha(40, 50)).toBe(255);
  });
});
