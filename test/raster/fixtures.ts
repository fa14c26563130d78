import fc from 'fast-check';
import { RasterSurface } from '../../src/surfaces/raster/raster-surface.js';
import { measurable } from '../support/draw.js';

/** The width and the height of the test picture. */
export const SIZE_PX = 30;

/**
 * Makes a surface, and a function that draws one picture on it. The surface is used again for each
 * picture, so anything that a kernel leaves behind shows in the next.
 */
export function createTestSurface() {
  const surface = new RasterSurface(SIZE_PX, SIZE_PX, 1);

  function pictureOf(paint, background?) {
    surface.clear(background);
    paint();
    const picture = surface.read();
    return measurable({ ...picture, data: picture.data.slice() });
  }

  return { surface, pictureOf };
}

/** Runs a check on random values. It is given an object with a value for each named arbitrary. */
export function forAll(arbitraries, check) {
  const names = Object.keys(arbitraries);
  const property = fc.property(...Object.values(arbitraries), (...values) => {
    const entries = names.map((name, i) => [name, values[i]]);
    check(Object.fromEntries(entries));
  });
  fc.assert(property, { seed: 20261221, numRuns: 25 });
}

/** Numbers that are spread evenly over a range, in steps of a thousandth. */
export function numberBetween(min, max) {
  const thousandths = fc.integer({ min: min * 1000, max: max * 1000 });
  return fc.noBias(thousandths).map((value) => value / 1000);
}

/** Points with both coordinates in a range. */
export function pointBetween(min, max) {
  return fc.record({ x: numberBetween(min, max), y: numberBetween(min, max) });
}

/** Points in the picture, or a little outside it. */
export const nearbyPoint = pointBetween(-8, SIZE_PX + 8);

/** The distances of a star's vertices from its centre. */
export function starRadii(min, max) {
  return fc.array(numberBetween(min, max), { minLength: 5, maxLength: 9 });
}

/** A ring that never crosses itself, with a vertex at each of `radii` from its centre. */
export function starAround(center, radii) {
  return radii.map((radius, i) => {
    const angle = (2 * Math.PI * i) / radii.length;
    return { x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) };
  });
}

const MIN_SEGMENT_PX = 9;

/** Short lines in or near the picture, with no segment so short that a wide stroke hides it. */
export const polyline = fc
  .array(nearbyPoint, { minLength: 2, maxLength: 4 })
  .filter(hasLongSegments);

function hasLongSegments(points) {
  return points.slice(1).every((to, i) => {
    const from = points[i];
    return Math.hypot(to.x - from.x, to.y - from.y) > MIN_SEGMENT_PX;
  });
}
