// Fills the pixels whose centres are inside some rings, with no smoothing: a scanline fill by the
// nonzero rule.
//
// The scratch plane holds a byte for each pixel of the path box. Wherever an edge crosses the
// middle of a row, it adds its direction to the first pixel on its right. A running sum along the
// row then gives each pixel's winding number. The sum is taken for a strip of 16 pixels at once, so
// a row of a small building is painted with no branch that depends on its shape.

import { blendCovered, colorToPair, colorTransparency } from './blend';
import { BLOCK_BYTES, BLOCK_PIXELS, PIXEL_BYTES, pixelAddress, scratch } from './canvas';
import { colorAlpha, OPAQUE } from './channels';
import { BOX_IS_EMPTY, boxBottom, boxLeft, boxRight, boxTop, setPathBox } from './clip';
import { fullCoverage } from './constants';
import { ceilToInt, clampUpTo } from './math';
import { paintPatternBlock } from './pattern';
import { ringEnd, VERTEX_BYTES, vertexX, vertexY } from './vertices';
import { spanEnd, spanStart } from './window';

/** As in ../../tile-edges.ts, so that a fill that ends on its tile's side leaves no gap there. */
const DECIDING_POINT_PX: f64 = 0.5001;
/** The crossings of a strip fill one vector. */
const STRIP_PIXELS: i32 = 16;
const STRIP_COLUMNS = memory.data<i8>(
  [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
  BLOCK_BYTES,
);

// The kinds of paint.
const SOLID: i32 = 0;
const TRANSLUCENT: i32 = 1;
const PATTERN: i32 = 2;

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

  // An edge to the right of the box needs a byte past the last column. A row is whole strips.
  const rowLength = (boxRight - boxLeft + STRIP_PIXELS) & ~(STRIP_PIXELS - 1);
  let vertex = vertices;
  for (let ring = 0; ring < ringCount; ring++) {
    const endOfRing = ringEnd(vertices, ringEnds, ring);
    if (vertex < endOfRing) addRing(vertex, endOfRing, rowLength);
    vertex = endOfRing;
  }

  // Each call is compiled for its own kind of paint.
  if (usesPattern) paintRows(rowLength, color, PATTERN);
  else if (colorAlpha(color) == OPAQUE) paintRows(rowLength, color, SOLID);
  else paintRows(rowLength, color, TRANSLUCENT);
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

/** Paints the pixels whose winding number is not zero, and leaves the scratch plane zero. */
// inline
function paintRows(rowLength: i32, color: u32, paint: i32): void {
  const colorPair = colorToPair(color);
  const transparency = colorTransparency(color);
  const colors = i32x4.splat(color);
  const zero = i32x4.splat(0);
  const left = boxLeft;
  const right = left + rowLength;
  let strip = scratch;

  for (let y = boxTop; y < boxBottom; y++) {
    const start = spanStart(y);
    const end = spanEnd(y);
    let address = pixelAddress(left, y);
    // The winding number at the end of the last strip, in every lane.
    let carried = zero;

    for (let x = left; x < right; x += STRIP_PIXELS) {
      const crossings = v128.load(strip);
      if (v128.any_true(v128.or(crossings, carried))) {
        v128.store(strip, zero);
        let windings = carried;
        if (v128.any_true(crossings)) {
          windings = i8x16.add(runningSum(crossings), carried);
          carried = splatLastByte(windings);
        }

        let isOutside = i8x16.eq(windings, zero);
        if (x < start || x + STRIP_PIXELS > end) {
          isOutside = v128.or(isOutside, columnsOutside(start - x, end - x));
        }
        paintStrip(x, y, address, isOutside, colors, colorPair, transparency, paint);
      }
      strip += STRIP_PIXELS;
      address += STRIP_PIXELS * PIXEL_BYTES;
    }
  }
}

/** Gives each byte the sum of itself and all those before it. */
// inline
function runningSum(bytes: v128): v128 {
  // Three steps sum each half, and then the first half's total is added to the second.
  let sums = i8x16.add(bytes, i64x2.shl(bytes, 8));
  sums = i8x16.add(sums, i64x2.shl(sums, 16));
  sums = i8x16.add(sums, i64x2.shl(sums, 32));
  const firstTotal = i8x16.splat(i8x16.extract_lane_s(sums, 7));
  return i8x16.add(sums, v128.shuffle<i64>(i32x4.splat(0), firstTotal, 0, 2));
}

// inline
function splatLastByte(bytes: v128): v128 {
  return i8x16.splat(i8x16.extract_lane_s(bytes, 15));
}

/** A mask of the columns of a strip that are before `start`, or from `end` on. */
// inline
function columnsOutside(start: i32, end: i32): v128 {
  const columns = v128.load(STRIP_COLUMNS);
  const starts = i8x16.splat(<i8>max(0, min(STRIP_PIXELS, start)));
  const ends = i8x16.splat(<i8>max(0, min(STRIP_PIXELS, end)));
  return v128.or(i8x16.lt_s(columns, starts), i8x16.ge_s(columns, ends));
}

/** Paints the four blocks of a strip. `isOutside` has a byte for each pixel. */
// inline
function paintStrip(
  x: i32,
  y: i32,
  address: usize,
  isOutside: v128,
  colors: v128,
  colorPair: v128,
  transparency: v128,
  paint: i32,
): void {
  if (paint == SOLID && !v128.any_true(isOutside)) {
    v128.store(address, colors);
    v128.store(address, colors, BLOCK_BYTES);
    v128.store(address, colors, 2 * BLOCK_BYTES);
    v128.store(address, colors, 3 * BLOCK_BYTES);
    return;
  }

  const leftHalf = i16x8.extend_low_i8x16_s(isOutside);
  const rightHalf = i16x8.extend_high_i8x16_s(isOutside);
  const first = i32x4.extend_low_i16x8_s(leftHalf);
  const second = i32x4.extend_high_i16x8_s(leftHalf);
  const third = i32x4.extend_low_i16x8_s(rightHalf);
  const fourth = i32x4.extend_high_i16x8_s(rightHalf);

  if (paint == PATTERN) {
    paintPatternInside(x, y, first);
    paintPatternInside(x + BLOCK_PIXELS, y, second);
    paintPatternInside(x + 2 * BLOCK_PIXELS, y, third);
    paintPatternInside(x + 3 * BLOCK_PIXELS, y, fourth);
  } else {
    paintBlock(address, first, colors, colorPair, transparency, paint);
    paintBlock(address + BLOCK_BYTES, second, colors, colorPair, transparency, paint);
    paintBlock(address + 2 * BLOCK_BYTES, third, colors, colorPair, transparency, paint);
    paintBlock(address + 3 * BLOCK_BYTES, fourth, colors, colorPair, transparency, paint);
  }
}

function paintPatternInside(x: i32, y: i32, isOutside: v128): void {
  if (!i32x4.all_true(isOutside)) paintPatternBlock(x, y, v128.andnot(fullCoverage(), isOutside));
}

// inline
function paintBlock(
  address: usize,
  isOutside: v128,
  colors: v128,
  colorPair: v128,
  transparency: v128,
  paint: i32,
): void {
  const beneath = v128.load(address);
  const painted = paint == SOLID ? colors : blendCovered(beneath, colorPair, transparency);
  v128.store(address, v128.bitselect(beneath, painted, isOutside));
}
