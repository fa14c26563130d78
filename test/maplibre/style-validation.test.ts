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

describe('a value that several layers share', () => {
  test('has its fault counted in each of them', async () => {
    const layer = { type: 'line', paint: { 'line-width': 'wide' } };
    const style = geoJSONStyle([], [layer, layer, layer]);
    await expect(loadStyle(style)).rejects.toThrow('and 2 more faults');
  });

  test('is checked anew for another type of layer', async () => {
    const filter = ['>', ['bearing'], 0];
    const style = geoJSONStyle(
      [],
      [
        { type: 'symbol', filter },
        { type: 'line', filter },
      ],
    );
    await expect(loadStyle(style)).rejects.toThrow('layer "layer 1" filter');
  });

  test('is reported under the name of each layer in which it fails', async () => {
    const layer = { type: 'line', paint: { 'line-width': ['number', ['get', 'absent']] } };
    const { warnings } = await drawStyle(geoJSONStyle(WEST_AND_EAST, [layer, layer]));
    expect(warnings).toEqual([
      expect.stringContaining('layer "layer 0": line-width failed'),
      expect.stringContaining('layer "layer 1": line-width failed'),
    ]);
  });
});
