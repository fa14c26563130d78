// The rule for where one source tile ends and the next begins, which every surface follows.
//
// A device pixel belongs to the tile that its centre is in, so neighbouring tiles neither overlap
// nor leave a gap. A centre that is exactly on an edge belongs to the tile on its right, or below
// it. To keep rounding errors from deciding that, the centre is nudged a little in that direction.

import type { Pixel } from '../geometry/pixel.js';

/** The nudge, in device pixels. */
const NUDGE_PX = 1e-4;

/** The nudge for a shader, whose 32-bit numbers have larger rounding errors. */
export const SHADER_NUDGE_PX = 0.004;

/** From a pixel's left or top edge to the point that decides which tile it is in. */
export const DECIDING_POINT_PX = 0.5 + NUDGE_PX;

/** The first column or row of pixels that belongs to the tile that starts at an edge. */
export function firstPixelPast(edgePx: number): number {
  return Math.ceil(edgePx - DECIDING_POINT_PX);
}

/** Whether a tile's sides are parallel to the image's, so that it covers a box of whole pixels. */
export function isUprightTile([topLeft, topRight]: readonly Pixel[]): boolean {
  return topLeft.x === topRight.x || topLeft.y === topRight.y;
}
