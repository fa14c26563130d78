import { expect, test } from 'vitest';
import { Pyramid } from '../../src/seed/pyramid.js';

function isOutsideWorld({ z, x, y }) {
  return Math.min(x, y) < 0 || Math.max(x, y) >= 2 ** z;
}

test.each([
  { bounds: [-180, -90, 180, 90], minZoom: 0, maxZoom: 5, count: (4 ** 6 - 1) / 3 },
  { bounds: [0, 0, 180, 90], minZoom: 1, maxZoom: 3, count: 1 + 4 + 16 },
  { bounds: [170, -1, -170, 1], minZoom: 0, maxZoom: 4, count: 1 + 4 * 4 },
  { bounds: [10, 10, 10, 10], minZoom: 0, maxZoom: 20, count: 21 },
  { bounds: [0, -90, 0, -90], minZoom: 2, maxZoom: 2, count: 1 },
])(
  'the box $bounds has $count tiles from zoom $minZoom to $maxZoom, each in one block',
  ({ bounds, minZoom, maxZoom, count }) => {
    const pyramid = new Pyramid(bounds, { minZoom, maxZoom });

    const tiles = [...pyramid.blocks()].flat();

    const distinctTiles = new Set(tiles.map(({ z, x, y }) => `${z}/${x}/${y}`));
    expect(pyramid.tileCount).toBe(count);
    expect(tiles).toHaveLength(count);
    expect(distinctTiles.size).toBe(count);
    expect(tiles.filter(isOutsideWorld)).toEqual([]);
  },
);
