// Keeps the background from showing between neighbouring fills.
//
// Two neighbours that each cover half of a pixel cover all of it, but blending them in turn leaves
// a quarter of the background showing. So each block on a fill's edge gets a record of what was
// under its pixels and how much of each is covered. The next fill in the layer then takes the part
// that is still free.
//
// The records are a sparse set. A table holds a record's index for each block, and the record holds
// the block's offset. An index counts only if the two agree, so the table is never cleared.

import {
  blendColor,
  blendPair,
  joinPairs,
  leftPair,
  partialChange,
  rightPair,
  sourceOver,
  spreadLeft,
  spreadRight,
} from './blend';
import { BLOCK_PIXELS, pixels } from './canvas';
import { FULL_COVERAGE, fullCoverage } from './constants';

/**
 * A gap or an overlap between two fills is ignored up to this coverage, because simplifying the
 * fills moves their shared border that far.
 */
const TOLERANCE: i32 = FULL_COVERAGE / 16;
/** How far rounding can take a channel, out of 255, from where exact shares would put it. */
const MAX_ROUNDING_ERROR: i16 = 2;

// A record is one cache line: three vectors with a lane for each pixel, and an integer.
/** The pixels as they were before the first fill. */
const BACKGROUND: usize = 0;
/** The pixels as the latest fill left them. */
const RESULT: usize = 16;
/** The coverage of all the fills so far. */
const COVERED: usize = 32;
/** The offset of the record's block in the pixels. */
const BLOCK_OFFSET: usize = 48;
const RECORD_BYTES: u32 = 64;

let indexTable: usize = 0;
let records: usize = 0;
let capacity: u32 = 0;
let recordCount: u32 = 0;

/** Gives the seams their memory: a table that may hold anything, and room for some records. */
export function setSeams(newIndexTable: usize, newRecords: usize, newCapacity: u32): void {
  indexTable = newIndexTable;
  records = newRecords;
  capacity = newCapacity;
  recordCount = 0;
}

/** Drops all records, so that later fills are not joined to earlier ones. */
export function forgetSeams(): void {
  recordCount = 0;
}

// inline
function recordAddress(index: u32): usize {
  return records + index * RECORD_BYTES;
}

/** Paints the block at an offset in the pixels. `isOnEdge` selects its partly covered lanes. */
// inline
export function paintEdgeBlock(
  offset: usize,
  colorPair: v128,
  transparency: v128,
  coverage: v128,
  isOnEdge: v128,
): void {
  const address = pixels + offset;
  // An index is as big as one pixel, and stands for a whole block.
  const tableEntry = indexTable + offset / BLOCK_PIXELS;
  const index = load<u32>(tableEntry);
  if (index < recordCount && load<u32>(recordAddress(index), BLOCK_OFFSET) == <u32>offset) {
    paintSeam(address, recordAddress(index), colorPair, transparency, coverage, isOnEdge);
    return;
  }

  // No earlier edge is known here, so blend as usual and start a record. When there is no room for
  // one, all the records are dropped.
  const newIndex = select<u32>(0, recordCount, recordCount == capacity);
  const record = recordAddress(newIndex);
  const beneath = v128.load(address);
  const result = blendColor(beneath, colorPair, transparency, coverage);
  recordCount = newIndex + 1;
  store<u32>(tableEntry, newIndex);
  v128.store(address, result);
  v128.store(record, beneath, BACKGROUND);
  v128.store(record, result, RESULT);
  v128.store(record, v128.and(coverage, isOnEdge), COVERED);
  store<u32>(record, <u32>offset, BLOCK_OFFSET);
}

/** Paints a block that an earlier fill's edge also crossed, and updates its record. */
function paintSeam(
  address: usize,
  record: usize,
  colorPair: v128,
  transparency: v128,
  coverage: v128,
  isOnEdge: v128,
): void {
  // The record holds for a pixel only while nothing else has changed that pixel.
  const beneath = v128.load(address);
  const isUnchanged = i32x4.eq(v128.load(record, RESULT), beneath);
  const covered = v128.and(v128.load(record, COVERED), v128.and(isOnEdge, isUnchanged));
  const isShared = i32x4.gt_s(covered, i32x4.splat(0));
  const background = v128.bitselect(v128.load(record, BACKGROUND), beneath, isShared);

  // Split this fill's coverage into what it takes of the free part, and what overlaps other fills.
  const free = i32x4.sub(fullCoverage(), covered);
  const reachesAcross = i32x4.ge_s(i32x4.add(coverage, i32x4.splat(TOLERANCE)), free);
  const closesSeam = v128.and(isShared, reachesAcross);
  const taken = v128.bitselect(free, coverage, closesSeam);
  const surplus = i32x4.sub(coverage, taken);
  const overlap = v128.and(surplus, i32x4.gt_s(surplus, i32x4.splat(TOLERANCE)));

  const left = blendSeamPair(
    leftPair(beneath),
    leftPair(background),
    colorPair,
    transparency,
    spreadLeft(taken),
    spreadLeft(closesSeam),
    spreadLeft(overlap),
  );
  const right = blendSeamPair(
    rightPair(beneath),
    rightPair(background),
    colorPair,
    transparency,
    spreadRight(taken),
    spreadRight(closesSeam),
    spreadRight(overlap),
  );
  const result = joinPairs(left, right);
  v128.store(address, result);

  // Only the pixels on this fill's edge change in the record.
  const newBackground = v128.bitselect(background, v128.load(record, BACKGROUND), isOnEdge);
  v128.store(record, newBackground, BACKGROUND);
  const newResult = v128.bitselect(result, v128.load(record, RESULT), isOnEdge);
  v128.store(record, newResult, RESULT);
  const totalCovered = i32x4.add(covered, taken);
  const newCovered = v128.bitselect(totalCovered, v128.load(record, COVERED), isOnEdge);
  v128.store(record, newCovered, COVERED);
}

/**
 * Blends a colour over the `taken` part of a pair's background, and then blends it as usual over
 * the part where it overlaps earlier fills.
 */
// inline
function blendSeamPair(
  beneath: v128,
  background: v128,
  colorPair: v128,
  transparency: v128,
  taken: v128,
  closesSeam: v128,
  overlap: v128,
): v128 {
  const whollyPainted = sourceOver(background, colorPair, transparency);
  const summed = i16x8.add(beneath, partialChange(background, whollyPainted, taken));

  // Shares of one colour must add up to exactly that colour, however each was rounded. A pixel is
  // a 64-bit lane here, which is zero if none of its channels is far off.
  const error = i16x8.abs(i16x8.sub(summed, whollyPainted));
  const isChannelFar = i16x8.gt_s(error, i16x8.splat(MAX_ROUNDING_ERROR));
  const isPixelNear = i64x2.eq(isChannelFar, i32x4.splat(0));
  const corrected = v128.bitselect(whollyPainted, summed, v128.and(closesSeam, isPixelNear));

  return blendPair(corrected, colorPair, transparency, overlap);
}
