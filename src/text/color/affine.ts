// Colour glyphs may be skewed and stretched, which a `Transform` cannot express.

/** Takes (x, y) to (xx·x + xy·y + dx, yx·x + yy·y + dy). */
export interface Affine {
  readonly xx: number;
  readonly yx: number;
  readonly xy: number;
  readonly yy: number;
  readonly dx: number;
  readonly dy: number;
}

/** Transforms one point. */
export function applyAffine(affine: Affine, x: number, y: number): [x: number, y: number] {
  const { xx, yx, xy, yy, dx, dy } = affine;
  return [xx * x + xy * y + dx, yx * x + yy * y + dy];
}

/** The transform that applies `inner` and then `outer`. */
export function composeAffine(outer: Affine, inner: Affine): Affine {
  const linearPart = { ...outer, dx: 0, dy: 0 };
  const [xx, yx] = applyAffine(linearPart, inner.xx, inner.yx);
  const [xy, yy] = applyAffine(linearPart, inner.xy, inner.yy);
  const [dx, dy] = applyAffine(outer, inner.dx, inner.dy);
  return { xx, yx, xy, yy, dx, dy };
}

/** The transform that undoes one. Its numbers are not finite if there is none. */
export function invertAffine({ xx, yx, xy, yy, dx, dy }: Affine): Affine {
  const determinant = xx * yy - xy * yx;
  const linearPart = {
    xx: yy / determinant,
    yx: -yx / determinant,
    xy: -xy / determinant,
    yy: xx / determinant,
    dx: 0,
    dy: 0,
  };
  const [shiftX, shiftY] = applyAffine(linearPart, -dx, -dy);
  return { ...linearPart, dx: shiftX, dy: shiftY };
}
