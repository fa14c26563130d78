// Writes the header that tells a decoder a block's Huffman codes (RFC 1951, section 3.2.7).
//
// The header gives only the length of each code. Those lengths are run-length coded, and the runs
// are then Huffman coded, with a small alphabet of their own.

import { writeBits } from './bit-writer';
import { buildCodes, codeLength, codeWithExtra } from './huffman';
import { VECTOR_BYTES } from './sizes';
import { clearTable, get, increment, put, TABLE_ENTRY_BYTES } from './table';
import { ALL_SYMBOLS, DISTANCE_SYMBOLS, LITERAL_SYMBOLS } from './tokens';

// In the run alphabet, 0 to 15 are single lengths. These three are followed by a count.
const REPEAT_PREVIOUS: i32 = 16;
const FEW_ZEROS: i32 = 17;
const MANY_ZEROS: i32 = 18;
const RUN_SYMBOLS: i32 = 19;

const MIN_RUN: i32 = 3;
const MAX_REPEATS: i32 = 6;
const MIN_MANY_ZEROS: i32 = 11;
const MAX_ZEROS: i32 = 138;

/** The length of a run symbol's own code is written in this many bits. */
const RUN_CODE_LENGTH_BITS: i32 = 3;
const MAX_RUN_CODE_LENGTH: i32 = 7;

/** A run has its symbol in its low byte, and its extra bits above that. */
const RUNS = memory.data(ALL_SYMBOLS * TABLE_ENTRY_BYTES, VECTOR_BYTES);
const RUN_SYMBOL_MASK: i32 = 0xff;
const RUN_EXTRA_SHIFT: i32 = 8;

const RUN_SYMBOL_COUNTS = memory.data(RUN_SYMBOLS * TABLE_ENTRY_BYTES, VECTOR_BYTES);
const RUN_CODES = memory.data(RUN_SYMBOLS * TABLE_ENTRY_BYTES, VECTOR_BYTES);
/** The order in which the header lists the run symbols' code lengths. */
const RUN_SYMBOL_ORDER = memory.data<u8>([
  16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
]);

/** Writes the lengths of a table of codes for all symbols. */
export function writeCodeLengths(codes: usize): void {
  const runCount = findRuns(codes);
  buildCodes(RUN_SYMBOL_COUNTS, RUN_SYMBOLS, MAX_RUN_CODE_LENGTH, RUN_CODES);

  // The size of each alphabet, less the smallest that it may be: HLIT, HDIST and HCLEN in the RFC.
  writeBits(LITERAL_SYMBOLS - 257, 5);
  writeBits(DISTANCE_SYMBOLS - 1, 5);
  writeBits(RUN_SYMBOLS - 4, 4);

  for (let i = 0; i < RUN_SYMBOLS; i++) {
    const symbol = load<u8>(RUN_SYMBOL_ORDER + i);
    writeBits(codeLength(get(RUN_CODES, symbol)), RUN_CODE_LENGTH_BITS);
  }

  for (let i = 0; i < runCount; i++) {
    const run = get(RUNS, i);
    const symbol = run & RUN_SYMBOL_MASK;
    const code = get(RUN_CODES, symbol);
    const bits = codeWithExtra(code, run >> RUN_EXTRA_SHIFT);
    writeBits(bits, codeLength(code) + extraBitCount(symbol));
  }
}

/** Fills RUNS and RUN_SYMBOL_COUNTS from the codes' lengths, and returns the number of runs. */
function findRuns(codes: usize): i32 {
  clearTable(RUN_SYMBOL_COUNTS, RUN_SYMBOLS);
  let runCount = 0;
  let previousLength = -1;

  let index = 0;
  while (index < ALL_SYMBOLS) {
    const length = codeLength(get(codes, index));
    const repeats = countRepeats(codes, index, length, longestRun(length, previousLength));
    const symbol = runSymbol(length, repeats);
    const fewestRepeats = symbol == MANY_ZEROS ? MIN_MANY_ZEROS : MIN_RUN;
    const extra = max(0, repeats - fewestRepeats);

    put(RUNS, runCount, symbol | (extra << RUN_EXTRA_SHIFT));
    increment(RUN_SYMBOL_COUNTS, symbol);
    runCount++;
    index += repeats < MIN_RUN ? 1 : repeats;
    previousLength = length;
  }
  return runCount;
}

/** How many codes one symbol can stand for. A length other than 0 must first be written once. */
// inline
function longestRun(length: i32, previousLength: i32): i32 {
  if (length == 0) return MAX_ZEROS;
  return length == previousLength ? MAX_REPEATS : 1;
}

/** How many codes in a row, from `start` and up to `limit`, have the length that the first has. */
// inline
function countRepeats(codes: usize, start: i32, length: i32, limit: i32): i32 {
  let count = 1;
  while (count < limit && start + count < ALL_SYMBOLS) {
    if (codeLength(get(codes, start + count)) != length) break;
    count++;
  }
  return count;
}

// inline
function runSymbol(length: i32, repeats: i32): i32 {
  if (repeats < MIN_RUN) return length;
  if (length != 0) return REPEAT_PREVIOUS;
  return repeats < MIN_MANY_ZEROS ? FEW_ZEROS : MANY_ZEROS;
}

/** The bits in the count that follows a run symbol. */
// inline
function extraBitCount(symbol: i32): i32 {
  if (symbol < REPEAT_PREVIOUS) return 0;
  if (symbol == REPEAT_PREVIOUS) return 2;
  return symbol == FEW_ZEROS ? 3 : 7;
}
