// Finds repeats a whole pixel at a time. On a map they are nearly always the pixel before, the row above,
// or the last place where the same two pixels stood, so those are all that is tried.

import { addLiteral, addMatch } from './block';

export const WINDOW: i32 = 32768;
const MAX_MATCH: i32 = 258;
const HASH_BITS: i32 = 13;
/** For each hash of two pixels, and of one, where in the stream it was last seen. */
const PAIRS = memory.data(4 << HASH_BITS, 16);
const SINGLES = memory.data(4 << HASH_BITS, 16);

export function forgetMatches(): void {
  memory.fill(PAIRS, 0, 4 << HASH_BITS);
  memory.fill(SINGLES, 0, 4 << HASH_BITS);
}

/** How many of 16 bytes, from the first, are the same as those at `other`. */
// inline
function sameBytes(bytes: v128, other: usize): i32 {
  return ctz(~i8x16.bitmask(i8x16.eq(bytes, v128.load(other))));
}

/** Goes on with a match of which `length` bytes have been compared and found the same, if they were all that were compared. */
// inline
function extended(at: usize, distance: i32, length: i32, limit: i32): i32 {
  if (length < 16) return length;
  let same: i32;
  // Stepping by a constant lets the processor run ahead of the comparisons.
  while (
    (same = i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(at + length - distance)))) ==
      0xffff &&
    length < limit
  )
    length += 16;
  return length + ctz(~same);
}

/** A length in whole pixels, then a preference for the distance that takes the fewest bits, then the distance. */
// inline
function scoreOf(length: i32, pixelBytes: i32, preference: i32, distance: i32): i32 {
  return (
    ((pixelBytes == 3 ? (length * 21846) >> 16 : pixelBytes == 4 ? length >> 2 : length) << 18) |
    (preference << 16) |
    distance
  );
}

/** Notes that `key` is at `position`, and gives how far back it may have been before. Out of the window, that is `fallback`. */
// inline
function lastSeen(table: usize, key: u64, position: u32, fallback: i32): i32 {
  const slot = table + ((<usize>((key * 0x9e3779b97f4a7c15) >>> (64 - HASH_BITS))) << 2);
  const distance = position - load<u32>(slot);
  store<u32>(slot, position);
  return select(<i32>distance, fallback, distance <= <u32>WINDOW);
}

/** Turns the row at `row` into tokens. It starts with its filter byte, `position` bytes into the stream, and the rows before lie before it. */
export function matchRow(row: usize, rowBytes: i32, pixelBytes: i32, position: u32): void {
  // It is compiled once for each size of pixel.
  if (pixelBytes == 3) matchPixels(row, rowBytes, 3, position);
  else if (pixelBytes == 4) matchPixels(row, rowBytes, 4, position);
  else matchPixels(row, rowBytes, 1, position);
}

// inline
function matchPixels(row: usize, rowBytes: i32, pixelBytes: i32, position: u32): void {
  const end = row + rowBytes;
  const up = position > 0 && rowBytes <= WINDOW ? rowBytes : pixelBytes;
  let at = row;
  addLiteral(load<u8>(at++));
  // The very first pixel has nothing before it.
  if (position == 0) for (let i = 0; i < pixelBytes; i++) addLiteral(load<u8>(at++));

  while (at < end) {
    const limit = min(MAX_MATCH - (MAX_MATCH % pixelBytes), <i32>(end - at));
    const here = position + <u32>(at - row);
    const ahead = load<u64>(at);
    const toSingle = lastSeen(SINGLES, ahead << (pixelBytes == 4 ? 32 : 40), here, up);
    const toPair = lastSeen(
      PAIRS,
      ahead << (pixelBytes == 4 ? 0 : pixelBytes == 3 ? 16 : 24),
      here,
      up,
    );
    const bytes = v128.load(at);
    let run = sameBytes(bytes, at - pixelBytes);
    let above = sameBytes(bytes, at - up);
    let pair = sameBytes(bytes, at - toPair);
    let single = sameBytes(bytes, at - toSingle);
    // Most matches are short, and are settled with this one branch.
    if ((run | above | pair | single) >= 16 || limit < 16) {
      run = min(limit, extended(at, pixelBytes, run, limit));
      above = run < limit ? min(limit, extended(at, up, above, limit)) : 0;
      pair = run < limit ? min(limit, extended(at, toPair, pair, limit)) : 0;
      single = min(limit, single);
    }
    const best = max(
      max(scoreOf(run, pixelBytes, 3, pixelBytes), scoreOf(above, pixelBytes, 0, up)),
      max(scoreOf(pair, pixelBytes, 1, toPair), scoreOf(single, pixelBytes, 2, toSingle)),
    );
    const length = (best >> 18) * pixelBytes;
    if (length >= 3) {
      addMatch(length, best & 0xffff);
      at += length;
    } else {
      addLiteral(load<u8>(at));
      if (pixelBytes > 1) addLiteral(load<u8>(at, 1));
      if (pixelBytes > 1) addLiteral(load<u8>(at, 2));
      if (pixelBytes > 3) addLiteral(load<u8>(at, 3));
      at += pixelBytes;
    }
  }
}
