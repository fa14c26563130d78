import { boundsOfPairs } from '../../features/bounds.js';
import type { Point } from './point.js';

/** An upright rectangle, with y pointing down. On an image, its unit is the CSS pixel. */
export interface Box {
  /** The smallest x. */
  readonly left: number;
  /** The smallest y. */
  readonly top: number;
  /** The largest x. */
  readonly right: number;
  /** The largest y. */
  readonly bottom: number;
}

/** Moves each side of a box outwards by `margin`, or inwards if that is negative. */
export function growBox({ left, top, right, bottom }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

/** The smallest box that holds the points. With no points, it is inside out: left > right. */
export function boxAround(points: readonly Point[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { left, top, right, bottom };
}

/** The smallest box that holds the x, y pairs from index `start` up to `end`. */
export function boxAroundPairs(pairs: ArrayLike<number>, start = 0, end = pairs.length): Box {
  // This runs for each shape, and indexing is faster than destructuring, which uses an iterator.
  const bounds = boundsOfPairs(pairs, start, end);
  return { left: bounds[0], top: bounds[1], right: bounds[2], bottom: bounds[3] };
}

/** The four corners of a box, clockwise from the top left. */
export function cornersOf({ left, top, right, bottom }: Box): Point[] {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

/** Whether a point is inside a box or on its edge. */
export function boxContains(box: Box, x: number, y: number): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

/** Whether two boxes overlap or touch. */
export function boxesMeet(a: Box, b: Box): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

/** The smallest box that holds both boxes. */
export function joinBoxes(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/** The box that two boxes share. It is inside out if they do not meet. */
export function overlapOf(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}
