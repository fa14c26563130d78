// A homography is the projective map that puts a rectangular image on any four corners.

import type { Pixel } from './pixel.js';

/** A 3×3 matrix, row by row. It takes (x, y, 1) to (u·w, v·w, w), which stands for (u, v). */
export type Homography = readonly number[];

/**
 * Finds the map from four corners back to the unit square, which says where in an image each pixel
 * comes from. Returns undefined if the corners enclose no area.
 */
export function homographyToUnitSquare(corners: readonly Pixel[]): Homography | undefined {
  return invert(unitSquareToQuad(corners));
}

/**
 * Finds the map from the unit square's corners, clockwise from the origin, to four points
 * (Heckbert, 1989). The matrix is [a b c; d e f; g h 1], where g and h give the perspective.
 */
function unitSquareToQuad([p0, p1, p2, p3]: readonly Pixel[]): Homography {
  // The skew is zero for a parallelogram, which needs no perspective.
  const skewX = p0.x - p1.x + p2.x - p3.x;
  const skewY = p0.y - p1.y + p2.y - p3.y;
  const dx1 = p1.x - p2.x;
  const dy1 = p1.y - p2.y;
  const dx3 = p3.x - p2.x;
  const dy3 = p3.y - p2.y;

  const determinant = dx1 * dy3 - dx3 * dy1;
  let g = (skewX * dy3 - dx3 * skewY) / determinant;
  let h = (dx1 * skewY - skewX * dy1) / determinant;

  // No perspective makes a square concave or twisted. For such corners, only three are matched.
  const isConvex = Math.min(1 + g, 1 + h, 1 + g + h) > 0 && Number.isFinite(g + h);
  if (!isConvex) {
    g = 0;
    h = 0;
  }

  const a = p1.x - p0.x + g * p1.x;
  const b = p3.x - p0.x + h * p3.x;
  const d = p1.y - p0.y + g * p1.y;
  const e = p3.y - p0.y + h * p3.y;
  return [a, b, p0.x, d, e, p0.y, g, h, 1];
}

/** Inverts a matrix whose last element is 1, by dividing its adjugate by its determinant. */
function invert([a, b, c, d, e, f, g, h]: Homography): Homography | undefined {
  const adjugate = [
    e - f * h,
    c * h - b,
    b * f - c * e,

    f * g - d,
    a - c * g,
    c * d - a * f,

    d * h - e * g,
    b * g - a * h,
    a * e - b * d,
  ];
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  if (determinant === 0 || !Number.isFinite(determinant)) return undefined;
  return adjugate.map((value) => value / determinant);
}
