// Draws lines of one pixel as a GPU does, by OpenGL's diamond-exit rule.
//
// A segment is walked along its major axis, which is the one on which it goes further. At each step
// it paints the one pixel that it is in, more faintly the further it is from that pixel's centre.
//
// Most segments are a few pixels long, so branches that cannot be predicted would cost more than
// the painting. The walk therefore takes four steps at a time, the same way for either axis, and
// only lists the pixels. The list is painted when it is full.

import {
  blendPair,
  colorToPair,
  colorTransparency,
  fractionsToCoverage,
  joinPairs,
  leftPair,
} from './blend';
import { BLOCK_BYTES, BLOCK_PIXELS, pixelAddress } from './canvas';
import { BOX_IS_EMPTY, setPathBox } from './clip';
import { columnIndexes, doubleHalves, halves, ones } from './constants';
import { roundToInt, smoothstepLanes, wholeFloatsToInts } from './math';
import { paintPatternBlock } from './pattern';
import { pointX, pointY, ringEnd, VERTEX_BYTES } from './vertices';
import { spanEnd, spanStart, windowBottom, windowLeft, windowRight, windowTop } from './window';

/** A hairline paints no pixel that is further than this from it. */
const REACH_PX: f64 = 1;
/** A line that is exactly between two columns or rows takes the one to the left, or below. */
const NUDGE = memory.data<f64>([-1e-4, 1e-4], BLOCK_BYTES);

// The list is two arrays, whose entries have 32 bits: a pixel's x and y, and its coverage.
const ENTRY_BYTES: i32 = 4;
const ENTRY_Y: usize = 2;
const LIST_BYTES: i32 = 128 * ENTRY_BYTES;
/** From an entry's position to its coverage. Each array has room for a block past its end. */
const COVERAGE_OFFSET: usize = LIST_BYTES + BLOCK_BYTES;
const LIST = memory.data(2 * (LIST_BYTES + BLOCK_BYTES), BLOCK_BYTES);
/** A position that is to the right of every window. */
const NOWHERE = memory.data<i32>([0xffff, 0xffff, 0xffff, 0xffff], BLOCK_BYTES);

/** Draws lines, which are given as rings are for `accumulateArea`, in a colour or the pattern. */
export function drawHairlines(
  vertices: usize,
  lineEnds: usize,
  lineCount: i32,
  color: u32,
  usesPattern: bool,
): void {
  const end = ringEnd(vertices, lineEnds, lineCount - 1);
  if (setPathBox(vertices, end, REACH_PX) == BOX_IS_EMPTY) return;

  const windowLow = f64x2(<f64>windowLeft, <f64>windowTop);
  const windowHigh = f64x2(<f64>windowRight, <f64>windowBottom);
  let listEnd = LIST;
  let start = vertices;

  for (let line = 0; line < lineCount; line++) {
    const endOfLine = ringEnd(vertices, lineEnds, line);
    for (let vertex = start + VERTEX_BYTES; vertex < endOfLine; vertex += VERTEX_BYTES) {
      const from = f64x2.add(v128.load(vertex - VERTEX_BYTES), v128.load(NUDGE));
      const to = f64x2.add(v128.load(vertex), v128.load(NUDGE));
      const overlapsWindow = v128.and(
        f64x2.gt(f64x2.pmax(from, to), windowLow),
        f64x2.lt(f64x2.pmin(from, to), windowHigh),
      );
      if (i64x2.all_true(overlapsWindow)) {
        listEnd = walk(from, to, windowLow, windowHigh, listEnd, color, usesPattern);
      }
    }
    start = endOfLine;
  }
  paintList(listEnd, color, usesPattern);
}

