// The pen: the shape of a stroke from side to side.
//
// A stroke is described by each pixel's depth: how far inside the stroke the pixel's centre is,
// plus half a pixel. For a plain stroke, a depth from 0 to 1 is the pixel's coverage. A blur makes
// coverage rise more slowly with depth, and a gap makes it fall again towards the middle.

import { ones } from './constants';

// How a segment ends. The first three are the caps, as `capCode` in ../../stroke-parts.ts numbers
// them, and are antialiased. A cut is sharp, because a join carries on from it.
export const ROUND_END: i32 = 0;
export const BUTT_END: i32 = 1;
export const SQUARE_END: i32 = 2;
export const CUT_END: i32 = 3;

// The joins, as `joinCode` in ../../stroke-parts.ts numbers them.
export const ROUND_JOIN: i32 = 0;
export const MITER_JOIN: i32 = 1;
export const BEVEL_JOIN: i32 = 2;

/** A segment and a join overlap by this much, so that rounding leaves no pixel to neither. */
export const CUT_OVERLAP_PX: f32 = 0.01;
/** A distance that stands for no limit. */
export const UNLIMITED_PX: f32 = 1e9;

/** From the middle of the stroke to its outer edge. */
export let halfWidth: f64 = 0;
/** The distance from the middle of the stroke at which depth is 0. */
export let penRadius: f64 = 0;
/** A limit on depth, so that a line thinner than a pixel covers no more of one than its width. */
export let maxDepth: f32 = 0;
/** Whether the pen has a gap or a wide blur, so that depth is not just coverage. */
export let hasProfile = false;
/** How steeply coverage rises with depth. */
export let coveragePerDepth: f32 = 1;
/** The depth at which coverage has fallen to 0 again, or 0 for a stroke with no gap. */
export let gapDepth: f32 = 0;

/** Sets the pen, in pixels. With a gap, the stroke is two lines of `width`, that far apart. */
export function setPen(width: f64, blur: f64, gap: f64): void {
  halfWidth = gap > 0 ? gap / 2 + width : width / 2;
  penRadius = halfWidth + 0.5;

  const isHairline = width < 1 && blur == 0 && gap == 0;
  maxDepth = isHairline ? <f32>width : UNLIMITED_PX;

  const fadeWidth = <f32>(1 + blur);
  hasProfile = gap > 0 || blur > 0.5;
  coveragePerDepth = 1 / fadeWidth;
  gapDepth = gap > 0 ? <f32>(width + 1 + blur) : 0;
}

/** The fractions, from 0 to 1, that the stroke covers of four pixels with these depths. */
// inline
export function depthToFractions(depth: v128): v128 {
  const inside = gapDepth > 0 ? depthBesideGap(depth) : depth;
  return f32x4.pmin(f32x4.mul(inside, f32x4.splat(coveragePerDepth)), ones());
}

/** The depth from the outer edge or from the gap's edge, whichever is nearer. */
// inline
function depthBesideGap(depth: v128): v128 {
  const fromGap = f32x4.sub(f32x4.splat(gapDepth), depth);
  return f32x4.pmax(f32x4.pmin(depth, fromGap), f32x4.splat(0));
}
