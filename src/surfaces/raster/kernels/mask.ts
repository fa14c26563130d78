// The mask, in which a stroke's pieces are gathered so that the stroke is blended only once. It
// holds each pixel's depth (see pen.ts) as a float. Where pieces overlap, the greatest depth wins.
//
// The mask is in the scratch plane, and covers the path box in squares of 4×4 pixels. A square is
// four blocks, from the top down, and fills one cache line. It is worked on with no branch, so a
// line costs the same whichever way it runs.
//
// The squares that have some depth are marked and listed, so that blending visits no others.

import {
  blendColor,
  blendOpaqueColor,
  colorToPair,
  colorTransparency,
  fractionsToCoverage,
} from './blend';
import {
  BLOCK_BYTES,
  keepColumns,
  marks,
  PIXEL_BYTES,
  pixelAddress,
  rowBytes,
  scratch,
} from './canvas';
import { colorAlpha, OPAQUE } from './channels';
import { BOX_IS_EMPTY, boxBottom, boxLeft, boxRight, boxTop, setPathBox } from './clip';
import { ones } from './constants';
import { coveragePerDepth, depthToFractions, gapDepth } from './pen';
import { VERTEX_BYTES } from './vertices';
import { spanEnd, spanStart, windowBottom, windowTop } from './window';

/** The pixels along a side of a square. */
export const SQUARE_SIDE: i32 = 4;
export const SQUARE_BYTES: i32 = SQUARE_SIDE * BLOCK_BYTES;

// An entry in the list is a square's index, in 32 bits, and its left and top, in 16 bits each.
const ENTRY_SQUARE: usize = 0;
const ENTRY_LEFT: usize = 4;
const ENTRY_TOP: usize = 6;
const ENTRY_BYTES: i32 = 8;

let squareListStart: usize = 0;
/** A loop that lists squares keeps a copy of this in a register, and sets it when it is done. */
export let squareListEnd: usize = 0;

let squaresPerRow: i32 = 0;
/** The index that the square of pixel (0, 0) would have. */
let originSquare: i32 = 0;

/** Gives the mask the memory for its list of squares. */
export function setSquareList(list: usize): void {
  squareListStart = list;
  squareListEnd = list;
}

/** Keeps the entries that `listSquare` and `deepenAndList` have added, up to `end`. */
export function setSquareListEnd(end: usize): void {
  squareListEnd = end;
}

/**
 * Starts a stroke that stays within `reach` pixels of some vertices. Returns false if all of that
 * is outside the window.
 */
export function startMask(vertices: usize, vertexCount: i32, reach: f64): bool {
  const end = vertices + vertexCount * VERTEX_BYTES;
  if (setPathBox(vertices, end, reach) == BOX_IS_EMPTY) return false;

  // An odd number keeps a column of squares from falling in the same few sets of the cache.
  const squaresNeeded = toSquares(boxRight - boxLeft + SQUARE_SIDE - 1);
  squaresPerRow = squaresNeeded | 1;
  originSquare = -toSquares(boxTop) * squaresPerRow - toSquares(boxLeft);
  return true;
}

/** Divides by SQUARE_SIDE, rounding down. */
// inline
function toSquares(pixelCount: i32): i32 {
  return pixelCount >> 2;
}

/** Rounds a column or a row down to the first of its square. */
// inline
export function alignToSquare(coordinate: i32): i32 {
  return coordinate & ~(SQUARE_SIDE - 1);
}

/** The index of the square that a pixel is in. */
// inline
export function squareIndex(x: i32, y: i32): i32 {
  return originSquare + toSquares(y) * squaresPerRow + toSquares(x);
}

/** The address of a pixel's depth. */
// inline
export function depthAddress(x: i32, y: i32): usize {
  const square = scratch + squareIndex(x, y) * SQUARE_BYTES;
  const rowInSquare = y & (SQUARE_SIDE - 1);
  const columnInSquare = x & (SQUARE_SIDE - 1);
  return square + rowInSquare * BLOCK_BYTES + columnInSquare * PIXEL_BYTES;
}

/** Whether a pixel has a place in the mask. */
// inline
export function isInMask(x: i32, y: i32): bool {
  // As an unsigned number, a column to the left of the mask is too large.
  return y >= boxTop && y < boxBottom && <u32>(x - boxLeft) < <u32>(squaresPerRow * SQUARE_SIDE);
}

/** Raises the depths of one block of the mask to at least `depth`, and returns what it holds. */
// inline
export function deepenBlock(block: usize, depth: v128): v128 {
  // Compared as integers, floats from 0 up keep their order, and negative ones are below them all.
  const deepest = i32x4.max_s(v128.load(block), depth);
  v128.store(block, deepest);
  return deepest;
}