/** Lists the pixels of a segment, and returns the new end of the list. */
// inline
function walk(
  from: v128,
  to: v128,
  windowLow: v128,
  windowHigh: v128,
  listEnd: usize,
  color: u32,
  usesPattern: bool,
): usize {
  // Find where the walk would start and stop, on both axes at once.
  const change = f64x2.sub(to, from);
  const runsBack = f64x2.lt(change, f64x2.splat(0));
  const fromSides = sidesOfWalk(from, runsBack);
  const toSides = sidesOfWalk(to, runsBack);
  // In this order, the window's side is taken in place of a NaN.
  const firstSides = f64x2.pmax(windowLow, f64x2.pmin(fromSides, toSides));
  const lastSides = f64x2.pmin(windowHigh, f64x2.pmax(fromSides, toSides));

  // From here on, a vector of two doubles holds the major axis first.
  const extent = f64x2.abs(change);
  const isSteep = <i32>(pointY(extent) > pointX(extent));
  const swaps = i32x4.splat(-isSteep);
  const origin = swapIf(from, swaps);
  const direction = swapIf(change, swaps);
  const slope = pointY(direction) / pointX(direction);
  const first = pointX(swapIf(firstSides, swaps));
  const end = roundToInt(pointX(swapIf(lastSides, swaps)));

  const lowestMinor = i32x4.splat(select(windowLeft, windowTop, isSteep));
  const endMinor = i32x4.splat(select(windowRight, windowBottom, isSteep));
  const drifts = f32x4.mul(f32x4.convert_i32x4_s(columnIndexes()), f32x4.splat(<f32>slope));
  const majorShift = 16 * isSteep;
  const minorShift = 16 - majorShift;

  let major = roundToInt(first);
  let majorFromOrigin = first + 0.5 - pointX(origin);
  do {
    // Only the fraction of the minor coordinate is narrowed to 32 bits.
    const minor = pointY(origin) + majorFromOrigin * slope;
    const wholeMinor = floor<f64>(minor);
    const offsets = f32x4.add(f32x4.splat(<f32>(minor - wholeMinor)), drifts);
    const wholeOffsets = f32x4.floor(offsets);
    const minors = wholeFloatsToInts(f32x4.add(f32x4.splat(<f32>wholeMinor), wholeOffsets));
    const majors = i32x4.add(i32x4.splat(major), columnIndexes());

    const positions = v128.or(i32x4.shl(majors, majorShift), i32x4.shl(minors, minorShift));
    const isInWindow = v128.and(i32x4.ge_s(minors, lowestMinor), i32x4.lt_s(minors, endMinor));
    v128.store(listEnd, v128.bitselect(positions, v128.load(NOWHERE), isInWindow));

    const distances = f32x4.abs(f32x4.sub(f32x4.sub(offsets, wholeOffsets), halves()));
    const strengths = f32x4.sub(ones(), smoothstepLanes(distances));
    v128.store(listEnd, fractionsToCoverage(strengths), COVERAGE_OFFSET);

    listEnd += max(0, min(BLOCK_PIXELS, end - major)) * ENTRY_BYTES;
    if (listEnd >= LIST + LIST_BYTES) {
      paintList(listEnd, color, usesPattern);
      listEnd = LIST;
    }
    major += BLOCK_PIXELS;
    majorFromOrigin += BLOCK_PIXELS;
  } while (major < end);
  return listEnd;
}

/**
 * The sides of pixels, across and down, at which a walk starts or stops for an end of a segment. An
 * end that is in the diamond between the middles of its pixel's sides leaves that pixel to the
 * segment that starts there, so a corner is painted once. Any other end takes the nearest side.
 */
// inline
function sidesOfWalk(point: v128, runsBack: v128): v128 {
  const half = doubleHalves();
  const sidesBefore = f64x2.floor(point);
  const fromCenter = f64x2.sub(f64x2.sub(point, sidesBefore), half);
  const distances = f64x2.abs(fromCenter);
  const isInDiamond = f64x2.lt(f64x2.add(distances, swapLanes(distances)), half);

  const isPastCenter = f64x2.ge(fromCenter, f64x2.splat(0));
  const takesSideAfter = v128.bitselect(runsBack, isPastCenter, isInDiamond);
  return f64x2.add(sidesBefore, v128.and(f64x2.add(half, half), takesSideAfter));
}

// inline
function swapLanes(point: v128): v128 {
  return v128.shuffle<f64>(point, point, 1, 0);
}

// inline
function swapIf(point: v128, swaps: v128): v128 {
  return v128.bitselect(swapLanes(point), point, swaps);
}

/** Paints the pixels that are listed, one at a time, because a pixel may be listed twice. */
function paintList(listEnd: usize, color: u32, usesPattern: bool): void {
  const colorPair = colorToPair(color);
  const transparency = colorTransparency(color);

  for (let entry = LIST; entry < listEnd; entry += ENTRY_BYTES) {
    const x = <i32>load<u16>(entry);
    const y = <i32>load<u16>(entry, ENTRY_Y);
    if (x < spanStart(y) || x >= spanEnd(y)) continue;

    if (usesPattern) {
      paintPatternBlock(x, y, v128.load32_zero(entry, COVERAGE_OFFSET));
    } else {
      const address = pixelAddress(x, y);
      const beneath = leftPair(v128.load32_zero(address));
      const coverage = v128.load16_splat(entry, COVERAGE_OFFSET);
      const blended = blendPair(beneath, colorPair, transparency, coverage);
      v128.store32_lane(address, joinPairs(blended, blended), 0);
    }
  }
}
