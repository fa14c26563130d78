import { globe, graticule } from 'burin';
import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { RADIUS_PX } from './earth.js';

const stroke = { width: 2 };

test("a globe's outline is a circle of the Earth's radius", async () => {
  const view = { projection: 'orthographic', center: [20, 30], zoom: 0 };

  const { area } = await draw(globe({ stroke }), { width: 200, height: 200, view });

  const circumference = 2 * Math.PI * RADIUS_PX;
  expect(area / (stroke.width * circumference)).toBeCloseTo(1, 1);
});

test('a graticule has a line at each step, and nothing between them', async () => {
  const view = { projection: 'equirectangular', center: [0, 0], zoom: 0 };

  const { alpha } = await draw(graticule({ stepDegrees: 45, stroke }), { width: 200, view });

  // The image's middle is at (100, 50), and 45° is 64 pixels.
  expect(alpha(164, 20), 'on the meridian of 45°').toBe(255);
  expect(alpha(132, 20), 'between the lines').toBe(0);
  expect(alpha(132, 50), 'on the equator').toBe(255);
});
