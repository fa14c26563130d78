// The planes that the kernels work on. Each has four bytes a pixel.
// Four pixels in a row make a block, which is one vector.

import { centres, columns, ones } from './constants';

/** Premultiplied RGBA. */
export let pixels: usize = 0;
/** Area sums for a fill, or depths for a stroke. Whoever uses it leaves it zero. */
export let scratch: usize = 0;
/** A byte for each block or square of the scratch plane, set where that has been written on. It too is left zero. */
export let marks: usize = 0;
export let rowBytes: i32 = 0;
export let width: i32 = 0;
export let height: i32 = 0;

/** Nothing is drawn outside the window: a box, and for each of its rows a first and a past-the-last column. */
export let windowLeft: i32 = 0;
export let windowTop: i32 = 0;
export let windowRight: i32 = 0;
export let windowBottom: i32 = 0;
let windowRows: usize = 0;

export function setCanvas(
  newWidth: i32,
  newHeight: i32,
  newRowBytes: i32,
  newScratch: usize,
  newMarks: usize,
): void {
  marks = newMarks;
  width = newWidth;
  height = newHeight;
  rowBytes = newRowBytes;
  scratch = newScratch;
}

export function setTarget(plane: usize): void {
  pixels = plane;
}

export function setWindow(left: i32, top: i32, right: i32, bottom: i32, rows: usize): void {
  windowLeft = left;
  windowTop = top;
  windowRight = right;
  windowBottom = bottom;
  windowRows = rows;
}

/** The rows that have been drawn on, so that a small group costs only its own rows. */
let drawnTop: i32 = 0;
let drawnBottom: i32 = 0;

export function setDrawnRows(top: i32, bottom: i32): void {
  drawnTop = top;
  drawnBottom = bottom;
}

export function firstDrawnRow(): i32 {
  return drawnTop;
}

export function drawnRowsEnd(): i32 {
  return drawnBottom;
}

// inline
export function noteRows(top: i32, bottom: i32): void {
  drawnTop = min(drawnTop, top);
  drawnBottom = max(drawnBottom, bottom);
}

// inline
export function rowStart(y: i32): i32 {
  return load<i32>(windowRows + (y << 3));
}

// inline
export function rowEnd(y: i32): i32 {
  return load<i32>(windowRows + (y << 3), 4);
}

/** The block at `x`, with zero in the lanes that are not from `start` up to `end`. */
// inline
export function keptBetween(block: v128, x: i32, start: i32, end: i32): v128 {
  if (x >= start && x + 4 <= end) return block;
  const lanes = i32x4.add(i32x4.splat(x), columns());
  return v128.and(
    block,
    v128.and(i32x4.ge_s(lanes, i32x4.splat(start)), i32x4.lt_s(lanes, i32x4.splat(end))),
  );
}

/** The x of the four pixel centres of the block at `x`, less `origin`. */
// inline
export function centresFrom(x: i32, origin: f32): v128 {
  return f32x4.add(f32x4.splat(<f32>x - origin), centres());
}

// WebAssembly's own float to integer conversion and its min and max check for NaN, which costs more than the work.

/** Rounds to the nearest integer by adding a number so large that the fraction drops off. */
// inline
export function nearestOf(value: f64): i32 {
  return <i32>reinterpret<i64>(value + 6755399441055744.0);
}

// inline
export function floorOf(value: f64): i32 {
  return nearestOf(floor<f64>(value));
}

// inline
export function ceilOf(value: f64): i32 {
  return nearestOf(ceil<f64>(value));
}

// inline
export function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

// inline
export function most(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

// inline
export function clampToUnit(values: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, f32x4.splat(0)), ones());
}

export function clear(color: u32): void {
  const end = pixels + <usize>(height * rowBytes);
  const block = i32x4.splat(color);
  for (let at = pixels; at < end; at += 16) v128.store(at, block);
}
