// The window is the part of the canvas that may be drawn on. It is a box of whole pixels, with a
// span of columns for each of its rows, so that it can take the shape of a rotated tile. Here, as
// in all the kernels, `right`, `bottom` and `end` are one past the last column or row.

// A span is two 32-bit integers. There is one for each row of the canvas.
const SPAN_START: usize = 0;
const SPAN_END: usize = 4;
const SPAN_BYTES: i32 = 8;

export let windowLeft: i32 = 0;
export let windowTop: i32 = 0;
export let windowRight: i32 = 0;
export let windowBottom: i32 = 0;
let spans: usize = 0;

/** Sets the window's box. The spans of its rows must have been written at `newSpans`. */
export function setWindow(left: i32, top: i32, right: i32, bottom: i32, newSpans: usize): void {
  windowLeft = left;
  windowTop = top;
  windowRight = right;
  windowBottom = bottom;
  spans = newSpans;
}

/** Sets a window that is all of its box, and writes the spans of its rows at `newSpans`. */
export function setUprightWindow(
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  newSpans: usize,
): void {
  setWindow(left, top, right, bottom, newSpans);

  // Two rows are written at a time. The spans of rows outside the window are never used.
  const twoSpans = i32x4(left, right, left, right);
  const end = newSpans + bottom * SPAN_BYTES;
  for (let span = newSpans + top * SPAN_BYTES; span < end; span += 2 * SPAN_BYTES) {
    v128.store(span, twoSpans);
  }
}

/** The first column of row `y` that is in the window. */
// inline
export function spanStart(y: i32): i32 {
  return load<i32>(spans + y * SPAN_BYTES, SPAN_START);
}

/** The column after the last of row `y` that is in the window. */
// inline
export function spanEnd(y: i32): i32 {
  return load<i32>(spans + y * SPAN_BYTES, SPAN_END);
}
