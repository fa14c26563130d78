// The tokens of the block that is being gathered, and how often each symbol occurs in them.
//
// A token is a literal byte, or a match: a length, and a distance back to copy from. Deflate writes
// each of those two as a symbol, which gives a range, and extra bits, which give the place in that
// range (RFC 1951, section 3.2.5). Literals and lengths share one alphabet of symbols, which is
// called the literal alphabet here. Distances have another.

import { VECTOR_BYTES } from './sizes';
import { clearTable, increment, TABLE_ENTRY_BYTES } from './table';

export const MIN_MATCH_BYTES: i32 = 3;
export const MAX_MATCH_BYTES: i32 = 258;

// In the literal alphabet, the symbols below END_OF_BLOCK are bytes, and those above are lengths.
export const END_OF_BLOCK: i32 = 256;
export const FIRST_LENGTH_SYMBOL: i32 = 257;
/** This symbol stands for MAX_MATCH_BYTES alone, and has no extra bits. */
export const MAX_MATCH_SYMBOL: i32 = 285;

export const LITERAL_SYMBOLS: i32 = 286;
export const DISTANCE_SYMBOLS: i32 = 30;
/** A table of all symbols has the literal alphabet and then distances, as a block's header does. */
export const ALL_SYMBOLS: i32 = LITERAL_SYMBOLS + DISTANCE_SYMBOLS;

export const SYMBOL_COUNTS = memory.data(ALL_SYMBOLS * TABLE_ENTRY_BYTES, VECTOR_BYTES);

// A token has 32 bits. From the lowest, they are: a symbol of the literal alphabet (9), the
// length's extra bits (5), the distance's symbol (5), and its extra bits (13). A literal has only
// the first.
export const TOKEN_BYTES: i32 = 4;
const LENGTH_EXTRA_SHIFT: i32 = 9;
const DISTANCE_SYMBOL_SHIFT: i32 = 14;
const DISTANCE_EXTRA_SHIFT: i32 = 19;

export let tokensStart: usize = 0;
export let tokensEnd: usize = 0;

/** Gives the tokens their memory, and empties it. */
export function setTokenBuffer(buffer: usize): void {
  tokensStart = buffer;
  clearTokens();
}

/** Drops the tokens and their counts, for a new block. */
export function clearTokens(): void {
  tokensEnd = tokensStart;
  clearTable(SYMBOL_COUNTS, ALL_SYMBOLS);
}

/** The number of tokens in the block so far. */
// inline
export function tokenCount(): i32 {
  return <i32>((tokensEnd - tokensStart) / TOKEN_BYTES);
}

/** Adds a byte, or END_OF_BLOCK. */
// inline
export function addLiteral(symbol: i32): void {
  increment(SYMBOL_COUNTS, symbol);
  pushToken(symbol);
}

/**
 * Adds a match, whose length and distance are in bytes. Like a float, each is split into its
 * leading bits, which with their position make the symbol, and the rest, which are the extra bits.
 */
// inline
export function addMatch(length: i32, distance: i32): void {
  // A length has three leading bits, so there are four symbols for each count of extra bits.
  const isLongest = length == MAX_MATCH_BYTES;
  const lengthValue = length - MIN_MATCH_BYTES;
  const lengthExtraCount = countBitsAfterLeading(lengthValue, 3);
  const lengthSymbol = isLongest
    ? MAX_MATCH_SYMBOL
    : FIRST_LENGTH_SYMBOL + 4 * lengthExtraCount + (lengthValue >> lengthExtraCount);
  const lengthExtra = isLongest ? 0 : lowBits(lengthValue, lengthExtraCount);

  // A distance has two leading bits, so there are two symbols for each count of extra bits.
  const distanceValue = distance - 1;
  const distanceExtraCount = countBitsAfterLeading(distanceValue, 2);
  const distanceSymbol = 2 * distanceExtraCount + (distanceValue >> distanceExtraCount);
  const distanceExtra = lowBits(distanceValue, distanceExtraCount);

  increment(SYMBOL_COUNTS, lengthSymbol);
  increment(SYMBOL_COUNTS, LITERAL_SYMBOLS + distanceSymbol);
  const token =
    lengthSymbol |
    (lengthExtra << LENGTH_EXTRA_SHIFT) |
    (distanceSymbol << DISTANCE_SYMBOL_SHIFT) |
    (distanceExtra << DISTANCE_EXTRA_SHIFT);
  pushToken(token);
}

// inline
function pushToken(token: i32): void {
  store<i32>(tokensEnd, token);
  tokensEnd += TOKEN_BYTES;
}

/** How many bits a value has after its first `leadingCount` significant ones. */
// inline
function countBitsAfterLeading(value: i32, leadingCount: i32): i32 {
  return max(0, 32 - leadingCount - clz(value));
}

// inline
function lowBits(value: i32, count: i32): i32 {
  return value & ((1 << count) - 1);
}

/** A token's symbol in the literal alphabet. */
// inline
export function tokenSymbol(token: u32): i32 {
  return lowBits(token, LENGTH_EXTRA_SHIFT);
}

/** The extra bits of a token's length. */
// inline
export function tokenLengthExtra(token: u32): i32 {
  return lowBits(token >> LENGTH_EXTRA_SHIFT, DISTANCE_SYMBOL_SHIFT - LENGTH_EXTRA_SHIFT);
}

/** A token's symbol in the distance alphabet. */
// inline
export function tokenDistanceSymbol(token: u32): i32 {
  return lowBits(token >> DISTANCE_SYMBOL_SHIFT, DISTANCE_EXTRA_SHIFT - DISTANCE_SYMBOL_SHIFT);
}

/** The extra bits of a token's distance. */
// inline
export function tokenDistanceExtra(token: u32): i32 {
  return token >> DISTANCE_EXTRA_SHIFT;
}