/**
 * Lists a square, unless it is listed already or `depths` are all 0, and returns the new end of the
 * list. To avoid a branch, the entry is always written, but the end moves only if it counts.
 */
// inline
export function listSquare(square: i32, left: i32, top: i32, depths: v128, listEnd: usize): usize {
  const oldMark = <i32>load<u8>(marks + square);
  const newMark = oldMark | (<i32>v128.any_true(depths));
  store<u8>(marks + square, newMark);

  const leftAndTop = left | (top << 16);
  store<i32>(listEnd, square, ENTRY_SQUARE);
  store<i32>(listEnd, leftAndTop, ENTRY_LEFT);
  return listEnd + (newMark - oldMark) * ENTRY_BYTES;
}

/** Deepens the block that starts at (x, y), lists its square, and returns the list's new end. */
// inline
export function deepenAndList(x: i32, y: i32, depth: v128, listEnd: usize): usize {
  const square = squareIndex(x, y);
  const deepest = deepenBlock(depthAddress(x, y), depth);
  return listSquare(square, x, alignToSquare(y), deepest, listEnd);
}

/** Blends a colour onto the pixels through the mask, and leaves the mask empty. */
export function paintMask(color: u32): void {
  const colorPair = colorToPair(color);
  const transparency = colorTransparency(color);
  const isSolid = colorAlpha(color) == OPAQUE && gapDepth == 0;

  // These are read once, so that they stay in registers.
  const steepness = f32x4.splat(coveragePerDepth);
  const one = ones();
  const stride = <usize>rowBytes;
  const end = squareListEnd;

  let entry = squareListStart;
  if (entry == end) return;
  do {
    const square = load<i32>(entry, ENTRY_SQUARE);
    const left = <i32>load<u16>(entry, ENTRY_LEFT);
    const top = <i32>load<u16>(entry, ENTRY_TOP);
    const depths = scratch + square * SQUARE_BYTES;
    const target = pixelAddress(left, top);
    store<u8>(marks + square, 0);

    if (isSolid && isSquareInWindow(left, top)) {
      paintSolidBlock(depths, target, colorPair, steepness, one);
      paintSolidBlock(depths + BLOCK_BYTES, target + stride, colorPair, steepness, one);
      paintSolidBlock(depths + 2 * BLOCK_BYTES, target + 2 * stride, colorPair, steepness, one);
      paintSolidBlock(depths + 3 * BLOCK_BYTES, target + 3 * stride, colorPair, steepness, one);
    } else {
      paintSquare(depths, target, stride, left, top, colorPair, transparency);
    }
    entry += ENTRY_BYTES;
  } while (entry < end);
  squareListEnd = squareListStart;
}

/** The window is convex, so it holds a square if it holds the square's first and last rows. */
// inline
function isSquareInWindow(left: i32, top: i32): bool {
  const lastRow = top + (SQUARE_SIDE - 1);
  return (
    top >= windowTop &&
    top + SQUARE_SIDE <= windowBottom &&
    left >= max(spanStart(top), spanStart(lastRow)) &&
    left + SQUARE_SIDE <= min(spanEnd(top), spanEnd(lastRow))
  );
}

/** Paints and empties a block in the usual case: opaque, with no gap, and inside the window. */
// inline
function paintSolidBlock(
  depths: usize,
  target: usize,
  colorPair: v128,
  steepness: v128,
  one: v128,
): void {
  const beneath = v128.load(target);
  const fractions = f32x4.pmin(f32x4.mul(v128.load(depths), steepness), one);
  v128.store(target, blendOpaqueColor(beneath, colorPair, fractionsToCoverage(fractions)));
  v128.store(depths, i32x4.splat(0));
}

/** Paints and empties a square, with any colour and pen, where it is in the window. */
// inline
function paintSquare(
  depths: usize,
  target: usize,
  stride: usize,
  left: i32,
  top: i32,
  colorPair: v128,
  transparency: v128,
): void {
  for (let y = top; y < top + SQUARE_SIDE; y++) {
    if (y >= windowTop && y < windowBottom) {
      const beneath = v128.load(target);
      const coverage = fractionsToCoverage(depthToFractions(v128.load(depths)));
      const visibleCoverage = keepColumns(coverage, left, spanStart(y), spanEnd(y));
      v128.store(target, blendColor(beneath, colorPair, transparency, visibleCoverage));
    }
    v128.store(depths, i32x4.splat(0));
    depths += BLOCK_BYTES;
    target += stride;
  }
}
