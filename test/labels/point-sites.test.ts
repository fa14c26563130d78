import { PolygonFeature } from 'burin';
import { expect, test } from 'vitest';
import { measureInk } from '../support/draw-label.js';
import { drawFlat, PLANE } from '../support/draw.js';

test("a polygon's label is in its widest part, not at its centroid", async () => {
  // A square that is centred on x = 20, with a long thin handle on its right.
  const ring = [
    [0, 30],
    [40, 30],
    [40, 48],
    [100, 48],
    [100, 52],
    [40, 52],
    [40, 70],
    [0, 70],
  ];
  const polygon = new PolygonFeature([ring], {}, PLANE);

  const ink = measureInk(await drawFlat(polygon, { label: { text: 'o' } }));

  const centerX = (ink.left + ink.right) / 2;
  expect(Math.abs(centerX - 20)).toBeLessThan(1.5);
});
