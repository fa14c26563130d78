// A slow but plain rasteriser to compare the kernels with. It asks, for many points in each pixel,
// whether the point is inside a shape. A shape is a function that answers that for (x, y).

import { SIZE_PX } from './fixtures.js';

const SAMPLES_PER_PIXEL = 256;
/** Sample n is in column n and row 157 × n of a fine grid, which spreads the samples evenly. */
const SAMPLE_ROW_STEP = 157;

/** The alpha that each pixel of the test picture should have once a shape is drawn. */
export function referenceAlphas(isInside) {
  const alphas = [];
  for (let row = 0; row < SIZE_PX; row++) {
    for (let column = 0; column < SIZE_PX; column++) {
      alphas.push(255 * coveredFraction(column, row, isInside));
    }
  }
  return alphas;
}

function coveredFraction(column, row, isInside) {
  let insideCount = 0;
  for (let sample = 0; sample < SAMPLES_PER_PIXEL; sample++) {
    const sampleRow = (sample * SAMPLE_ROW_STEP) % SAMPLES_PER_PIXEL;
    const x = column + (sample + 0.5) / SAMPLES_PER_PIXEL;
    const y = row + (sampleRow + 0.5) / SAMPLES_PER_PIXEL;
    if (isInside(x, y)) insideCount++;
  }
  return insideCount / SAMPLES_PER_PIXEL;
}

export function ringShape(ring) {
  return (x, y) => isInRing(ring, x, y);
}

export function discShape(center, radius) {
  return (x, y) => (x - center.x) ** 2 + (y - center.y) ** 2 < radius ** 2;
}

/** The even-odd rule: a point is inside if a ray to its right crosses an odd number of edges. */
function isInRing(ring, x, y) {
  let isInside = false;
  for (let i = 0; i < ring.length; i++) {
    const from = ring[i];
    const to = ring[(i + 1) % ring.length];
    const startsBelow = from.y > y;
    const endsBelow = to.y > y;
    if (startsBelow === endsBelow) continue;

    const crossingX = from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
    if (x < crossingX) isInside = !isInside;
  }
  return isInside;
}
