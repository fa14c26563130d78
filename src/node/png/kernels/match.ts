// Turns rows into tokens by finding repeats (LZ77), a whole pixel at a time.
//
// On a map, the best repeat is nearly always in one of four places, so only those are tried:
//
//   left     the pixel before, which makes a run of one colour
//   above    the same place in the row above
//   pair     the last place where the same two pixels stood
//   single   the last place where the same pixel stood
//
// The last two come from hash tables. All four are compared for one vector, and only a match that
// fills that vector is followed further. The longest wins. With none, the pixel becomes literals.

import { FILTER_TYPE_BYTES, INDEXED_BYTES, RGB_BYTES, RGBA_BYTES, VECTOR_BYTES } from './sizes';
import { clearTable, TABLE_ENTRY_BYTES } from './table';
import { addLiteral, addMatch, MAX_MATCH_BYTES, MIN_MATCH_BYTES } from './tokens';

/** How far back deflate lets a match reach. */
export const WINDOW_BYTES: i32 = 32768;

const HASH_BITS: i32 = 13;
const HASH_ENTRIES: i32 = 1 << HASH_BITS;
/** 2⁶⁴ divided by the golden ratio, for Fibonacci hashing. */
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

// For each hash of two pixels, and of one, the position in the stream where it was last seen.
const PAIR_POSITIONS = memory.data(HASH_ENTRIES * TABLE_ENTRY_BYTES, VECTOR_BYTES);
const SINGLE_POSITIONS = memory.data(HASH_ENTRIES * TABLE_ENTRY_BYTES, VECTOR_BYTES);

// A score packs a match into one integer, so that `max` picks the best with no branch. From the
// highest bits, it holds the length in whole pixels, a preference, and the distance in bytes.
const SCORE_LENGTH_SHIFT: i32 = 18;
const SCORE_PREFERENCE_SHIFT: i32 = 16;
const SCORE_DISTANCE_MASK: i32 = 0xffff;

// Between matches of one length, the kind whose distance takes the fewest bits is preferred.
const LEFT_PREFERENCE: i32 = 3;
const SINGLE_PREFERENCE: i32 = 2;
const PAIR_PREFERENCE: i32 = 1;
const ABOVE_PREFERENCE: i32 = 0;

/** What `equalByteBits` gives when all the bytes are equal. */
const ALL_EQUAL: i32 = 0xffff;
/** 2¹⁶ / 3, rounded up. Multiplying by it and shifting is quicker than dividing by 3. */
const ONE_THIRD_Q16: i32 = 21846;

/** Empties the hash tables, for a new stream. */
export function forgetMatches(): void {
  clearTable(PAIR_POSITIONS, HASH_ENTRIES);
  clearTable(SINGLE_POSITIONS, HASH_ENTRIES);
}

/**
 * Adds the tokens for a packed row, which starts `rowPosition` bytes into the stream. The rows
 * before it must lie directly before it in memory.
 */
export function matchRow(row: usize, rowBytes: i32, pixelBytes: i32, rowPosition: u32): void {
  if (pixelBytes == RGB_BYTES) matchRgbRow(row, rowBytes, rowPosition);
  else if (pixelBytes == RGBA_BYTES) matchRgbaRow(row, rowBytes, rowPosition);
  else matchIndexedRow(row, rowBytes, rowPosition);
}

// `matchPixels` is inlined into each of these three, so that its loop is compiled for each size of
// pixel as a constant. Were the three calls in one function, the optimiser would merge them.

function matchRgbRow(row: usize, rowBytes: i32, rowPosition: u32): void {
  matchPixels(row, rowBytes, RGB_BYTES, rowPosition);
}

function matchRgbaRow(row: usize, rowBytes: i32, rowPosition: u32): void {
  matchPixels(row, rowBytes, RGBA_BYTES, rowPosition);
}

function matchIndexedRow(row: usize, rowBytes: i32, rowPosition: u32): void {
  matchPixels(row, rowBytes, INDEXED_BYTES, rowPosition);
}

