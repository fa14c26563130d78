// A window is the part of a canvas that may be drawn on. Each tile or clip narrows the one before.

import { type Box, boxAround } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { DECIDING_POINT_PX, firstPixelPast, isUprightTile } from '../tile-edges.js';

/** A box of whole device pixels, outside which nothing is drawn. */
export interface Window extends Box {
  /** Set inside a rotated tile: its four corners, outside which nothing is drawn either. */
  readonly corners?: readonly Pixel[];
}

/** Some columns of one row. */
export interface Span {
  readonly start: number;
  /** The column after the last. */
  readonly end: number;
}

/** Narrows a window to the pixels that a box touches. */
export function narrowToBox(outer: Window, box: Box, corners = outer.corners): Window {
  return {
    left: clamp(Math.floor(box.left), outer.left, outer.right),
    top: clamp(Math.floor(box.top), outer.top, outer.bottom),
    right: clamp(Math.ceil(box.right), outer.left, outer.right),
    bottom: clamp(Math.ceil(box.bottom), outer.top, outer.bottom),
    corners,
  };
}

/** Narrows a window to the pixels whose centres are in a tile. */
export function narrowToTile(outer: Window, corners: readonly Pixel[]): Window {
  const { left, top, right, bottom } = boxAround(corners);
  const pixelBox = {
    left: firstPixelPast(left),
    top: firstPixelPast(top),
    right: firstPixelPast(right),
    bottom: firstPixelPast(bottom),
  };
  const rotatedCorners = isUprightTile(corners) ? undefined : corners;
  return narrowToBox(outer, pixelBox, rotatedCorners);
}

/** The columns of a row that are both in a box and between the corners of a rotated tile. */
export function rotatedRowSpan(box: Box, corners: readonly Pixel[], row: number): Span {
  const y = row + DECIDING_POINT_PX;
  let firstCrossing = Infinity;
  let lastCrossing = -Infinity;

  for (let side = 0; side < corners.length; side++) {
    const from = corners[side];
    const to = corners[(side + 1) % corners.length];
    const startsBelow = from.y > y;
    const endsBelow = to.y > y;
    if (startsBelow === endsBelow) continue;

    const fraction = (y - from.y) / (to.y - from.y);
    const column = firstPixelPast(from.x + fraction * (to.x - from.x));
    firstCrossing = Math.min(firstCrossing, column);
    lastCrossing = Math.max(lastCrossing, column);
  }

  const start = clamp(firstCrossing, box.left, box.right);
  const end = clamp(lastCrossing, start, box.right);
  return { start, end };
}

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
