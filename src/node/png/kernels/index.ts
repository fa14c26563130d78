// The inside of a PNG: rows are packed, filtered, summed and deflated as they come. ../row-deflater.ts drives this.
// A function after an "// inline" line is inlined.

import { BLOCK_TOKENS, out, setOutput, startBlocks, tokenCount, writeBlock } from './block';
import { indexPixels } from './histogram';
import { forgetMatches, matchRow, WINDOW } from './match';

export { countPixels, startHistogram } from './histogram';
export { makePalette, palette } from './palette';

const MAX_ROW_BYTES: i32 = 4 * 16384 + 1;
const STREAM_BYTES: i32 = 8 * WINDOW;
const MAX_TOKENS: i32 = BLOCK_TOKENS + MAX_ROW_BYTES + 1;
const FILTER_SUB: u8 = 1;
const ADLER_MODULUS: u64 = 65521;

const INPUT = memory.data(MAX_ROW_BYTES + 32, 16);
/** The latest rows, as the PNG holds them before deflating. */
const STREAM = memory.data(STREAM_BYTES + 512, 16);
const TOKENS = memory.data(4 * MAX_TOKENS, 16);
const OUTPUT = memory.data(6 * MAX_TOKENS + 1024, 16);

let rowBytes: i32 = 0;
let pixelBytes: i32 = 0;
let isFiltered = false;
let next: usize = 0;
let position: u32 = 0;
let byteSum: u64 = 0;
let sumOfSums: u64 = 0;

/** Where to put a row, as RGBA. */
export function input(): usize {
  return INPUT;
}

export function output(): usize {
  return OUTPUT;
}

export function start(width: i32, bytesPerPixel: i32, filters: bool): void {
  pixelBytes = bytesPerPixel;
  rowBytes = 1 + width * bytesPerPixel;
  isFiltered = filters;
  next = STREAM;
  position = 0;
  byteSum = 1;
  sumOfSums = 0;
  forgetMatches();
  startBlocks(TOKENS);
}

/** Takes in the row at the input, and gives how many bytes of output there now are. */
export function addRow(): i32 {
  if (next + rowBytes > STREAM + STREAM_BYTES) {
    memory.copy(STREAM, next - WINDOW, WINDOW);
    next = STREAM + WINDOW;
  }
  packRow(next);
  // The matcher looks a little past the row, and must not be swayed by what an earlier picture left there.
  v128.store(next + rowBytes, i32x4.splat(0));
  addToChecksum(next);
  matchRow(next, rowBytes, pixelBytes, position);
  next += rowBytes;
  position += rowBytes;
  setOutput(OUTPUT);
  if (tokenCount() >= BLOCK_TOKENS) writeBlock(false);
  return <i32>(out - OUTPUT);
}

/** Writes the last block and the checksum, and gives how many bytes they are. */
export function finish(): i32 {
  setOutput(OUTPUT);
  writeBlock(true);
  store<u32>(out, bswap<u32>(<u32>((sumOfSums << 16) | byteSum)));
  return <i32>(out + 4 - OUTPUT);
}

function packRow(row: usize): void {
  store<u8>(row, isFiltered ? FILTER_SUB : 0);
  if (pixelBytes == 1) {
    indexPixels(INPUT, rowBytes - 1, row + 1);
    return;
  }
  const step = pixelBytes == 3 ? 12 : 16;
  let previous = i32x4.splat(0);
  for (let from = INPUT, to = row + 1, end = row + rowBytes; to < end; from += 16, to += step) {
    const pixels = v128.load(from);
    const block = isFiltered
      ? i8x16.sub(pixels, v128.shuffle<i32>(previous, pixels, 3, 4, 5, 6))
      : pixels;
    v128.store(
      to,
      step == 12
        ? i8x16.shuffle(block, block, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 3, 7, 11, 15)
        : block,
    );
    previous = pixels;
  }
}

// inline
function sumOfLanes(lanes: v128): u64 {
  return (
    <u64>(<u32>i32x4.extract_lane(lanes, 0)) +
    <u32>i32x4.extract_lane(lanes, 1) +
    <u32>i32x4.extract_lane(lanes, 2) +
    <u32>i32x4.extract_lane(lanes, 3)
  );
}

/** Adler-32, sixteen bytes at a time, in stretches that are short enough for the lanes not to overflow. */
function addToChecksum(row: usize): void {
  const end = row + rowBytes;
  let at = row;
  while (at + 16 <= end) {
    const length = min((<i32>(end - at)) & ~15, 16384);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (const stop = at + length; at < stop; at += 16) {
      const low = v128.load8x8_u(at);
      const high = v128.load8x8_u(at, 8);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(low, high), i16x8.splat(1)));
      weighted = i32x4.add(
        weighted,
        i32x4.add(
          i32x4.dot_i16x8_s(low, i16x8(16, 15, 14, 13, 12, 11, 10, 9)),
          i32x4.dot_i16x8_s(high, i16x8(8, 7, 6, 5, 4, 3, 2, 1)),
        ),
      );
    }
    sumOfSums += byteSum * length + 16 * sumOfLanes(earlierSums) + sumOfLanes(weighted);
    byteSum += sumOfLanes(sums);
  }
  for (; at < end; at++) {
    byteSum += load<u8>(at);
    sumOfSums += byteSum;
  }
  byteSum %= ADLER_MODULUS;
  sumOfSums %= ADLER_MODULUS;
}
