// The first half of a fill: signed-area accumulation.
//
// The scratch plane holds a cell, a 32-bit integer, for each pixel of the path box. A cell says how
// much more of its pixel is covered than of the pixel to its left. An edge adds to the cells that
// it crosses, with a sign that depends on whether it runs down or up, so a running sum along a row
// gives each pixel's exact area. The sums are integers, so they cancel exactly. Each block that is
// written to is marked, so that fill.ts can skip the rest.
//
// Edges are measured from the top left of the path box. Their x is a double. Their y becomes a
// fixed-point integer, in which a row is FULL_AREA high.

import { alignToBlock, BLOCK_BYTES, BLOCK_PIXELS, marks, scratch } from './canvas';
import {
  BOX_HOLDS_PATH,
  BOX_IS_EMPTY,
  boxBottom,
  boxLeft,
  boxRight,
  boxTop,
  setPathBox,
} from './clip';
import { fastMax, fastMin, roundToInt } from './math';
import { ringEnd, VERTEX_BYTES, vertexX, vertexY } from './vertices';

const FRACTION_BITS: i32 = 16;
/** The area of a whole pixel. */
export const FULL_AREA: i32 = 1 << FRACTION_BITS;

export const CELL_BYTES: i32 = 4;
/** An edge on the right side of the path box writes to this many cells past it. */
const SPARE_CELLS: i32 = 2;
/** The value of a block's mark. fill.ts reads its top bit. */
const MARKED: u8 = 255;

/** From one row of cells to the next. It is a whole number of blocks. */
export let cellRowBytes: i32 = 0;

/** The number of blocks in a row of cells. */
// inline
export function cellBlocksPerRow(): i32 {
  return <i32>(<u32>cellRowBytes / BLOCK_BYTES);
}

/**
 * Sets the path box, and adds the edges of some rings to its cells. `ringEnds` holds, for each
 * ring, the number of vertices up to its end. Returns false if nothing is in the window.
 */
export function accumulateArea(vertices: usize, ringEnds: usize, ringCount: i32): bool {
  const fit = setPathBox(vertices, ringEnd(vertices, ringEnds, ringCount - 1), 0);
  if (fit == BOX_IS_EMPTY) return false;

  const width = boxRight - boxLeft;
  const height = boxBottom - boxTop;
  cellRowBytes = alignToBlock(width + SPARE_CELLS + BLOCK_PIXELS - 1) * CELL_BYTES;

  const needsClipping = fit != BOX_HOLDS_PATH;
  let vertex = vertices;
  for (let ring = 0; ring < ringCount; ring++) {
    // The first edge closes the ring: it runs from the last vertex to the first.
    const end = ringEnd(vertices, ringEnds, ring);
    let x0 = vertexX(end - VERTEX_BYTES) - <f64>boxLeft;
    let y0 = vertexY(end - VERTEX_BYTES) - <f64>boxTop;

    for (; vertex < end; vertex += VERTEX_BYTES) {
      const x1 = vertexX(vertex) - <f64>boxLeft;
      const y1 = vertexY(vertex) - <f64>boxTop;
      if (needsClipping) addClippedEdge(x0, y0, x1, y1, <f64>width, <f64>height);
      else addEdge(x0, y0, x1, y1);
      x0 = x1;
      y0 = y1;
    }
  }
  return true;
}

/** Keeps a value between 0 and `limit`, but lets NaN through, so that its edge can be dropped. */
// inline
function clampKeepingNaN(value: f64, limit: f64): f64 {
  return fastMin(fastMax(value, 0), limit);
}

/**
 * Adds an edge that may leave the path box. What is above or below the box is dropped. What is to
 * its left or right is pressed flat against that side, where it still counts towards the sums.
 */
function addClippedEdge(x0: f64, y0: f64, x1: f64, y1: f64, width: f64, height: f64): void {
  // Cut the edge at the top and the bottom. With `!=`, a NaN would pass the test.
  const fromY = clampKeepingNaN(y0, height);
  const toY = clampKeepingNaN(y1, height);
  const hasHeight = fromY < toY || fromY > toY;
  if (!hasHeight) return;

  const xPerY = (x1 - x0) / (y1 - y0);
  const fromX = fromY == y0 ? x0 : x0 + (fromY - y0) * xPerY;
  const toX = toY == y1 ? x1 : x0 + (toY - y0) * xPerY;
  if (isNaN(fromX + toX)) return;

  // An edge that is upright once pressed, or that crosses neither side, stays in one piece.
  const enterX = clampKeepingNaN(fromX, width);
  const leaveX = clampKeepingNaN(toX, width);
  if (enterX == leaveX || (enterX == fromX && leaveX == toX)) {
    addEdge(enterX, fromY, leaveX, toY);
    return;
  }

  // Any other runs along a side until it enters, crosses the box, and runs along a side again.
  const enterY = clampKeepingNaN(fromY + (enterX - fromX) / xPerY, height);
  const leaveY = clampKeepingNaN(toY + (leaveX - toX) / xPerY, height);
  addEdge(enterX, fromY, enterX, enterY);
  addEdge(enterX, enterY, leaveX, leaveY);
  addEdge(leaveX, leaveY, leaveX, toY);
}

