// Clips edges, lines and rings to an upright box.

import { type Box, boxContains } from './box.js';
import { edgeLength } from './pairs.js';
import type { Polyline } from './polyline.js';

/** An axis, as the offset of its coordinate within an x, y pair. */
type Axis = 0 | 1;
const X_AXIS = 0;
const Y_AXIS = 1;

/** Which side of a limit to keep, as the sign of a coordinate's distance from it. */
type Side = 1 | -1;
const KEEP_GREATER = 1;
const KEEP_LESS = -1;

/**
 * Finds the fractions of the way along an edge at which it enters and leaves a box (Liang–Barsky).
 * Returns undefined if the edge misses the box.
 */
export function clipEdge(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  box: Box,
): [enter: number, leave: number] | undefined {
  if (Math.max(x0, x1) < box.left || Math.min(x0, x1) > box.right) return undefined;
  if (Math.max(y0, y1) < box.top || Math.min(y0, y1) > box.bottom) return undefined;

  let enter = 0;
  let leave = 1;
  if (x1 !== x0) {
    const nearSide = x1 > x0 ? box.left : box.right;
    const farSide = x1 > x0 ? box.right : box.left;
    enter = Math.max(enter, (nearSide - x0) / (x1 - x0));
    leave = Math.min(leave, (farSide - x0) / (x1 - x0));
  }
  if (y1 !== y0) {
    const nearSide = y1 > y0 ? box.top : box.bottom;
    const farSide = y1 > y0 ? box.bottom : box.top;
    enter = Math.max(enter, (nearSide - y0) / (y1 - y0));
    leave = Math.min(leave, (farSide - y0) / (y1 - y0));
  }
  return enter <= leave ? [enter, leave] : undefined;
}

/** Returns the stretches of a line that are inside a box: the line itself if all of it is. */
export function clipLine(line: Polyline, box: Box): Polyline[] {
  const { pairs } = line;
  if (isInsideBox(pairs, box)) return [line];

  const stretches: Polyline[] = [];
  let endDistance = line.distance;
  let previousEdgeEndedInside = false;
  for (let edge = 0; edge < pairs.length - 2; edge += 2) {
    const length = edgeLength(pairs, edge);
    const startDistance = endDistance;
    endDistance += length;

    const inside = clipEdge(pairs[edge], pairs[edge + 1], pairs[edge + 2], pairs[edge + 3], box);
    if (!inside || inside[0] === inside[1]) {
      previousEdgeEndedInside = false;
      continue;
    }

    const [enter, leave] = inside;
    const continuesStretch = previousEdgeEndedInside && enter === 0;
    if (!continuesStretch) {
      stretches.push({
        pairs: pushPointOnEdge([], pairs, edge, enter),
        isClosed: false,
        distance: startDistance + enter * length,
        wholeLength: line.wholeLength,
      });
    }
    pushPointOnEdge(stretches[stretches.length - 1].pairs, pairs, edge, leave);
    previousEdgeEndedInside = leave === 1;
  }
  return stretches;
}

/** Whether all of some x, y pairs are inside a box. */
export function isInsideBox(pairs: readonly number[], box: Box): boolean {
  for (let i = 0; i < pairs.length; i += 2) {
    if (!boxContains(box, pairs[i], pairs[i + 1])) return false;
  }
  return true;
}

/** Adds to `target` the point at a fraction of the way along an edge, and returns `target`. */
function pushPointOnEdge(
  target: number[],
  pairs: readonly number[],
  edge: number,
  fraction: number,
): number[] {
  const x = pairs[edge] + fraction * (pairs[edge + 2] - pairs[edge]);
  const y = pairs[edge + 1] + fraction * (pairs[edge + 3] - pairs[edge + 1]);
  target.push(x, y);
  return target;
}

/**
 * Returns the part of a ring that is inside a box (Sutherland–Hodgman). A ring that is wholly
 * inside is returned as it is. A ring that has been clipped need not end with its first vertex.
 */
export function clipRing(ring: number[], box: Box): number[] {
  let clipped = clipToHalfPlane(ring, X_AXIS, box.left, KEEP_GREATER);
  clipped = clipToHalfPlane(clipped, X_AXIS, box.right, KEEP_LESS);
  clipped = clipToHalfPlane(clipped, Y_AXIS, box.top, KEEP_GREATER);
  return clipToHalfPlane(clipped, Y_AXIS, box.bottom, KEEP_LESS);
}

/**
 * Keeps the part of a ring that is on one side of `limit` along an axis. Each edge adds the point
 * where it crosses the limit, if it does, and then its end, if that is on the side to keep.
 */
function clipToHalfPlane(ring: number[], axis: Axis, limit: number, side: Side): number[] {
  if (isInHalfPlane(ring, axis, limit, side)) return ring;

  const otherAxis = 1 - axis;
  const kept: number[] = [];
  let from = ring.length - 2;
  for (let to = 0; to < ring.length; to += 2) {
    // A depth is positive on the side to keep, and negative on the other.
    const fromDepth = (ring[from + axis] - limit) * side;
    const toDepth = (ring[to + axis] - limit) * side;

    if (fromDepth * toDepth < 0) {
      const fraction = fromDepth / (fromDepth - toDepth);
      const start = ring[from + otherAxis];
      const crossing = start + fraction * (ring[to + otherAxis] - start);
      if (axis === X_AXIS) kept.push(limit, crossing);
      else kept.push(crossing, limit);
    }
    if (toDepth >= 0) kept.push(ring[to], ring[to + 1]);
    from = to;
  }
  return kept;
}

function isInHalfPlane(ring: readonly number[], axis: Axis, limit: number, side: Side): boolean {
  for (let i: number = axis; i < ring.length; i += 2) {
    const isInside = (ring[i] - limit) * side >= 0;
    if (!isInside) return false;
  }
  return true;
}
