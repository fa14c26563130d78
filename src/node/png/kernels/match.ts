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

// inline
function matchLength(at: usize, distance: i32, limit: i32): i32 {
  let length = -16;
  let same: i32;
  do {
    length += 16;
    same = i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(at + length - distance)));
  } while (same == 0xffff && length + 16 < limit);
  return min(length + ctz(~same), limit);
}

/** Notes that `key` is at `position`, and gives how far back it may have been before. Out of the window, that is `fallback`. */
// inline
function lastSeen(table: usize, key: u64, position: u32, fallback: i32): i32 {
  const slot = table + (<usize>((key * 0x9e3779b97f4a7c15) >>> (64 - HASH_BITS)) << 2);
  const distance = position - load<u32>(slot);
  store<u32>(slot, position);
  return select(<i32>distance, fallback, distance <= <u32>WINDOW);
}

/** Turns the row at `row` into tokens. It starts with its filter byte, `position` bytes into the stream, and the rows before lie before it. */
export function matchRow(row: usize, rowBytes: i32, pixelBytes: i32, position: u32): void {
  const end = row + rowBytes;
  const up = position > 0 && rowBytes <= WINDOW ? rowBytes : pixelBytes;
  const longest = MAX_MATCH - (MAX_MATCH % pixelBytes);
  const perPixel = 65535 / pixelBytes + 1;
  const pairShift = pixelBytes == 4 ? 0 : pixelBytes == 3 ? 16 : 24;
  const singleShift = pixelBytes == 4 ? 32 : 40;
  let at = row;
  addLiteral(load<u8>(at++));
  // The very first pixel has nothing before it.
  if (position == 0) for (let i = 0; i < pixelBytes; i++) addLiteral(load<u8>(at++));

  while (at < end) {
    const limit = min(longest, <i32>(end - at));
    let distance = pixelBytes;
    let length = matchLength(at, distance, limit);
    if (length < limit) {
      const here = position + <u32>(at - row);
      const ahead = load<u64>(at);
      const toSingle = lastSeen(SINGLES, ahead << singleShift, here, up);
      const toPair = lastSeen(PAIRS, ahead << pairShift, here, up);
      // A score is a length in whole pixels, then a preference for the distance that takes the fewest bits.
      const runScore = (((length * perPixel) >> 16) << 18) | (3 << 16) | distance;
      const upScore = (((matchLength(at, up, limit) * perPixel) >> 16) << 18) | up;
      const pairScore = (((matchLength(at, toPair, limit) * perPixel) >> 16) << 18) | (1 << 16) | toPair;
      const singleScore = (((matchLength(at, toSingle, limit) * perPixel) >> 16) << 18) | (2 << 16) | toSingle;
      const best = max(max(runScore, upScore), max(pairScore, singleScore));
      length = (best >> 18) * pixelBytes;
      distance = best & 0xffff;
    }
    if (length >= 3) {
      addMatch(length, distance);
      at += length;
    } else {
      for (let i = 0; i < pixelBytes; i++) addLiteral(load<u8>(at++));
    }
  }
}
