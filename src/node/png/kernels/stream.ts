// Turns a picture's rows, one at a time, into the body of a zlib stream (RFC 1950).
//
// The caller copies a row to INPUT, calls `addRow`, and takes whatever that has left in OUTPUT.
// Each row is packed onto the end of HISTORY, where the matcher can look back at earlier rows. When
// HISTORY is full, the part that a match can still reach is moved to its start.

import { addToChecksum, checksum, resetChecksum } from './adler32';
import { outputEnd, resetBitWriter, setOutputEnd } from './bit-writer';
import { startBlocks, writeBlock } from './block';
import { forgetMatches, matchRow, WINDOW_BYTES } from './match';
import { packRow } from './pack-row';
import { FILTER_TYPE_BYTES, MAX_ROW_PIXELS, RGBA_BYTES, VECTOR_BYTES } from './sizes';
import { setTokenBuffer, TOKEN_BYTES, tokenCount } from './tokens';

const MAX_ROW_BYTES: i32 = FILTER_TYPE_BYTES + MAX_ROW_PIXELS * RGBA_BYTES;
const HISTORY_BYTES: i32 = 8 * WINDOW_BYTES;
/** The matcher may read this far past the end of a row. */
const HISTORY_SPARE_BYTES: i32 = 512;

/** A block is written at the end of the row that brings it to this many tokens. */
const TOKENS_PER_BLOCK: i32 = 1 << 15;
/** That last row may add a token for each of its bytes, and one more token ends the block. */
const MAX_TOKENS: i32 = TOKENS_PER_BLOCK + MAX_ROW_BYTES + 1;
const MAX_OUTPUT_BYTES_PER_TOKEN: i32 = 6;
const MAX_BLOCK_HEADER_BYTES: i32 = 1024;
const OUTPUT_BYTES: i32 = MAX_BLOCK_HEADER_BYTES + MAX_TOKENS * MAX_OUTPUT_BYTES_PER_TOKEN;

const INPUT = memory.data(MAX_ROW_BYTES + 2 * VECTOR_BYTES, VECTOR_BYTES);
/** The latest rows, as the PNG holds them before they are deflated. */
const HISTORY = memory.data(HISTORY_BYTES + HISTORY_SPARE_BYTES, VECTOR_BYTES);
const TOKENS = memory.data(MAX_TOKENS * TOKEN_BYTES, VECTOR_BYTES);
const OUTPUT = memory.data(OUTPUT_BYTES, VECTOR_BYTES);

/** The size of a packed row, with its filter type. */
let rowBytes: i32 = 0;
let pixelBytes: i32 = 0;
let isFiltered = false;
/** Where in HISTORY the next row goes. */
let nextRow: usize = 0;
/** The bytes in all the packed rows so far. */
let streamPosition: u32 = 0;

/** Where to put a row, as RGBA. */
export function inputAddress(): usize {
  return INPUT;
}

/** Where `addRow` and `finishStream` leave their bytes. */
export function outputAddress(): usize {
  return OUTPUT;
}

/** Starts a picture. `bytesPerPixel` is 1 for palette indexes, 3 for RGB or 4 for RGBA. */
export function startStream(width: i32, bytesPerPixel: i32, filtersRows: bool): void {
  pixelBytes = bytesPerPixel;
  rowBytes = FILTER_TYPE_BYTES + width * bytesPerPixel;
  isFiltered = filtersRows;
  nextRow = HISTORY;
  streamPosition = 0;

  resetChecksum();
  forgetMatches();
  setTokenBuffer(TOKENS);
  resetBitWriter();
  startBlocks();
}

/** Takes in the row at the input, and returns how many bytes it has left at the output. */
export function addRow(): i32 {
  if (nextRow + rowBytes > HISTORY + HISTORY_BYTES) {
    memory.copy(HISTORY, nextRow - WINDOW_BYTES, WINDOW_BYTES);
    nextRow = HISTORY + WINDOW_BYTES;
  }

  packRow(INPUT, nextRow, rowBytes, pixelBytes, isFiltered);
  // The matcher looks a little past the row, and must not be swayed by an earlier picture's bytes.
  v128.store(nextRow + rowBytes, i32x4.splat(0));

  addToChecksum(nextRow, rowBytes);
  matchRow(nextRow, rowBytes, pixelBytes, streamPosition);
  nextRow += rowBytes;
  streamPosition += rowBytes;

  setOutputEnd(OUTPUT);
  if (tokenCount() >= TOKENS_PER_BLOCK) writeBlock(false);
  return <i32>(outputEnd - OUTPUT);
}

/** Writes the last block and the checksum, and returns how many bytes it has left at the output. */
export function finishStream(): i32 {
  setOutputEnd(OUTPUT);
  writeBlock(true);

  const bigEndianChecksum = bswap<u32>(checksum());
  store<u32>(outputEnd, bigEndianChecksum);
  return <i32>(outputEnd + sizeof<u32>() - OUTPUT);
}
