import type { Pixel } from './pixel.js';

/** A 3×3 matrix by rows. It takes (x, y, 1) to (u·w, v·w, w). */
export type Homography = readonly number[];

/** The projective map that takes the unit square's corners, clockwise from the origin, to four points (Heckbert, 1989). */
function squareTo([p0, p1, p2, p3]: readonly Pixel[]): Homography {
  const [skewX, skewY] = [p0.x - p1.x + p2.x - p3.x, p0.y - p1.y + p2.y - p3.y];
  const determinant = (p1.x - p2.x) * (p3.y - p2.y) - (p3.x - p2.x) * (p1.y - p2.y);
  let g = (skewX * (p3.y - p2.y) - (p3.x - p2.x) * skewY) / determinant;
  let h = ((p1.x - p2.x) * skewY - skewX * (p1.y - p2.y)) / determinant;
  // No view of a flat picture has a dent or a twist in it. Three corners are then all that can be matched.
  if (!(Math.min(1 + g, 1 + h, 1 + g + h) > 0 && Number.isFinite(g + h))) g = h = 0;
  return [
    p1.x - p0.x + g * p1.x,
    p3.x - p0.x + h * p3.x,
    p0.x,
    p1.y - p0.y + g * p1.y,
    p3.y - p0.y + h * p3.y,
    p0.y,
    g,
    h,
    1,
  ];
}

/** The map that takes four points back to the unit square, if they enclose anything. */
export function squareFrom(corners: readonly Pixel[]): Homography | undefined {
  const [a, b, c, d, e, f, g, h] = squareTo(corners);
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
  return determinant !== 0 && Number.isFinite(determinant)
    ? adjugate.map((value) => value / determinant)
    : undefined;
}
