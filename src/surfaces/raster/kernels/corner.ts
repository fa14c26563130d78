// The pieces of a stroke that are not segments: the wedge on the outside of a join, and an arrowhead.

import {
  ceilOf,
  centresFrom,
  floorOf,
  keptBetween,
  least,
  most,
  rowEnd,
  rowStart,
  windowBottom,
  windowLeft,
  windowRight,
  windowTop,
} from './canvas';
import { deepen, setTouchedEnd, touchedEnd } from './mask';
import { halfWidth, OVERLAP, peak, radius } from './segment';

export const ROUND_JOIN: i32 = 0;
export const MITER_JOIN: i32 = 1;
export const BEVEL_JOIN: i32 = 2;

// inline
function dot(rights: v128, downs: v128, x: f64, y: f64): v128 {
  return f32x4.add(f32x4.mul(rights, f32x4.splat(<f32>x)), f32x4.mul(downs, f32x4.splat(<f32>y)));
}

// inline
function missesWindow(left: f64, top: f64, right: f64, bottom: f64): bool {
  return !(
    right > <f64>windowLeft &&
    left < <f64>windowRight &&
    bottom > <f64>windowTop &&
    top < <f64>windowBottom
  );
}

/** Fills the wedge at a vertex that is past the segment coming in, and short of the one going out. Both are unit vectors. */
export function addJoin(
  atX: f64,
  atY: f64,
  inX: f64,
  inY: f64,
  outX: f64,
  outY: f64,
  join: i32,
): void {
  const halfTurnCosine = sqrt<f64>(most(0, (1 + inX * outX + inY * outY) / 2));
  const reach = join == MITER_JOIN ? radius / halfTurnCosine : radius + 0.5;
  if (missesWindow(atX - reach, atY - reach, atX + reach, atY + reach)) return;
  const apart = most(1e-9, sqrt<f64>((inX - outX) * (inX - outX) + (inY - outY) * (inY - outY)));
  const bevelInset = f32x4.splat(<f32>(halfWidth * (1 - halfTurnCosine)));
  let listEnd = touchedEnd;

  for (
    let y = floorOf(most(atY - reach, <f64>windowTop)),
      bottom = ceilOf(least(atY + reach, <f64>windowBottom));
    y < bottom;
    y++
  ) {
    const start = floorOf(most(atX - reach, <f64>rowStart(y)));
    const end = ceilOf(least(atX + reach, <f64>rowEnd(y)));
    const downs = f32x4.splat(<f32>(<f64>y + 0.5 - atY));
    for (let x = start & ~3; x < end; x += 4) {
      const rights = centresFrom(x, <f32>atX);
      const inWedge = v128.and(
        f32x4.gt(dot(rights, downs, inX, inY), f32x4.splat(-OVERLAP)),
        f32x4.lt(dot(rights, downs, outX, outY), f32x4.splat(OVERLAP)),
      );
      let distance = f32x4.pmax(
        f32x4.abs(dot(rights, downs, -inY, inX)),
        f32x4.abs(dot(rights, downs, -outY, outX)),
      );
      if (join == BEVEL_JOIN)
        distance = f32x4.pmax(
          distance,
          f32x4.add(dot(rights, downs, (inX - outX) / apart, (inY - outY) / apart), bevelInset),
        );
      if (join == ROUND_JOIN)
        distance = f32x4.sqrt(f32x4.add(f32x4.mul(rights, rights), f32x4.mul(downs, downs)));
      const depth = f32x4.pmin(f32x4.sub(f32x4.splat(<f32>radius), distance), f32x4.splat(peak));
      listEnd = deepen(x, y, keptBetween(v128.and(depth, inWedge), x, start, end), listEnd);
    }
  }
  setTouchedEnd(listEnd);
}

/** How far the pixels of a block are to the right of the line through two points. */
// inline
function rightOf(x: i32, y: i32, x0: f64, y0: f64, x1: f64, y1: f64): v128 {
  const length = sqrt<f64>((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  return dot(
    centresFrom(x, <f32>x0),
    f32x4.splat(<f32>(<f64>y + 0.5 - y0)),
    (y0 - y1) / length,
    (x1 - x0) / length,
  );
}

export function addTriangle(x0: f64, y0: f64, x1: f64, y1: f64, x2: f64, y2: f64): void {
  if ((x1 - x0) * (y2 - y0) < (x2 - x0) * (y1 - y0)) {
    addTriangle(x0, y0, x2, y2, x1, y1);
    return;
  }
  const left = least(x0, least(x1, x2));
  const top = least(y0, least(y1, y2));
  const right = most(x0, most(x1, x2));
  const bottom = most(y0, most(y1, y2));
  if (missesWindow(left, top, right, bottom)) return;
  let listEnd = touchedEnd;
  for (
    let y = floorOf(most(top, <f64>windowTop));
    y < ceilOf(least(bottom, <f64>windowBottom));
    y++
  ) {
    const start = floorOf(most(left, <f64>rowStart(y)));
    const end = ceilOf(least(right, <f64>rowEnd(y)));
    for (let x = start & ~3; x < end; x += 4) {
      const inside = f32x4.pmin(
        rightOf(x, y, x0, y0, x1, y1),
        f32x4.pmin(rightOf(x, y, x1, y1, x2, y2), rightOf(x, y, x2, y2, x0, y0)),
      );
      listEnd = deepen(
        x,
        y,
        keptBetween(f32x4.add(inside, f32x4.splat(0.5)), x, start, end),
        listEnd,
      );
    }
  }
  setTouchedEnd(listEnd);
}
