import { type Box, boxAround, type Pixel } from '../../geometry/pixel.js';

/** Where drawing may go, in device pixels: a box of whole pixels, and if it is cut from a turned tile, that tile's corners. */
export interface Window extends Box {
  readonly corners?: readonly Pixel[];
}

/** A pixel that is exactly on the line between two tiles goes to the one on its right or below, whatever the rounding. */
const TIE = 0.5 + 1e-4;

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
  const isUpright = corners[0].x === corners[1].x || corners[0].y === corners[1].y;
  return windowAround(
    {
      left: Math.ceil(left - TIE),
      top: Math.ceil(top - TIE),
      right: Math.ceil(right - TIE),
      bottom: Math.ceil(bottom - TIE),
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
  const y = row + TIE;
  const crossings = corners!.flatMap((from, i) => {
    const to = corners![(i + 1) % 4];
    return from.y > y === to.y > y
      ? []
      : Math.ceil(from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x) - TIE);
  });
  const start = Math.max(left, Math.min(right, ...crossings));
  return [start, Math.max(start, Math.min(right, Math.max(...crossings)))];
}
