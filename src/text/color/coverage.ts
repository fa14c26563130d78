// Finds how much of each pixel a shape covers, by the non-zero rule. Each row of pixels is sampled
// along a few level lines, and along each of those the coverage is exact.

import type { Shape } from '../../geometry/shape.js';
import { type Affine, applyAffine } from './affine.js';

const LINES_PER_ROW = 4;

/** Where an edge crosses a level line. `winding` is 1 if it runs down, and -1 if it runs up. */
interface Crossing {
  readonly x: number;
  readonly winding: number;
}

/** The coverage of each pixel of an image, from 0 to 1, in rows from the top. */
export function coverageOf(
  shape: Shape,
  toPixels: Affine,
  width: number,
  height: number,
): Float32Array {
  const coverage = new Float32Array(width * height);

  for (const [line, crossings] of findCrossings(shape, toPixels, height).entries()) {
    const rowStart = width * Math.floor(line / LINES_PER_ROW);
    const row = coverage.subarray(rowStart, rowStart + width);
    crossings.sort((a, b) => a.x - b.x);

    let winding = 0;
    for (let i = 0; i + 1 < crossings.length; i++) {
      winding += crossings[i].winding;
      if (winding !== 0) addSpan(row, crossings[i].x, crossings[i + 1].x);
    }
  }
  return coverage;
}

/** The crossings of each level line. Line n is at y = (n + 0.5) / `LINES_PER_ROW`. */
function findCrossings(shape: Shape, toPixels: Affine, height: number): Crossing[][] {
  const { coordinates, offsets } = shape;
  const lines = Array.from({ length: LINES_PER_ROW * height }, (): Crossing[] => []);
  const firstLineBelow = (y: number): number => Math.ceil(LINES_PER_ROW * y - 0.5);

  for (let ring = 1; ring < offsets.length; ring++) {
    for (let i = offsets[ring - 1]; i + 2 < offsets[ring]; i += 2) {
      const [startX, startY] = applyAffine(toPixels, coordinates[i], coordinates[i + 1]);
      const [endX, endY] = applyAffine(toPixels, coordinates[i + 2], coordinates[i + 3]);
      const firstLine = Math.max(0, firstLineBelow(Math.min(startY, endY)));
      const endLine = Math.min(lines.length, firstLineBelow(Math.max(startY, endY)));
      const winding = Math.sign(endY - startY);

      for (let line = firstLine; line < endLine; line++) {
        const fraction = ((line + 0.5) / LINES_PER_ROW - startY) / (endY - startY);
        lines[line].push({ x: startX + fraction * (endX - startX), winding });
      }
    }
  }
  return lines;
}

function addSpan(row: Float32Array, left: number, right: number): void {
  const end = Math.min(row.length, right);
  for (let x = Math.max(0, Math.floor(left)); x < end; x++) {
    const overlap = Math.min(right, x + 1) - Math.max(left, x);
    row[x] += overlap / LINES_PER_ROW;
  }
}
