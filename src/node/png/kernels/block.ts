// Gathers literals and matches, and writes them as a deflate block with codes of its own (RFC 1951, section 3.2.7).

import { buildCodes, get, put } from './huffman';

/** A block is written once it has this many tokens. There is room for one more row after that. */
export const BLOCK_TOKENS: i32 = 1 << 15;
const END_OF_BLOCK = 256;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;

// The distance tables follow the literal ones directly, as their lengths do in a block's header.
const COUNTS = memory.data(4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS), 16);
const CODES = memory.data(4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS), 16);
/** How many extra bits follow each literal or length symbol. */
const LENGTH_BITS = memory.data(LITERAL_SYMBOLS, 16);
const RUNS = memory.data(4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS), 16);
const RUN_COUNTS = memory.data(4 * 19, 16);
const RUN_CODES = memory.data(4 * 19, 16);
const RUN_ORDER = memory.data<u8>([
  16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
]);

/** A token is a literal or length symbol (9 bits), the length's extra bits (5), a distance symbol (5), and the distance's extra bits (13). */
let tokens: usize = 0;
let tokensEnd: usize = 0;
export let out: usize = 0;
let pending: u64 = 0;
let pendingCount: u64 = 0;

export function startBlocks(room: usize): void {
  tokens = tokensEnd = room;
  pending = pendingCount = 0;
  for (let symbol = 265; symbol < 285; symbol++)
    store<u8>(LENGTH_BITS + symbol, (symbol - 261) >> 2);
  memory.fill(COUNTS, 0, 4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS));
}

export function setOutput(room: usize): void {
  out = room;
}

// inline
export function tokenCount(): i32 {
  return <i32>((tokensEnd - tokens) >> 2);
}

// inline
export function addLiteral(symbol: i32): void {
  put(COUNTS, symbol, get(COUNTS, symbol) + 1);
  store<i32>(tokensEnd, symbol);
  tokensEnd += 4;
}

// inline
export function addMatch(length: i32, distance: i32): void {
  const lengthBits = max(0, 29 - clz(length - 3));
  const lengthSymbol = length == 258 ? 285 : 257 + (lengthBits << 2) + ((length - 3) >> lengthBits);
  const lengthExtra = length == 258 ? 0 : (length - 3) & ((1 << lengthBits) - 1);
  const distanceBits = max(0, 30 - clz(distance - 1));
  const distanceSymbol = (distanceBits << 1) + ((distance - 1) >> distanceBits);
  put(COUNTS, lengthSymbol, get(COUNTS, lengthSymbol) + 1);
  put(COUNTS, LITERAL_SYMBOLS + distanceSymbol, get(COUNTS, LITERAL_SYMBOLS + distanceSymbol) + 1);
  store<i32>(
    tokensEnd,
    lengthSymbol |
      (lengthExtra << 9) |
      (distanceSymbol << 14) |
      (((distance - 1) & ((1 << distanceBits) - 1)) << 19),
  );
  tokensEnd += 4;
}

// inline
function write(bits: u64, count: i32): void {
  const all = pending | (bits << pendingCount);
  const allCount = pendingCount + count;
  store<u64>(out, all);
  out += <usize>(allCount >> 3);
  pending = all >> (allCount & 56);
  pendingCount = allCount & 7;
}

export function writeBlock(isLast: bool): void {
  addLiteral(END_OF_BLOCK);
  buildCodes(COUNTS, LITERAL_SYMBOLS, 15, CODES);
  buildCodes(COUNTS + 4 * LITERAL_SYMBOLS, DISTANCE_SYMBOLS, 15, CODES + 4 * LITERAL_SYMBOLS);
  write(isLast ? 5 : 4, 3);
  writeCodeLengths();

  writeTokens();
  if (isLast) write(0, 7);
  tokensEnd = tokens;
  memory.fill(COUNTS, 0, 4 * (LITERAL_SYMBOLS + DISTANCE_SYMBOLS));
}

/** The bit writer's state is in locals here, which stay in registers. */
function writeTokens(): void {
  const end = tokensEnd;
  let at = tokens;
  let to = out;
  let bits = pending;
  let count = pendingCount;
  do {
    const token = load<u32>(at);
    const symbol = <i32>(token & 511);
    const code = get(CODES, symbol);
    const distanceSymbol = <i32>((token >> 14) & 31);
    const distanceCode =
      get(CODES, LITERAL_SYMBOLS + distanceSymbol) & ((END_OF_BLOCK - symbol) >> 31);
    const lengthCount = (code >> 16) + load<u8>(LENGTH_BITS + symbol);
    const lengthPart = (code & 0xffff) | (((token >> 9) & 31) << (code >> 16));
    const distancePart = (distanceCode & 0xffff) | ((token >> 19) << (distanceCode >> 16));
    bits |= ((<u64>lengthPart) | ((<u64>distancePart) << lengthCount)) << count;
    count += lengthCount + (distanceCode >> 16) + max(0, (distanceSymbol >> 1) - 1);
    store<u64>(to, bits);
    to += <usize>(count >> 3);
    bits >>= count & 56;
    count &= 7;
  } while ((at += 4) < end);
  out = to;
  pending = bits;
  pendingCount = count;
}

/** The lengths of the codes are themselves run-length and Huffman coded. */
function writeCodeLengths(): void {
  const total = LITERAL_SYMBOLS + DISTANCE_SYMBOLS;
  memory.fill(RUN_COUNTS, 0, 4 * 19);
  let runCount = 0;
  for (let at = 0, previous = -1; at < total; runCount++) {
    const length = get(CODES, at) >> 16;
    const longest = length == 0 ? 138 : length == previous ? 6 : 1;
    let run = 1;
    while (run < longest && at + run < total && get(CODES, at + run) >> 16 == length) run++;
    const symbol = run < 3 ? length : length != 0 ? 16 : run < 11 ? 17 : 18;
    put(RUNS, runCount, symbol | (max(0, run - (symbol == 18 ? 11 : 3)) << 8));
    put(RUN_COUNTS, symbol, get(RUN_COUNTS, symbol) + 1);
    at += run < 3 ? 1 : run;
    previous = length;
  }
  buildCodes(RUN_COUNTS, 19, 7, RUN_CODES);
  write((LITERAL_SYMBOLS - 257) | ((DISTANCE_SYMBOLS - 1) << 5) | ((19 - 4) << 10), 14);
  for (let i = 0; i < 19; i++) write(get(RUN_CODES, load<u8>(RUN_ORDER + i)) >> 16, 3);
  for (let i = 0; i < runCount; i++) {
    const symbol = get(RUNS, i) & 255;
    const code = get(RUN_CODES, symbol);
    write(
      (code & 0xffff) | ((get(RUNS, i) >> 8) << (code >> 16)),
      (code >> 16) + (symbol < 16 ? 0 : symbol == 18 ? 7 : symbol - 14),
    );
  }
}
