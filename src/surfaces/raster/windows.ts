import { type Box, boxAround, type Pixel } from '../../geometry/pixel.js';
import { DECIDING_POINT_PX, firstPixelPast, isUprightTile } from '../tile-edges.js';

/** Where drawing may go, in device pixels: a box of whole pixels, and if it is cut from a turned tile, that tile's corners. */
export interface Window extends Box {
  readonly corners?: readonly Pixel[];
}

export function windowAround(box: Box, outer: Window, corners = outer.corners): Window {
  const column = (x: number): number => Math.max(outer.left, Math.min(outer.right, x));
  const row = (y: number): number => Math.max(outer.top, Math.min(outer.bottom, y));
  return {
    left: column(Math.floor(box.left)),
    top: row(Math.floor(box.top)),
    right: column(Math.ceil(box.right)),
    bottom: row(Math.ceil(box.bottom)),
    corners,
  };
}

/** The pixels whose centres are in a tile. */
export function windowOfTile(corners: readonly Pixel[], outer: Window): Window {
  const { left, top, right, bottom } = boxAround(corners);
  const isUpright = isUprightTile(corners);
  return windowAround(
    {
      left: firstPixelPast(left),
      top: firstPixelPast(top),
      right: firstPixelPast(right),
      bottom: firstPixelPast(bottom),
    },
    outer,
    isUpright ? undefined : corners,
  );
}

/** The first column of a row that is in a window, and the first past it. */
export function spanOf(
  { left, right, corners }: Window,
  row: number,
): [start: number, end: number] {
  const y = row + DECIDING_POINT_PX;
  const crossings = corners!.flatMap((from, i) => {
    const to = corners![(i + 1) % 4];
    return from.y > y === to.y > y
      ? []
      : firstPixelPast(from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x));
  });
  const start = Math.max(left, Math.min(right, ...crossings));
  return [start, Math.max(start, Math.min(right, Math.max(...crossings)))];
}
