// Writes the tokens that have been gathered as one deflate block, with Huffman codes that are made
// to suit them (RFC 1951, section 3.2.7).

import {
  completeBits,
  completeBytes,
  leftoverBits,
  outputEnd,
  pendingBitCount,
  pendingBits,
  setOutputEnd,
  setPendingBits,
  writeBits,
} from './bit-writer';
import { writeCodeLengths } from './code-lengths';
import { buildCodes, codeLength, codeWithExtra } from './huffman';
import { VECTOR_BYTES } from './sizes';
import { get, TABLE_ENTRY_BYTES } from './table';
import {
  addLiteral,
  ALL_SYMBOLS,
  clearTokens,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FIRST_LENGTH_SYMBOL,
  LITERAL_SYMBOLS,
  MAX_MATCH_SYMBOL,
  SYMBOL_COUNTS,
  TOKEN_BYTES,
  tokenDistanceExtra,
  tokenDistanceSymbol,
  tokenLengthExtra,
  tokensEnd,
  tokensStart,
  tokenSymbol,
} from './tokens';

const MAX_CODE_LENGTH: i32 = 15;

// A block starts with a bit that says whether it is the last, and two bits that give its type.
const BLOCK_START_BITS: i32 = 3;
const IS_LAST_BLOCK: u64 = 0b001;
const HAS_DYNAMIC_CODES: u64 = 0b100;

/** This many more bits are sure to complete a byte that has been started. */
const PADDING_BITS: i32 = 7;

/** The code of each symbol, in the form that huffman.ts gives. */
const CODES = memory.data(ALL_SYMBOLS * TABLE_ENTRY_BYTES, VECTOR_BYTES);
/** From the start of a table of all symbols to its distances. */
const DISTANCES_OFFSET: usize = LITERAL_SYMBOLS * TABLE_ENTRY_BYTES;
/** For each symbol of the literal alphabet, a byte that says how many extra bits follow it. */
const EXTRA_BIT_COUNTS = memory.data(LITERAL_SYMBOLS, VECTOR_BYTES);

/** Makes ready for a stream's first block. */
export function startBlocks(): void {
  // The first eight lengths have no extra bits. After them, every fourth has one more.
  const firstWithExtra = FIRST_LENGTH_SYMBOL + 8;
  for (let symbol = firstWithExtra; symbol < MAX_MATCH_SYMBOL; symbol++) {
    store<u8>(EXTRA_BIT_COUNTS + symbol, 1 + (symbol - firstWithExtra) / 4);
  }
}

/** Writes the tokens so far as a block, and drops them. The last block ends on a whole byte. */
export function writeBlock(isLast: bool): void {
  addLiteral(END_OF_BLOCK);
  const distanceCounts = SYMBOL_COUNTS + DISTANCES_OFFSET;
  const distanceCodes = CODES + DISTANCES_OFFSET;
  buildCodes(SYMBOL_COUNTS, LITERAL_SYMBOLS, MAX_CODE_LENGTH, CODES);
  buildCodes(distanceCounts, DISTANCE_SYMBOLS, MAX_CODE_LENGTH, distanceCodes);

  const blockStart = isLast ? HAS_DYNAMIC_CODES | IS_LAST_BLOCK : HAS_DYNAMIC_CODES;
  writeBits(blockStart, BLOCK_START_BITS);
  writeCodeLengths(CODES);
  writeTokens();
  if (isLast) writeBits(0, PADDING_BITS);

  clearTokens();
}

/**
 * Writes each token with one store and no branch: a literal is written as a match whose extra bits
 * and distance take up no room. The loop does what `writeBits` does, but on local copies of the bit
 * writer's state, which stay in registers.
 */
function writeTokens(): void {
  const end = tokensEnd;
  let address = tokensStart;
  let output = outputEnd;
  let bits = pendingBits;
  let bitCount = pendingBitCount;

  do {
    const token = load<u32>(address);
    const symbol = tokenSymbol(token);
    const code = get(CODES, symbol);
    const lengthBits = codeWithExtra(code, tokenLengthExtra(token));
    const lengthBitCount = codeLength(code) + load<u8>(EXTRA_BIT_COUNTS + symbol);

    // Shifting the sign bit down gives all ones for a match, and zero for a literal.
    const matchMask = (END_OF_BLOCK - symbol) >> 31;
    const distanceSymbol = tokenDistanceSymbol(token);
    const distanceCode = get(CODES, LITERAL_SYMBOLS + distanceSymbol) & matchMask;
    const distanceBits = codeWithExtra(distanceCode, tokenDistanceExtra(token));
    const distanceBitCount = codeLength(distanceCode) + distanceExtraCount(distanceSymbol);

    const tokenBits = (<u64>lengthBits) | ((<u64>distanceBits) << lengthBitCount);
    const tokenBitCount = lengthBitCount + distanceBitCount;
    bits |= tokenBits << bitCount;
    bitCount += tokenBitCount;

    store<u64>(output, bits);
    output += completeBytes(bitCount);
    bits >>= completeBits(bitCount);
    bitCount = leftoverBits(bitCount);
    address += TOKEN_BYTES;
  } while (address < end);

  setOutputEnd(output);
  setPendingBits(bits, bitCount);
}

/** The first four distance symbols have no extra bits. After them, every second has one more. */
// inline
function distanceExtraCount(symbol: i32): i32 {
  return max(0, (symbol >> 1) - 1);
}
