// Measures the four corners that an image is stretched over.

import type { Corners } from '../surface.js';
import type { Matrix } from './matrix.js';

/** Corners count as a parallelogram if the fourth is within this distance of where it would be. */
const PARALLELOGRAM_TOLERANCE_PX = 0.01;

/** The distance from the top left corner to the bottom right one. */
export function diagonalLength([topLeft, , bottomRight]: Corners): number {
  return Math.hypot(bottomRight.x - topLeft.x, bottomRight.y - topLeft.y);
}

/** Whether the corners are not a parallelogram, so that no matrix can place an image on them. */
export function isInPerspective([topLeft, topRight, bottomRight, bottomLeft]: Corners): boolean {
  const skewX = topLeft.x - topRight.x + bottomRight.x - bottomLeft.x;
  const skewY = topLeft.y - topRight.y + bottomRight.y - bottomLeft.y;
  return Math.hypot(skewX, skewY) > PARALLELOGRAM_TOLERANCE_PX;
}

/** The matrix that maps the unit square to the corners of a parallelogram. */
export function unitSquareTo([topLeft, topRight, , bottomLeft]: Corners): Matrix {
  return {
    a: topRight.x - topLeft.x,
    b: topRight.y - topLeft.y,
    c: bottomLeft.x - topLeft.x,
    d: bottomLeft.y - topLeft.y,
    e: topLeft.x,
    f: topLeft.y,
  };
}
