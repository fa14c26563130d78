// The first half of a fill. Each edge adds to the pixels that it crosses the change that it makes to their coverage,
// so that a running sum along a row gives every pixel's exact area. The sums are integers, so they cancel exactly.

import {
  ceilOf,
  floorOf,
  least,
  marks,
  most,
  nearestOf,
  noteRows,
  windowBottom,
  windowLeft,
  windowRight,
  windowTop,
  scratch,
} from './canvas';

/** A whole pixel's area. */
export const ONE: i32 = 1 << 16;

/** The pixels that the sums cover. They lie packed at the start of the scratch plane, so a small shape stays in the cache. */
export let areaLeft: i32 = 0;
export let areaTop: i32 = 0;
let areaRight: i32 = 0;
export let areaBottom: i32 = 0;
export let areaRowBytes: i32 = 0;

/** Sums the rings whose x, y pairs are at `vertices`, each ending at a count in `ends`. It is false if nothing is in the window. */
export function sumArea(vertices: usize, ends: usize, ringCount: i32): bool {
  const last = vertices + (load<i32>(ends + ((ringCount - 1) << 2)) << 4);
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  for (let at = vertices; at < last; at += 16) {
    low = f64x2.pmin(low, v128.load(at));
    high = f64x2.pmax(high, v128.load(at));
  }
  const left = most(f64x2.extract_lane(low, 0), <f64>windowLeft);
  const top = most(f64x2.extract_lane(low, 1), <f64>windowTop);
  const right = least(f64x2.extract_lane(high, 0), <f64>windowRight);
  const bottom = least(f64x2.extract_lane(high, 1), <f64>windowBottom);
  if (!(left < right && top < bottom)) return false;

  areaLeft = floorOf(left) & ~3;
  areaTop = floorOf(top);
  areaRight = ceilOf(right);
  areaBottom = ceilOf(bottom);
  areaRowBytes = ((areaRight - areaLeft + 5) & ~3) << 2;

  noteRows(areaTop, areaBottom);

  const origin = f64x2(<f64>areaLeft, <f64>areaTop);
  const size = f64x2(<f64>(areaRight - areaLeft), <f64>(areaBottom - areaTop));
  const isWhole = i64x2.all_true(
    v128.and(f64x2.ge(low, origin), f64x2.le(f64x2.sub(high, origin), size)),
  );
  let at = vertices;
  for (let ring = 0; ring < ringCount; ring++) {
    const end = vertices + (load<i32>(ends + (ring << 2)) << 4);
    let x0 = load<f64>(end - 16) - <f64>areaLeft;
    let y0 = load<f64>(end - 8) - <f64>areaTop;
    for (; at < end; at += 16) {
      const x1 = load<f64>(at) - <f64>areaLeft;
      const y1 = load<f64>(at, 8) - <f64>areaTop;
      if (isWhole) addEdge(x0, y0, x1, y1);
      else addClippedEdge(x0, y0, x1, y1, f64x2.extract_lane(size, 0), f64x2.extract_lane(size, 1));
      x0 = x1;
      y0 = y1;
    }
  }
  return true;
}

/** What is above or below is dropped. What is to the left or right is pressed flat against that side, where it still counts. */
function addClippedEdge(x0: f64, y0: f64, x1: f64, y1: f64, right: f64, bottom: f64): void {
  const fromY = least(most(y0, 0), bottom);
  const toY = least(most(y1, 0), bottom);
  if (!(fromY < toY || fromY > toY)) return;
  const slope = (x1 - x0) / (y1 - y0);
  const fromX = fromY == y0 ? x0 : x0 + (fromY - y0) * slope;
  const toX = toY == y1 ? x1 : x0 + (toY - y0) * slope;
  if (isNaN(fromX + toX)) return;
  const enterX = least(most(fromX, 0), right);
  const leaveX = least(most(toX, 0), right);
  if (enterX == leaveX || (enterX == fromX && leaveX == toX)) {
    addEdge(enterX, fromY, leaveX, toY);
    return;
  }
  const enterY = least(most(fromY + (enterX - fromX) / slope, 0), bottom);
  const leaveY = least(most(toY + (leaveX - toX) / slope, 0), bottom);
  addEdge(enterX, fromY, enterX, enterY);
  addEdge(enterX, enterY, leaveX, leaveY);
  addEdge(leaveX, leaveY, leaveX, toY);
}

// inline
function addEdge(x0: f64, y0: f64, x1: f64, y1: f64): void {
  const from = nearestOf(y0 * ONE);
  const to = nearestOf(y1 * ONE);
  if (from >> 16 != to >> 16) addTallEdge(x0, from, x1, to);
  else if (from != to) addWithinRow((from >> 16) * areaRowBytes, x0, x1, to - from);
}

function addTallEdge(x0: f64, from: i32, x1: f64, to: i32): void {
  const sign = to > from ? 1 : -1;
  const top = min(from, to);
  const bottom = max(from, to);
  const topX = to > from ? x0 : x1;
  const bottomX = to > from ? x1 : x0;
  const slope = (bottomX - topX) / <f64>(bottom - top);
  let row = <usize>((top >> 16) * areaRowBytes);
  let x = topX;
  let y = top;
  do {
    const nextY = min((y | (ONE - 1)) + 1, bottom);
    const nextX = nextY == bottom ? bottomX : topX + <f64>(nextY - top) * slope;
    addWithinRow(row, x, nextX, (nextY - y) * sign);
    x = nextX;
    y = nextY;
    row += areaRowBytes;
  } while (y < bottom);
}

/** Shares an edge's `rise` out among the pixels that it passes. Each keeps the part to the edge's right, and the next gets the rest. */
// inline
function addWithinRow(row: usize, x0: f64, x1: f64, rise: i32): void {
  const left = least(x0, x1);
  const right = most(x0, x1);
  let column = floor<f64>(left);
  let cell = row + (nearestOf(column) << 2);
  let x = left;
  let remaining = rise;
  let carried = 0;
  if (right > column + 1) {
    const risePerColumn = <f64>rise / (right - left);
    do {
      const share = remaining - nearestOf((right - column - 1) * risePerColumn);
      const kept = nearestOf(<f64>share * (column + 1 - x) * 0.5);
      addToCell(cell, kept + carried);
      carried = share - kept;
      remaining -= share;
      cell += 4;
      x = column += 1;
    } while (right > column + 1);
  }
  const passedOn = nearestOf(<f64>remaining * ((x + right) * 0.5 - column));
  addToCell(cell, remaining - passedOn + carried);
  addToCell(cell + 4, passedOn);
}

/** `cell` is an offset into the scratch plane. */
// inline
function addToCell(cell: usize, change: i32): void {
  store<i32>(scratch + cell, load<i32>(scratch + cell) + change);
  store<u8>(marks + (cell >> 4), 255);
}