// inline
function matchPixels(row: usize, rowBytes: i32, pixelBytes: i32, rowPosition: u32): void {
  const end = row + rowBytes;
  const leftDistance = pixelBytes;
  const canReachAbove = rowPosition > 0 && rowBytes <= WINDOW_BYTES;
  const aboveDistance = canReachAbove ? rowBytes : leftDistance;

  // The row's filter type is a literal. So is the stream's first pixel, with nothing before it.
  addLiteral(load<u8>(row));
  let pixel = row + FILTER_TYPE_BYTES;
  if (rowPosition == 0) {
    addPixelLiterals(pixel, pixelBytes);
    pixel += pixelBytes;
  }

  while (pixel < end) {
    const longestInWholePixels = MAX_MATCH_BYTES - (MAX_MATCH_BYTES % pixelBytes);
    const limit = min(longestInWholePixels, <i32>(end - pixel));

    const position = rowPosition + <u32>(pixel - row);
    const nextBytes = load<u64>(pixel);
    const singleKey = firstBytes(nextBytes, singleKeyBytes(pixelBytes));
    const pairKey = firstBytes(nextBytes, pairKeyBytes(pixelBytes));
    const singleDistance = findAndRecord(SINGLE_POSITIONS, singleKey, position, aboveDistance);
    const pairDistance = findAndRecord(PAIR_POSITIONS, pairKey, position, aboveDistance);

    const vector = v128.load(pixel);
    let leftLength = countEqualBytes(vector, pixel - leftDistance);
    let aboveLength = countEqualBytes(vector, pixel - aboveDistance);
    let pairLength = countEqualBytes(vector, pixel - pairDistance);
    let singleLength = countEqualBytes(vector, pixel - singleDistance);

    // Most matches are shorter than a vector, and are settled by this one branch.
    const anyFillsVector = (leftLength | aboveLength | pairLength | singleLength) >= VECTOR_BYTES;
    if (anyFillsVector || limit < VECTOR_BYTES) {
      leftLength = extendMatch(pixel, leftDistance, leftLength, limit);
      // Nothing can beat a run that reaches the limit.
      aboveLength = leftLength < limit ? extendMatch(pixel, aboveDistance, aboveLength, limit) : 0;
      pairLength = leftLength < limit ? extendMatch(pixel, pairDistance, pairLength, limit) : 0;
      singleLength = min(limit, singleLength);
    }

    const leftScore = score(leftLength, pixelBytes, LEFT_PREFERENCE, leftDistance);
    const aboveScore = score(aboveLength, pixelBytes, ABOVE_PREFERENCE, aboveDistance);
    const pairScore = score(pairLength, pixelBytes, PAIR_PREFERENCE, pairDistance);
    const singleScore = score(singleLength, pixelBytes, SINGLE_PREFERENCE, singleDistance);
    const bestScore = max(max(leftScore, aboveScore), max(pairScore, singleScore));

    const length = (bestScore >> SCORE_LENGTH_SHIFT) * pixelBytes;
    if (length >= MIN_MATCH_BYTES) {
      addMatch(length, bestScore & SCORE_DISTANCE_MASK);
      pixel += length;
    } else {
      addPixelLiterals(pixel, pixelBytes);
      pixel += pixelBytes;
    }
  }
}

// inline
function addPixelLiterals(pixel: usize, pixelBytes: i32): void {
  addLiteral(load<u8>(pixel));
  if (pixelBytes >= RGB_BYTES) {
    addLiteral(load<u8>(pixel, 1));
    addLiteral(load<u8>(pixel, 2));
  }
  if (pixelBytes == RGBA_BYTES) addLiteral(load<u8>(pixel, 3));
}

/** The bytes that a "single" key has. One palette index is too few to match, so it has three. */
// inline
function singleKeyBytes(pixelBytes: i32): i32 {
  return pixelBytes == INDEXED_BYTES ? MIN_MATCH_BYTES : pixelBytes;
}

/** The bytes that a "pair" key has. For palette indexes, it has five. */
// inline
function pairKeyBytes(pixelBytes: i32): i32 {
  return pixelBytes == INDEXED_BYTES ? 5 : 2 * pixelBytes;
}

/** Keeps the first `count` of eight bytes, by shifting the others out at the top. */
// inline
function firstBytes(bytes: u64, count: i32): u64 {
  return bytes << (64 - 8 * count);
}

/**
 * Records in a hash table that `key` is at `position`, and returns how far back its hash was last
 * seen. If that is outside the window, it returns `fallback`.
 */
// inline
function findAndRecord(table: usize, key: u64, position: u32, fallback: i32): i32 {
  const hash = <usize>((key * HASH_MULTIPLIER) >>> (64 - HASH_BITS));
  const entry = table + hash * TABLE_ENTRY_BYTES;
  const distance = position - load<u32>(entry);
  store<u32>(entry, position);
  return select(<i32>distance, fallback, distance <= <u32>WINDOW_BYTES);
}

/** A bit for each byte of a vector, which is set if the byte is the same as at `other`. */
// inline
function equalByteBits(vector: v128, other: usize): i32 {
  return i8x16.bitmask(i8x16.eq(vector, v128.load(other)));
}

/** How many of a vector's bytes, from the first, are the same as those at `other`. */
// inline
function countEqualBytes(vector: v128, other: usize): i32 {
  return ctz(~equalByteBits(vector, other));
}

/** The whole length of a match, up to `limit`, given the `length` found in its first vector. */
// inline
function extendMatch(pixel: usize, distance: i32, length: i32, limit: i32): i32 {
  if (length >= VECTOR_BYTES) {
    let equalBits: i32;
    // Stepping by a constant lets the processor run ahead of the comparisons.
    for (; ; length += VECTOR_BYTES) {
      const ahead = pixel + length;
      equalBits = equalByteBits(v128.load(ahead), ahead - distance);
      if (equalBits != ALL_EQUAL || length >= limit) break;
    }
    length += ctz(~equalBits);
  }
  return min(limit, length);
}

// inline
function score(length: i32, pixelBytes: i32, preference: i32, distance: i32): i32 {
  const pixelCount = wholePixels(length, pixelBytes);
  return (pixelCount << SCORE_LENGTH_SHIFT) | (preference << SCORE_PREFERENCE_SHIFT) | distance;
}

/** Divides a length in bytes by the size of a pixel, rounding down. */
// inline
function wholePixels(length: i32, pixelBytes: i32): i32 {
  if (pixelBytes == RGB_BYTES) return (length * ONE_THIRD_Q16) >> 16;
  return pixelBytes == RGBA_BYTES ? length >> 2 : length;
}
