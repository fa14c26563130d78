// The expected values are arithmetic on the rules by which MapLibre GL JS 6 draws lines.

import { describe, expect, test } from 'vitest';
import { drawStyle } from './fixtures.js';
import { FOLDED_LINE, LEVEL_LINE, lineStyle, lineThrough, SQUARE_RING } from './line-fixtures.js';

/** Gives a 1 for each inked pixel and a 0 for each blank one, along part of a row. */
function inkAlong({ alpha }, y, fromX, count) {
  return Array.from({ length: count }, (_, i) => Math.round(alpha(fromX + i, y) / 255)).join('');
}

describe('a translucent line', () => {
  const paint = { 'line-width': 8, 'line-opacity': 0.4 };

  test('is blended twice where it folds back over itself', async () => {
    const { alpha } = await drawStyle(lineStyle(FOLDED_LINE, paint));
    expect(alpha(30, 50)).toBe(102);
    // 255 × (1 − 0.6²)
    expect(alpha(70, 50)).toBe(163);
  });

  test.each(['miter', 'round', 'bevel'])('is blended once at a square %s join', async (join) => {
    const style = lineStyle(SQUARE_RING, paint, { layout: { 'line-join': join } });
    const { alpha } = await drawStyle(style);
    const aroundCorner = [
      alpha(68, 21),
      alpha(69, 20),
      alpha(70, 19),
      alpha(66, 18),
      alpha(72, 23),
    ];
    expect(aroundCorner).toEqual([102, 102, 102, 102, 102]);
  });
});

test('the halves of a line with a gap cross where the line crosses itself', async () => {
  const loop = lineThrough([
    [10, 50],
    [80, 50],
    [80, 20],
    [50, 20],
    [50, 90],
  ]);
  const picture = await drawStyle(lineStyle(loop, { 'line-width': 2, 'line-gap-width': 6 }));
  expect(inkAlong(picture, 50, 44, 12)).toBe('011000000110');
});

test('a round join is mitered within the round limit', async () => {
  const paint = { 'line-width': 16, 'line-opacity': 0.4 };
  const layout = { 'line-join': 'round', 'line-round-limit': 1.5 };
  const { alpha } = await drawStyle(lineStyle(SQUARE_RING, paint, { layout }));
  expect(alpha(77, 12)).toBe(102);
});

describe('dashes', () => {
  const paint = { 'line-width': 4, 'line-dasharray': [2, 1] };

  test('are measured in line widths', async () => {
    const picture = await drawStyle(lineStyle(LEVEL_LINE, paint));
    expect(inkAlong(picture, 50, 10, 16)).toBe('1111111100001111');
  });

  test("start a ring as far into their pattern as the ring's last edge is long", async () => {
    const picture = await drawStyle(lineStyle(SQUARE_RING, paint));
    // At x = 30 the distance is 50 + 10, which is five whole repeats.
    expect(inkAlong(picture, 20, 30, 16)).toBe('1111111100001111');
  });

  test('take a line with metrics to be 2048 pixels long', async () => {
    const longDashes = { 'line-width': 4, 'line-dasharray': [32, 32] };
    const style = lineStyle(LEVEL_LINE, longDashes, { source: { lineMetrics: true } });
    // A dash is 128 / 2048 of the line's 80 pixels.
    expect(inkAlong(await drawStyle(style), 50, 10, 16)).toBe('1111100000111110');
  });

  test('of no length are dots if their caps are round', async () => {
    const dots = { 'line-width': 10, 'line-dasharray': [0, 2] };
    const style = lineStyle(LEVEL_LINE, dots, { layout: { 'line-cap': 'round' } });
    expect(inkAlong(await drawStyle(style), 50, 22, 16)).toBe('0001111111111000');
  });

  test('stay flat if only their cap depends on the feature', async () => {
    const layout = { 'line-cap': ['case', ['has', 'flat'], 'butt', 'round'] };
    const picture = await drawStyle(lineStyle(LEVEL_LINE, paint, { layout }));
    expect(inkAlong(picture, 50, 10, 16)).toBe('1111111100001111');
  });

  test('that add up to nothing hide the line', async () => {
    const { area } = await drawStyle(lineStyle(LEVEL_LINE, { 'line-dasharray': [0, 0] }));
    expect(area).toBe(0);
  });
});

test('a step in a gradient is sharp on a line of millions of pixels', async () => {
  const paint = {
    'line-width': 4,
    'line-gradient': ['step', ['line-progress'], '#f00', 0.5, '#00f'],
  };
  const style = lineStyle(LEVEL_LINE, paint, { source: { lineMetrics: true } });
  const { at } = await drawStyle({ ...style, zoom: 15 });
  expect(at(49, 50)).toEqual([255, 0, 0, 255]);
  expect(at(50, 50)).toEqual([0, 0, 255, 255]);
});
