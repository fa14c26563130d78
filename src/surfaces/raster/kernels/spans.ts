// Fills the pixels whose centres are inside some rings, with no smoothing: a scanline fill by the
// nonzero rule.
//
// The scratch plane holds a byte for each pixel of the path box. Wherever an edge crosses the
// middle of a row, it adds its direction to the first pixel on its right. A running sum along the
// row then gives the winding number, and each span in which that is not zero is painted in one go.

import { blendCovered, colorToPair, colorTransparency } from './blend';
import {
  BLOCK_BYTES,
  BLOCK_PIXELS,
  firstLanes,
  PIXEL_BYTES,
  pixelAddress,
  scratch,
} from './canvas';
import { colorAlpha, OPAQUE } from './channels';
import { BOX_IS_EMPTY, boxBottom, boxLeft, boxRight, boxTop, setPathBox } from './clip';
import { fullCoverage } from './constants';
import { ceilToInt, clampUpTo } from './math';
import { paintPatternBlock } from './pattern';
import { ringEnd, VERTEX_BYTES, vertexX, vertexY } from './vertices';
import { spanEnd, spanStart } from './window';

/** As in ../../tile-edges.ts, so that a fill that ends on its tile's side leaves no gap there. */
const DECIDING_POINT_PX: f64 = 0.5001;
/** The crossings are searched this many at a time, which is one vector. */
const CROSSINGS_PER_BATCH: i32 = 16;

/** Fills rings, which are given as for `accumulateArea`, with a colour or else with the pattern. */
export function fillSpans(
  vertices: usize,
  ringEnds: usize,
  ringCount: i32,
  color: u32,
  usesPattern: bool,
): void {
  const end = ringEnd(vertices, ringEnds, ringCount - 1);
  if (setPathBox(vertices, end, 0) == BOX_IS_EMPTY) return;

  // An edge to the right of the box needs a byte past the last column.
  const rowLength = boxRight - boxLeft + 1;
  let vertex = vertices;
  for (let ring = 0; ring < ringCount; ring++) {
    const endOfRing = ringEnd(vertices, ringEnds, ring);
    if (vertex < endOfRing) addRing(vertex, endOfRing, rowLength);
    vertex = endOfRing;
  }
  paintCrossings(rowLength, color, usesPattern);
}

/** Adds the crossings of the ring from the vertex `first` up to `end`. */
// inline
function addRing(first: usize, end: usize, rowLength: i32): void {
  // Measured from here, the pixels' deciding points are at whole numbers.
  const originX = <f64>boxLeft + DECIDING_POINT_PX;
  const originY = <f64>boxTop + DECIDING_POINT_PX;
  const width = <f64>(boxRight - boxLeft);
  const height = <f64>(boxBottom - boxTop);

  // The first edge closes the ring: it runs from the last vertex to the first.
  let x0 = vertexX(end - VERTEX_BYTES) - originX;
  let y0 = vertexY(end - VERTEX_BYTES) - originY;
  let row0 = ceilToInt(clampUpTo(y0, height));

  for (let vertex = first; vertex < end; vertex += VERTEX_BYTES) {
    const x1 = vertexX(vertex) - originX;
    const y1 = vertexY(vertex) - originY;
    const row1 = ceilToInt(clampUpTo(y1, height));

    if (row0 != row1) {
      const direction = row1 > row0 ? 1 : -1;
      const xPerY = (x1 - x0) / (y1 - y0);
      const endRow = max(row0, row1);
      let row = min(row0, row1);
      do {
        const x = x0 + (<f64>row - y0) * xPerY;
        const crossing = scratch + row * rowLength + ceilToInt(clampUpTo(x, width));
        store<i8>(crossing, load<i8>(crossing) + direction);
        row++;
      } while (row < endRow);
    }
    x0 = x1;
    y0 = y1;
    row0 = row1;
  }
}

/** Paints the spans between the crossings, and leaves the scratch plane zero. */
// inline
function paintCrossings(rowLength: i32, color: u32, usesPattern: bool): void {
  const colorPair = colorToPair(color);
  const transparency = colorTransparency(color);
  const zero = i32x4.splat(0);
  const crossings = scratch;
  const count = rowLength * (boxBottom - boxTop);

  let y = boxTop;
  let rowStart = 0;
  let winding = 0;
  let previous = 0;

  for (let batch = 0; batch < count; batch += CROSSINGS_PER_BATCH) {
    let found = i8x16.bitmask(i8x16.ne(v128.load(crossings + batch), zero));
    if (found == 0) continue;

    do {
      const index = batch + ctz(found);
      // Every row's crossings add up to zero, so a span never runs on into the next row.
      if (<u8>winding != 0) {
        while (index >= rowStart + rowLength) {
          rowStart += rowLength;
          y++;
        }
        const start = max(boxLeft + previous - rowStart, spanStart(y));
        const end = min(boxLeft + index - rowStart, spanEnd(y));
        if (usesPattern) paintPatternSpan(start, end, y);
        else paintColorSpan(start, end, y, color, colorPair, transparency);
      }
      winding += load<i8>(crossings + index);
      previous = index;
      found &= found - 1;
    } while (found != 0);
    v128.store(crossings + batch, zero);
  }
}

function paintPatternSpan(start: i32, end: i32, y: i32): void {
  for (let x = start; x < end; x += BLOCK_PIXELS) {
    paintPatternBlock(x, y, v128.and(fullCoverage(), firstLanes(end - x)));
  }
}

/** Paints four pixels at a time from `start`. Of the last four, only those before `end` change. */
// inline
function paintColorSpan(
  start: i32,
  end: i32,
  y: i32,
  color: u32,
  colorPair: v128,
  transparency: v128,
): void {
  if (start >= end) return;

  let address = pixelAddress(start, y);
  const endAddress = pixelAddress(end, y);
  if (colorAlpha(color) == OPAQUE) {
    const block = i32x4.splat(color);
    for (; address + BLOCK_BYTES < endAddress; address += BLOCK_BYTES) {
      v128.store(address, block);
    }
  } else {
    for (; address + BLOCK_BYTES < endAddress; address += BLOCK_BYTES) {
      v128.store(address, blendCovered(v128.load(address), colorPair, transparency));
    }
  }

  const pixelsLeft = <i32>((endAddress - address) / PIXEL_BYTES);
  const isInSpan = firstLanes(pixelsLeft);
  const beneath = v128.load(address);
  const blended = blendCovered(beneath, colorPair, transparency);
  v128.store(address, v128.bitselect(blended, beneath, isInSpan));
}
