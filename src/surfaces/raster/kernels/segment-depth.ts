// How deep pixels are in one straight segment of a stroke. pen.ts says what depth is.
//
// Pixels come four at a time, in the segment's own coordinates: `along` it from its start, and
// `across` it from its middle line.

import { ones } from './constants';
import { squaredLengths } from './math';
import {
  BUTT_END,
  CUT_END,
  CUT_OVERLAP_PX,
  hasProfile,
  penRadius,
  ROUND_END,
  UNLIMITED_PX,
} from './pen';

/** Whether a segment is round at both ends. ROUND_END is 0, so one comparison tests both. */
// inline
export function isCapsule(startShape: i32, endShape: i32): bool {
  return (startShape | endShape) == ROUND_END;
}

/**
 * The depths of four pixels. `length` is the segment's, and `radius` and `maxDepth` are the pen's,
 * each in every lane.
 */
// inline
export function segmentDepth(
  along: v128,
  across: v128,
  length: v128,
  radius: v128,
  maxDepth: v128,
  startShape: i32,
  endShape: i32,
): v128 {
  const zero = f32x4.splat(0);
  const beforeStart = f32x4.sub(zero, along);
  const afterEnd = f32x4.sub(along, length);

  // Beyond a round end, distance is measured from the end point. At any other end the segment is
  // taken to go on for ever, and is trimmed afterwards.
  const beforeRoundStart = startShape == ROUND_END ? beforeStart : zero;
  const afterRoundEnd = endShape == ROUND_END ? afterEnd : zero;
  const beyond = f32x4.pmax(f32x4.pmax(beforeRoundStart, afterRoundEnd), zero);
  const distance = f32x4.sqrt(squaredLengths(across, beyond));
  const depth = f32x4.pmin(f32x4.sub(radius, distance), maxDepth);
  if (isCapsule(startShape, endShape)) return depth;

  const trimmedAtStart = trimEnd(depth, beforeStart, startShape);
  return trimEnd(trimmedAtStart, afterEnd, endShape);
}

/** Fades out or cuts off the depths of pixels, by how far they are `beyond` one end. */
// inline
function trimEnd(depth: v128, beyond: v128, shape: i32): v128 {
  const inset = f32x4.sub(f32x4.splat(endReach(shape)), beyond);
  const isInside = f32x4.gt(inset, f32x4.splat(0));
  if (shape == CUT_END) return v128.and(depth, isInside);

  // Fading the depth would distort a gap or a blur, so those are cut where the fade is half done.
  if (hasProfile) return v128.and(depth, f32x4.gt(inset, f32x4.splat(0.5)));

  const faded = f32x4.mul(f32x4.pmin(depth, ones()), inset);
  const isInLastPixel = f32x4.lt(inset, ones());
  return v128.and(v128.bitselect(faded, depth, isInLastPixel), isInside);
}

/** How far beyond an end of some shape the segment is trimmed to nothing. */
// inline
function endReach(shape: i32): f32 {
  if (shape == ROUND_END) return UNLIMITED_PX;
  if (shape == CUT_END) return CUT_OVERLAP_PX;
  return shape == BUTT_END ? 0.5 : <f32>penRadius;
}
