import { Layer, PolygonFeature } from 'burin';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draw, largestDifference, mercator } from '../support/draw.js';
import { testView } from './test-view.js';

const anyLongitude = fc.double({ min: -180, max: 180, noNaN: true });
const anyLatitude = fc
  .noBias(fc.integer({ min: -85e6, max: 85e6 }))
  .map((microdegrees) => microdegrees / 1e6);
const anyPosition = fc.tuple(anyLongitude, anyLatitude);
const anyZoom = fc.constantFrom(0, 7.3, 22);

/** Calls `check` with a centre, a position and a zoom, for 500 random choices of them. */
function forManyViews(check) {
  fc.assert(fc.property(anyPosition, anyPosition, anyZoom, check), { seed: 1, numRuns: 500 });
}

test('positions project as the textbook says, to a thousandth of a pixel even at zoom 22', () => {
  forManyViews((center, position, zoom) => {
    const { x, y } = testView({ center, zoom }).project(position);

    const expected = mercator(position, { center, zoom });
    expect(largestDifference([x, y], expected)).toBeLessThan(1e-3);
  });
});

test('unprojecting a pixel gives back the position that was projected to it', () => {
  forManyViews((center, position, zoom) => {
    const view = testView({ center, zoom });

    const roundTrip = view.unproject(view.project(position));

    expect(largestDifference(roundTrip, position)).toBeLessThan(1e-9);
  });
});

test('at zoom 22, moving the view by a pixel moves the picture by exactly that', async () => {
  const zoom = 22;
  const degreesPerPixel = 360 / 512 / 2 ** zoom;
  const triangle = new PolygonFeature([
    [
      [151.2, -33.9],
      [160, -30],
      [151.2 + 20 * degreesPerPixel, -20],
    ],
  ]);
  const style = { fill: { color: 'red' }, stroke: { width: 3, dash: [7, 3] } };
  const layer = new Layer([triangle], style);
  const drawAt = (lon) => draw(layer, { view: { center: [lon, -33.9], zoom } });

  const [before, after] = await Promise.all([drawAt(151.2), drawAt(151.2 + degreesPerPixel)]);

  const beforeWithoutFirstColumn = before.alphas.filter((_, i) => i % 100 > 0);
  const afterWithoutLastColumn = after.alphas.filter((_, i) => i % 100 < 99);
  const difference = largestDifference(beforeWithoutFirstColumn, afterWithoutLastColumn);
  expect(before.area).toBeGreaterThan(500);
  expect(difference).toBeLessThanOrEqual(1);
});
