// The memory that the kernels draw on. ../canvas.ts allocates it.
//
// A plane is a picture with four bytes a pixel, row after row. Four pixels side by side make a
// block, which is one SIMD vector with a pixel in each lane. Rows are padded to whole blocks.

import { columnCenters, columnIndexes } from './constants';

export const PIXEL_BYTES: i32 = 4;
export const BLOCK_PIXELS: i32 = 4;
export const BLOCK_BYTES: i32 = BLOCK_PIXELS * PIXEL_BYTES;

/** The plane that is being drawn on, as premultiplied RGBA. */
export let pixels: usize = 0;
/** A plane for a fill's area sums or a stroke's mask. Whichever uses it leaves it all zero. */
export let scratch: usize = 0;
/**
 * A byte for each block (in a fill) or square (in a stroke) of the scratch plane, which is set once
 * that has been written to. These too are left all zero.
 */
export let marks: usize = 0;

/** From one row of a plane to the next. */
export let rowBytes: i32 = 0;
export let canvasWidth: i32 = 0;
export let canvasHeight: i32 = 0;

/** Gives the kernels the size of the picture, and their working memory. */
export function setCanvas(
  width: i32,
  height: i32,
  newRowBytes: i32,
  newScratch: usize,
  newMarks: usize,
): void {
  canvasWidth = width;
  canvasHeight = height;
  rowBytes = newRowBytes;
  scratch = newScratch;
  marks = newMarks;
}

/** Chooses the plane to draw on. */
export function setTarget(plane: usize): void {
  pixels = plane;
}

/** The bytes from the start of a plane to a pixel. */
// inline
export function pixelOffset(x: i32, y: i32): usize {
  return y * rowBytes + x * PIXEL_BYTES;
}

/** The address of a pixel in the plane that is being drawn on. */
// inline
export function pixelAddress(x: i32, y: i32): usize {
  return pixels + y * rowBytes + x * PIXEL_BYTES;
}

/** Rounds a column down to the first of its block. */
// inline
export function alignToBlock(x: i32): i32 {
  return x & ~(BLOCK_PIXELS - 1);
}

/** Zeroes the lanes of the block at column `x` that are before `start`, or from `end` on. */
// inline
export function keepColumns(block: v128, x: i32, start: i32, end: i32): v128 {
  if (x >= start && x + BLOCK_PIXELS <= end) return block;

  const columns = i32x4.add(i32x4.splat(x), columnIndexes());
  const isFromStart = i32x4.ge_s(columns, i32x4.splat(start));
  const isBeforeEnd = i32x4.lt_s(columns, i32x4.splat(end));
  return v128.and(block, v128.and(isFromStart, isBeforeEnd));
}

/** A mask of a block's first `count` lanes, or of all if that is four or more. */
// inline
export function firstLanes(count: i32): v128 {
  return i32x4.lt_s(columnIndexes(), i32x4.splat(count));
}

/** How far the four pixel centres of the block at column `x` are to the right of `originX`. */
// inline
export function columnOffsets(x: i32, originX: f64): v128 {
  return f32x4.add(f32x4.splat(<f32>x - <f32>originX), columnCenters());
}

/** The coordinate of the centre of a column or a row. */
// inline
export function pixelCenter(index: i32): f64 {
  return <f64>index + 0.5;
}
