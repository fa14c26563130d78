// Turns a row of RGBA pixels into the bytes that a PNG holds for it.

import { writePaletteIndexes } from './histogram';
import { FILTER_TYPE_BYTES, INDEXED_BYTES, RGB_BYTES, VECTOR_BYTES } from './sizes';

// PNG's filter types. With "Sub", each pixel is stored as its difference from the one before.
const FILTER_NONE: u8 = 0;
const FILTER_SUB: u8 = 1;

/** Four pixels without their alphas. */
const RGB_VECTOR_BYTES: i32 = 4 * RGB_BYTES;

/**
 * Packs the pixels at `input` into the `rowBytes` at `row`. It works on four pixels at a time, so
 * it may read and write up to a vector past the ends.
 */
export function packRow(
  input: usize,
  row: usize,
  rowBytes: i32,
  pixelBytes: i32,
  isFiltered: bool,
): void {
  store<u8>(row, isFiltered ? FILTER_SUB : FILTER_NONE);
  let target = row + FILTER_TYPE_BYTES;
  if (pixelBytes == INDEXED_BYTES) {
    writePaletteIndexes(input, rowBytes - FILTER_TYPE_BYTES, target);
    return;
  }

  const isRgb = pixelBytes == RGB_BYTES;
  const targetStep = isRgb ? RGB_VECTOR_BYTES : VECTOR_BYTES;
  const end = row + rowBytes;
  let previous = i32x4.splat(0);
  while (target < end) {
    const pixels = v128.load(input);
    const filtered = isFiltered ? subtractLeftNeighbours(pixels, previous) : pixels;
    v128.store(target, isRgb ? moveAlphasToEnd(filtered) : filtered);
    previous = pixels;
    input += VECTOR_BYTES;
    target += targetStep;
  }
}

/** Takes from each of four pixels the one to its left. `previous` is the four before these. */
// inline
function subtractLeftNeighbours(pixels: v128, previous: v128): v128 {
  const leftNeighbours = v128.shuffle<i32>(previous, pixels, 3, 4, 5, 6);
  return i8x16.sub(pixels, leftNeighbours);
}

/** Puts four pixels' RGB bytes together, and their alphas last, for the next store to overwrite. */
// inline
function moveAlphasToEnd(pixels: v128): v128 {
  return i8x16.shuffle(pixels, pixels, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 3, 7, 11, 15);
}
