// Draws lines of one pixel as a GPU does, by OpenGL's diamond-exit rule.
//
// A segment is walked along its major axis, which is the one on which it goes further. At each step
// it paints the one pixel that it is in, more faintly the further it is from that pixel's centre.

import { blendPair, colorToPair, colorTransparency, joinPairs, leftPair } from './blend';
import { pixelAddress, pixelCenter } from './canvas';
import { BOX_IS_EMPTY, missesWindow, setPathBox } from './clip';
import { FULL_COVERAGE } from './constants';
import { fastMax, fastMin, floorToInt, roundToInt } from './math';
import { paintPatternPixel } from './pattern';
import { ringEnd, VERTEX_BYTES, vertexX, vertexY } from './vertices';
import { spanEnd, spanStart, windowBottom, windowLeft, windowRight, windowTop } from './window';

/** A hairline paints no pixel that is further than this from it. */
const REACH_PX: f64 = 1;
/** Lines are moved by this, so that rounding errors do not choose between two rows or columns. */
const NUDGE_X_PX: f64 = -1e-4;
const NUDGE_Y_PX: f64 = 1e-4;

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

  const colorPair = colorToPair(color);
  const transparency = colorTransparency(color);
  let start = vertices;
  for (let line = 0; line < lineCount; line++) {
    const endOfLine = ringEnd(vertices, lineEnds, line);
    for (let to = start + VERTEX_BYTES; to < endOfLine; to += VERTEX_BYTES) {
      drawSegment(to - VERTEX_BYTES, to, colorPair, transparency, usesPattern);
    }
    start = endOfLine;
  }
}

// inline
function drawSegment(
  from: usize,
  to: usize,
  colorPair: v128,
  transparency: v128,
  usesPattern: bool,
): void {
  const x0 = vertexX(from) + NUDGE_X_PX;
  const y0 = vertexY(from) + NUDGE_Y_PX;
  const x1 = vertexX(to) + NUDGE_X_PX;
  const y1 = vertexY(to) + NUDGE_Y_PX;
  if (missesWindow(fastMin(x0, x1), fastMin(y0, y1), fastMax(x0, x1), fastMax(y0, y1))) return;

  // Each call is compiled for its own axis.
  if (abs<f64>(x1 - x0) >= abs<f64>(y1 - y0)) {
    walk(x0, y0, x1, y1, true, colorPair, transparency, usesPattern);
  } else {
    walk(y0, x0, y1, x1, false, colorPair, transparency, usesPattern);
  }
}

/** Paints a segment, whose ends are given on its major and minor axes. */
// inline
function walk(
  major0: f64,
  minor0: f64,
  major1: f64,
  minor1: f64,
  isMajorX: bool,
  colorPair: v128,
  transparency: v128,
  usesPattern: bool,
): void {
  const runsForwards = major1 > major0;
  const bound0 = boundOfWalk(major0, minor0, runsForwards);
  const bound1 = boundOfWalk(major1, minor1, runsForwards);
  const first = fastMax(fastMin(bound0, bound1), <f64>(isMajorX ? windowLeft : windowTop));
  const last = fastMin(fastMax(bound0, bound1), <f64>(isMajorX ? windowRight : windowBottom));
  const hasSteps = first < last;
  if (!hasSteps) return;

  const slope = (minor1 - minor0) / (major1 - major0);
  const lowestMinor = <f64>(isMajorX ? windowTop : windowLeft);
  const highestMinor = <f64>(isMajorX ? windowBottom : windowRight);
  const end = roundToInt(last);

  for (let step = roundToInt(first); step < end; step++) {
    const minor = minor0 + (pixelCenter(step) - major0) * slope;
    const isInWindowBox = minor >= lowestMinor && minor < highestMinor;
    if (!isInWindowBox) continue;

    const x = isMajorX ? step : floorToInt(minor);
    const y = isMajorX ? floorToInt(minor) : step;
    if (x < spanStart(y) || x >= spanEnd(y)) continue;

    const strength = strengthAt(offsetFromCenter(minor));
    if (usesPattern) paintPatternPixel(x, y, <f32>strength);
    else paintColorPixel(pixelAddress(x, y), colorPair, transparency, strength);
  }
}

/**
 * The side of a pixel at which a walk starts or stops, for an end of a segment. An end that is in
 * the diamond between the middles of its pixel's sides leaves that pixel to the segment that starts
 * there, so a corner is painted once. Any other end takes the nearest side.
 */
// inline
function boundOfWalk(major: f64, minor: f64, runsForwards: bool): f64 {
  const isInDiamond = offsetFromCenter(major) + offsetFromCenter(minor) < 0.5;
  // Rounding down gives the side before the pixel. Half a pixel on gives the nearest side, and a
  // whole pixel on gives the side after it. `select` avoids a branch that cannot be predicted.
  const halfPixelsInDiamond = select<i32>(0, 2, runsForwards);
  const halfPixels = select<i32>(halfPixelsInDiamond, 1, isInDiamond);
  return floor<f64>(major + <f64>halfPixels * 0.5);
}

/** How far a coordinate is from the centre of its column or row. */
// inline
function offsetFromCenter(coordinate: f64): f64 {
  return abs<f64>(coordinate - floor<f64>(coordinate) - 0.5);
}

/** Falls smoothly from 1 on the line to 0 at a distance of one pixel. */
// inline
function strengthAt(distance: f64): f64 {
  return 1 - distance * distance * (3 - 2 * distance);
}

// inline
function paintColorPixel(address: usize, colorPair: v128, transparency: v128, strength: f64): void {
  const coverage = i16x8.splat(<i16>roundToInt(strength * FULL_COVERAGE));
  const beneath = leftPair(v128.load32_zero(address));
  const blended = blendPair(beneath, colorPair, transparency, coverage);
  v128.store32_lane(address, joinPairs(blended, blended), 0);
}
