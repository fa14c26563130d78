// The range of rows that have been drawn on, so that a small group costs only its own rows to
// composite and to erase.

let drawnTop: i32 = 0;
let drawnBottom: i32 = 0;

/** Replaces the range. With `top` below `bottom`, it is empty. */
export function setDrawnRows(top: i32, bottom: i32): void {
  drawnTop = top;
  drawnBottom = bottom;
}

/** The first row that has been drawn on. */
export function drawnRowsTop(): i32 {
  return drawnTop;
}

/** The row after the last that has been drawn on. */
export function drawnRowsBottom(): i32 {
  return drawnBottom;
}

/** Widens the range to take in some more rows. */
// inline
export function extendDrawnRows(top: i32, bottom: i32): void {
  drawnTop = min(drawnTop, top);
  drawnBottom = max(drawnBottom, bottom);
}
