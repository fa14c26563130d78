// Three ways to drop vertices from a line of x, y pairs, from the cheapest to the most thorough.

import { squaredDistanceToSegment } from './pairs.js';

/** The quick simplifier joins at most this many edges into one, which keeps its time linear. */
const MAX_JOINED_EDGES = 12;
/** The quick simplifier takes vertices this close (in |dx| + |dy|) for the same vertex. */
const SAME_VERTEX_DISTANCE = 1e-3;
/**
 * Douglas–Peucker splits a stretch of more edges than this in the middle, rather than at its
 * furthest vertex. A long zigzag would otherwise take quadratic time.
 */
const MAX_EDGES_TO_SPLIT_UNEVENLY = 1024;
const NO_VERTEX = -1;

/** Drops each vertex that is within `tolerance` of the last one kept. The ends stay in place. */
export function withoutRepeats(pairs: readonly number[], tolerance = 1e-6): number[] {
  const kept = pairs.slice(0, 2);
  for (let i = 2; i < pairs.length; i += 2) {
    const x = pairs[i];
    const y = pairs[i + 1];
    const isRepeat =
      Math.abs(x - kept[kept.length - 2]) <= tolerance &&
      Math.abs(y - kept[kept.length - 1]) <= tolerance;

    if (!isRepeat) {
      kept.push(x, y);
    } else if (i === pairs.length - 2 && kept.length > 2) {
      // The line must end where it did, so its last vertex replaces the one that it repeats.
      kept.splice(-2, 2, x, y);
    }
  }
  return kept;
}

/**
 * Simplifies a line in one greedy pass. From each vertex that is kept, a segment reaches ahead for
 * as long as the vertices that it skips stay within `tolerance` of it. Repeats are dropped too.
 */
export function simplifyGreedily(pairs: readonly number[], tolerance: number): number[] {
  const kept = pairs.slice(0, 2);
  let from = 0;
  while (from + 2 < pairs.length) {
    const to = findEndOfStraightRun(pairs, from, tolerance);
    const dx = pairs[to] - kept[kept.length - 2];
    const dy = pairs[to + 1] - kept[kept.length - 1];
    if (Math.abs(dx) + Math.abs(dy) > SAME_VERTEX_DISTANCE) kept.push(pairs[to], pairs[to + 1]);
    from = to;
  }
  return kept;
}

function findEndOfStraightRun(pairs: readonly number[], from: number, tolerance: number): number {
  const limit = Math.min(pairs.length - 2, from + 2 * MAX_JOINED_EDGES);
  let to = from + 2;
  while (tolerance > 0 && to < limit && isStraight(pairs, from, to + 2, tolerance)) {
    to += 2;
  }
  return to;
}

/** Whether all vertices between `from` and `to` are within `tolerance` of the segment. */
function isStraight(
  pairs: readonly number[],
  from: number,
  to: number,
  tolerance: number,
): boolean {
  for (let i = from + 2; i < to; i += 2) {
    const squaredDistance = squaredDistanceToSegment(pairs[i], pairs[i + 1], pairs, from, to);
    if (squaredDistance > tolerance * tolerance) return false;
  }
  return true;
}

/**
 * Keeps nearly the fewest vertices that leave all the others within `tolerance` of the line
 * (Douglas–Peucker). A stack takes the place of recursion: the stretch from `from` to the top of
 * the stack is split until it is straight enough, and then its end is kept.
 */
export function simplifyDouglasPeucker(pairs: readonly number[], tolerance: number): number[] {
  const kept = pairs.slice(0, 2);
  const pendingEnds = pairs.length > 2 ? [pairs.length - 2] : [];
  let from = 0;
  while (pendingEnds.length > 0) {
    const to = pendingEnds[pendingEnds.length - 1];
    const furthest = findFurthestVertex(pairs, from, to, tolerance);
    const edgeCount = (to - from) / 2;

    if (furthest === NO_VERTEX) {
      kept.push(pairs[to], pairs[to + 1]);
      pendingEnds.pop();
      from = to;
    } else if (edgeCount > MAX_EDGES_TO_SPLIT_UNEVENLY) {
      const middle = from + 2 * Math.floor(edgeCount / 2);
      pendingEnds.push(middle);
    } else {
      pendingEnds.push(furthest);
    }
  }
  return kept;
}

/** Finds the vertex furthest from the segment `from`–`to`, if any is beyond `tolerance`. */
function findFurthestVertex(
  pairs: readonly number[],
  from: number,
  to: number,
  tolerance: number,
): number {
  let furthest = NO_VERTEX;
  let maxSquaredDistance = tolerance * tolerance;
  for (let i = from + 2; i < to; i += 2) {
    const squaredDistance = squaredDistanceToSegment(pairs[i], pairs[i + 1], pairs, from, to);
    if (squaredDistance > maxSquaredDistance) {
      furthest = i;
      maxSquaredDistance = squaredDistance;
    }
  }
  return furthest;
}
