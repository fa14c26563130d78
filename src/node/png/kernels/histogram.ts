// The distinct colours of a picture, in a hash table with linear probing.
//
// At first an entry holds a colour and the number of its pixels. Once palette.ts has made the
// palette, the colour's index in that takes the place of the count.

import { MAX_ROW_PIXELS, RGBA_BYTES, VECTOR_BYTES } from './sizes';

// An entry is two 32-bit integers. One with a count of 0 is empty.
export const ENTRY_COLOR: usize = 0;
export const ENTRY_COUNT: usize = 4;
const ENTRY_BYTES: i32 = 8;
/** This is set above a palette index, so that an entry with index 0 does not look empty. */
const HAS_INDEX: u32 = 0x100;

const HASH_BITS: i32 = 17;
/** 2³² divided by the golden ratio, near enough, for Fibonacci hashing. */
const HASH_MULTIPLIER: u32 = 0x9e3779b1;
const TABLE_BYTES: i32 = ENTRY_BYTES << HASH_BITS;
const TABLE = memory.data(TABLE_BYTES, VECTOR_BYTES);
/** Counting gives up when the table is half full. */
const MAX_COLORS: i32 = 1 << (HASH_BITS - 1);

/** An item of the entry list is the address of an entry. */
export const LIST_ITEM_BYTES: i32 = 4;
/** The limit is checked only between inputs, so the list has room for one input more. */
const MAX_LIST_ITEMS: i32 = MAX_COLORS + MAX_ROW_PIXELS + 4;
/** Lists the entries that are in use. */
export const ENTRY_LIST = memory.data(MAX_LIST_ITEMS * LIST_ITEM_BYTES, VECTOR_BYTES);

/** Multiplying a byte by this repeats it in all four bytes of an integer. */
const EVERY_BYTE: u32 = 0x01010101;
const PIXELS_PER_VECTOR: i32 = VECTOR_BYTES / RGBA_BYTES;

export let colorCount: i32 = 0;
/** Colours that are the same in these bits count as one. */
let significantBits: u32 = 0;

/** Empties the histogram, and makes it ignore the lowest `droppedBits` of each channel. */
export function startHistogram(droppedBits: i32): void {
  while (colorCount > 0) {
    colorCount--;
    const entry = listedEntry(ENTRY_LIST + colorCount * LIST_ITEM_BYTES);
    store<u64>(entry, 0);
  }

  const droppedInChannel: u32 = (1 << droppedBits) - 1;
  significantBits = ~(droppedInChannel * EVERY_BYTE);
}

/** The entry that an item of the list points to. */
// inline
export function listedEntry(item: usize): usize {
  return <usize>load<u32>(item);
}

/** Replaces an entry's count with its index in the palette. */
// inline
export function setPaletteIndex(entry: usize, index: i32): void {
  store<u32>(entry, HAS_INDEX | index, ENTRY_COUNT);
}

/** A colour's entry, or the empty one where it belongs. */
// inline
function findEntry(color: u32): usize {
  const hash = ((color & significantBits) * HASH_MULTIPLIER) >>> (32 - HASH_BITS);
  let offset = hash * ENTRY_BYTES;
  while (differsFrom(TABLE + offset, color) && load<u32>(TABLE + offset, ENTRY_COUNT) != 0) {
    // After the last entry comes the first.
    offset = (offset + ENTRY_BYTES) & (TABLE_BYTES - 1);
  }
  return TABLE + offset;
}

// inline
function differsFrom(entry: usize, color: u32): bool {
  const differentBits = load<u32>(entry, ENTRY_COLOR) ^ color;
  return (differentBits & significantBits) != 0;
}

/** Counts a run of pixels that have the colour at an address. */
// inline
function countRun(pixel: usize, runLength: u32): void {
  const color = load<u32>(pixel);
  const entry = findEntry(color);
  const countBefore = load<u32>(entry, ENTRY_COUNT);
  if (countBefore == 0) {
    store<u32>(ENTRY_LIST + colorCount * LIST_ITEM_BYTES, <u32>entry);
    colorCount++;
  }

  // Of the colours that count as one, keep the one with a long run, which is a flat fill's.
  if (runLength > countBefore) store<u32>(entry, color, ENTRY_COLOR);
  store<u32>(entry, countBefore + runLength, ENTRY_COUNT);
}

/** Whether the four pixels at an address all have the colour that is in every lane of `colors`. */
// inline
function areAll(pixels: usize, colors: v128): bool {
  return i32x4.all_true(i32x4.eq(v128.load(pixels), colors));
}

/**
 * Counts some RGBA pixels, and returns false if there are too many colours by then. Most of a map
 * is flat colour, so a run of vectors of one colour is counted with one look-up.
 */
export function countPixels(pixels: usize, pixelCount: i32): bool {
  const end = pixels + pixelCount * RGBA_BYTES;
  let pixel = pixels;

  while (pixel + VECTOR_BYTES <= end) {
    const runStart = pixel;
    const runColor = v128.load32_splat(runStart);
    while (pixel + VECTOR_BYTES <= end && areAll(pixel, runColor)) {
      pixel += VECTOR_BYTES;
    }

    if (pixel > runStart) {
      countRun(runStart, <u32>(pixel - runStart) / RGBA_BYTES);
    } else {
      countRun(pixel, 1);
      countRun(pixel + RGBA_BYTES, 1);
      countRun(pixel + 2 * RGBA_BYTES, 1);
      countRun(pixel + 3 * RGBA_BYTES, 1);
      pixel += VECTOR_BYTES;
    }
  }

  for (; pixel < end; pixel += RGBA_BYTES) {
    countRun(pixel, 1);
  }
  return colorCount <= MAX_COLORS;
}

/** The palette index of the colour at an address. */
// inline
function paletteIndex(pixel: usize): u32 {
  const entry = findEntry(load<u32>(pixel));
  return load<u8>(entry, ENTRY_COUNT);
}

/** The palette indexes of the four pixels at an address, as the bytes of one integer. */
// inline
function fourPaletteIndexes(pixels: usize): u32 {
  const isFlat = areAll(pixels, v128.load32_splat(pixels));
  if (isFlat) return paletteIndex(pixels) * EVERY_BYTE;

  const first = paletteIndex(pixels);
  const second = paletteIndex(pixels + RGBA_BYTES);
  const third = paletteIndex(pixels + 2 * RGBA_BYTES);
  const fourth = paletteIndex(pixels + 3 * RGBA_BYTES);
  return first | (second << 8) | (third << 16) | (fourth << 24);
}

/** Writes a byte to `output` for each of some RGBA pixels: its index in the palette. */
export function writePaletteIndexes(pixels: usize, pixelCount: i32, output: usize): void {
  const end = pixels + pixelCount * RGBA_BYTES;
  let pixel = pixels;

  for (; pixel + VECTOR_BYTES <= end; pixel += VECTOR_BYTES) {
    store<u32>(output, fourPaletteIndexes(pixel));
    output += PIXELS_PER_VECTOR;
  }

  for (; pixel < end; pixel += RGBA_BYTES) {
    store<u8>(output, paletteIndex(pixel));
    output++;
  }
}
