import type { Transform } from '../../geometry/transform.js';

/**
 * An affine transform, with the letters that SVG and PDF use: (x, y) goes to
 * (a·x + c·y + e, b·x + d·y + f). Unlike a `Transform`, it can stretch, shear and mirror.
 */
export interface Matrix {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

/** The matrix that does the same as a transform. */
export function toMatrix({ a, b, dx, dy }: Transform): Matrix {
  return { a, b, c: -b, d: a, e: dx, f: dy };
}

/** The matrix that only moves the origin to (x, y). */
export function translationMatrix(x: number, y: number): Matrix {
  return { a: 1, b: 0, c: 0, d: 1, e: x, f: y };
}

/** Turns a matrix that places the unit square into one that places a bitmap's pixels there. */
export function fromBitmapPixels(fromUnitSquare: Matrix, width: number, height: number): Matrix {
  const { a, b, c, d, e, f } = fromUnitSquare;
  return { a: a / width, b: b / width, c: c / height, d: d / height, e, f };
}