/** Adds an edge that is inside the path box. */
// inline
function addEdge(x0: f64, y0: f64, x1: f64, y1: f64): void {
  const fixedY0 = roundToInt(y0 * FULL_AREA);
  const fixedY1 = roundToInt(y1 * FULL_AREA);
  const row0 = fixedY0 >> FRACTION_BITS;
  const row1 = fixedY1 >> FRACTION_BITS;

  if (row0 != row1) {
    addEdgeAcrossRows(x0, fixedY0, x1, fixedY1);
  } else if (fixedY0 != fixedY1) {
    addEdgeWithinRow(row0 * cellRowBytes, x0, x1, fixedY1 - fixedY0);
  }
}

/** Cuts an edge into a piece for each row, from the top down, and adds those. */
function addEdgeAcrossRows(x0: f64, fixedY0: i32, x1: f64, fixedY1: i32): void {
  const runsDown = fixedY1 > fixedY0;
  const sign = runsDown ? 1 : -1;
  const top = min(fixedY0, fixedY1);
  const bottom = max(fixedY0, fixedY1);
  const topX = runsDown ? x0 : x1;
  const bottomX = runsDown ? x1 : x0;
  const xPerY = (bottomX - topX) / <f64>(bottom - top);

  let rowOffset = <usize>((top >> FRACTION_BITS) * cellRowBytes);
  let x = topX;
  let y = top;
  do {
    const nextRowTop = (y | (FULL_AREA - 1)) + 1;
    const nextY = min(nextRowTop, bottom);
    const nextX = nextY == bottom ? bottomX : topX + <f64>(nextY - top) * xPerY;
    addEdgeWithinRow(rowOffset, x, nextX, (nextY - y) * sign);
    x = nextX;
    y = nextY;
    rowOffset += cellRowBytes;
  } while (y < bottom);
}

/**
 * Shares out an edge's signed, fixed-point `height` among the pixels that it passes, from left to
 * right. Of each pixel's share, its own cell gets the area to the right of the edge, and the next
 * cell gets the rest.
 */
// inline
function addEdgeWithinRow(rowOffset: usize, x0: f64, x1: f64, height: i32): void {
  const left = fastMin(x0, x1);
  const right = fastMax(x0, x1);
  let column = floor<f64>(left);
  let cellOffset = rowOffset + roundToInt(column) * CELL_BYTES;
  let x = left;
  let remainingHeight = height;
  let carried = 0;

  // In each pixel but the last, the edge leaves by the right side, and cuts off a triangle.
  if (right > column + 1) {
    const heightPerColumn = <f64>height / (right - left);
    do {
      const heightFurtherRight = roundToInt((right - column - 1) * heightPerColumn);
      const share = remainingHeight - heightFurtherRight;
      const triangle = roundToInt(<f64>share * (column + 1 - x) * 0.5);
      addToCell(cellOffset, triangle + carried);
      carried = share - triangle;
      remainingHeight -= share;
      cellOffset += CELL_BYTES;
      column += 1;
      x = column;
    } while (right > column + 1);
  }

  // In the last pixel, it has a trapezoid on each side.
  const meanWidthOnLeft = (x + right) * 0.5 - column;
  const areaOnLeft = roundToInt(<f64>remainingHeight * meanWidthOnLeft);
  addToCell(cellOffset, remainingHeight - areaOnLeft + carried);
  addToCell(cellOffset + CELL_BYTES, areaOnLeft);
}

/** Adds to the cell at an offset in the scratch plane, and marks its block. */
// inline
function addToCell(cellOffset: usize, change: i32): void {
  const cell = scratch + cellOffset;
  store<i32>(cell, load<i32>(cell) + change);
  store<u8>(marks + cellOffset / BLOCK_BYTES, MARKED);
}
