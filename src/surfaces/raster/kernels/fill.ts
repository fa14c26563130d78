// The second half of a fill. A running sum along each row turns the cells that area.ts wrote into
// coverage, which is painted. Only the blocks that an edge has marked are read. Coverage does not
// change between them, so the run from one to the next is either skipped or painted in one go.

import { accumulateArea, cellBlocksPerRow } from './area';
import { blendBlock, blendCovered, colorToPair, colorTransparency } from './blend';
import {
  BLOCK_BYTES,
  BLOCK_PIXELS,
  keepColumns,
  marks,
  PIXEL_BYTES,
  pixelOffset,
  pixels,
  scratch,
} from './canvas';
import { colorAlpha, OPAQUE } from './channels';
import { boxBottom, boxLeft, boxTop } from './clip';
import { fullCoverage } from './constants';
import { splatLane1, splatLane3 } from './math';
import { paintEdgeBlock } from './seams';
import { spanEnd, spanStart } from './window';

/** Marks are read this many at a time, into the bits of one integer. */
const MARKS_PER_BATCH: i32 = 64;

/**
 * Fills some rings, which are given as for `accumulateArea`, with a colour. If `source` is not 0,
 * it is a plane, and is copied through the rings instead.
 */
export function fill(
  vertices: usize,
  ringEnds: usize,
  ringCount: i32,
  color: u32,
  source: usize,
  antialias: bool,
): void {
  if (!accumulateArea(vertices, ringEnds, ringCount)) return;

  const colorPair = colorToPair(color);
  const transparency = colorTransparency(color);
  const zero = i32x4.splat(0);
  const blocksPerRow = cellBlocksPerRow();
  const blockCount = blocksPerRow * (boxBottom - boxTop);

  let y = boxTop;
  let firstBlockOfRow = 0;
  // The run starts after the last marked block, and all its pixels have one area.
  let runArea = zero;
  let runStart = boxLeft;

  for (let batchStart = 0; batchStart < blockCount; batchStart += MARKS_PER_BATCH) {
    for (let marked = takeMarks(marks + batchStart); marked != 0; marked = dropLowestBit(marked)) {
      // Move down to the row of the next marked block.
      const block = batchStart + <i32>ctz(marked);
      while (block >= firstBlockOfRow + blocksPerRow) {
        runArea = zero;
        firstBlockOfRow += blocksPerRow;
        y++;
      }

      // Paint the run that leads up to the block.
      const x = boxLeft + (block - firstBlockOfRow) * BLOCK_PIXELS;
      if (runStart < x && v128.any_true(runArea)) {
        paintRun(runStart, x, y, areaToCoverage(runArea, antialias), color, source);
      }

      // Sum the block's cells, and leave them zero. Its last pixel's area is that of the next run.
      const cells = scratch + block * BLOCK_BYTES;
      const area = i32x4.add(runArea, runningSum(v128.load(cells)));
      v128.store(cells, zero);
      runArea = splatLane3(area);
      runStart = x + BLOCK_PIXELS;

      const offset = pixelOffset(x, y);
      const coverage = keepColumns(areaToCoverage(area, antialias), x, spanStart(y), spanEnd(y));
      paintBlock(offset, coverage, colorPair, transparency, source);
    }
  }
}

/** Clears a batch of marks, and returns a bit for each that was set, with the first lowest. */
// inline
function takeMarks(batch: usize): u64 {
  // A vector holds 16 marks.
  const first = i8x16.bitmask(v128.load(batch));
  const second = i8x16.bitmask(v128.load(batch, 16));
  const third = i8x16.bitmask(v128.load(batch, 32));
  const fourth = i8x16.bitmask(v128.load(batch, 48));
  const lowHalf: u32 = first | (second << 16);
  const highHalf: u32 = third | (fourth << 16);

  const zero = i32x4.splat(0);
  v128.store(batch, zero);
  v128.store(batch, zero, 16);
  v128.store(batch, zero, 32);
  v128.store(batch, zero, 48);
  return (<u64>lowHalf) | ((<u64>highHalf) << 32);
}

// inline
function dropLowestBit(bits: u64): u64 {
  return bits & (bits - 1);
}

/** Turns the lanes a, b, c, d into a, a + b, a + b + c, a + b + c + d. */
// inline
function runningSum(cells: v128): v128 {
  // a, a + b, c, c + d
  const pairSums = i32x4.add(cells, i64x2.shl(cells, 32));
  // 0, 0, a + b, a + b
  const carry = v128.shuffle<i64>(i32x4.splat(0), splatLane1(pairSums), 0, 2);
  return i32x4.add(pairSums, carry);
}

/** Turns signed areas into coverage. Without antialiasing, a pixel is all covered or not at all. */
// inline
function areaToCoverage(area: v128, antialias: bool): v128 {
  // Area has one more bit than coverage, and is more than a pixel's where rings overlap.
  const coverage = i32x4.min_s(i32x4.shr_u(i32x4.abs(area), 1), fullCoverage());
  if (antialias) return coverage;

  const isOverHalf = i32x4.gt_s(coverage, i32x4.shr_u(fullCoverage(), 1));
  return v128.and(fullCoverage(), isOverHalf);
}

/** Paints the blocks of row `y` from column `start` up to `end`, which all have one coverage. */
function paintRun(start: i32, end: i32, y: i32, coverage: v128, color: u32, source: usize): void {
  const colorPair = colorToPair(color);
  const transparency = colorTransparency(color);
  const windowStart = spanStart(y);
  const windowEnd = spanEnd(y);
  const rowOffset = pixelOffset(0, y);

  if (source || start < windowStart || end > windowEnd || !isWhollyCovered(coverage)) {
    for (let x = start; x < end; x += BLOCK_PIXELS) {
      const offset = rowOffset + x * PIXEL_BYTES;
      const visibleCoverage = keepColumns(coverage, x, windowStart, windowEnd);
      paintBlock(offset, visibleCoverage, colorPair, transparency, source);
    }
    return;
  }

  // The usual run is a plain colour at full coverage, and is all inside the window.
  let address = pixels + rowOffset + start * PIXEL_BYTES;
  const endAddress = pixels + rowOffset + end * PIXEL_BYTES;
  if (colorAlpha(color) == OPAQUE) {
    do {
      v128.store(address, i32x4.splat(color));
      address += BLOCK_BYTES;
    } while (address < endAddress);
  } else {
    do {
      v128.store(address, blendCovered(v128.load(address), colorPair, transparency));
      address += BLOCK_BYTES;
    } while (address < endAddress);
  }
}

// inline
function isWhollyCovered(coverage: v128): bool {
  return i32x4.all_true(i32x4.eq(coverage, fullCoverage()));
}

/** Paints the block at an offset in the pixels, from the plane `source` or else with the colour. */
// inline
function paintBlock(
  offset: usize,
  coverage: v128,
  colorPair: v128,
  transparency: v128,
  source: usize,
): void {
  const address = pixels + offset;
  const isCovered = i32x4.eq(coverage, fullCoverage());
  const isOnEdge = v128.andnot(i32x4.gt_s(coverage, i32x4.splat(0)), isCovered);

  if (source) {
    v128.store(address, blendBlock(v128.load(address), v128.load(source + offset), coverage));
  } else if (v128.any_true(isOnEdge)) {
    paintEdgeBlock(offset, colorPair, transparency, coverage, isOnEdge);
  } else {
    const beneath = v128.load(address);
    const blended = blendCovered(beneath, colorPair, transparency);
    v128.store(address, v128.bitselect(blended, beneath, isCovered));
  }
}
