import { closeRing } from './pairs.js';
import { withoutRepeats } from './simplify-line.js';

/**
 * Whether a ring of x, y pairs neither crosses nor touches itself. It compares every edge with
 * every other, so it suits only small rings.
 */
export function isSimpleRing(ring: number[]): boolean {
  const pairs = withoutRepeats(closeRing(ring));
  const lastEdge = pairs.length - 4;
  for (let edge = 0; edge < lastEdge; edge += 2) {
    // Neighbours share a vertex, and the last edge is a neighbour of the first.
    const lastOther = edge === 0 ? lastEdge - 2 : lastEdge;
    for (let other = edge + 4; other <= lastOther; other += 2) {
      if (mayMeet(pairs, edge, other) && mayMeet(pairs, other, edge)) return false;
    }
  }
  return true;
}

/** Whether one edge reaches the line through another. Two edges meet only if each does so. */
function mayMeet(pairs: readonly number[], edge: number, other: number): boolean {
  const x = pairs[edge];
  const y = pairs[edge + 1];
  const dx = pairs[edge + 2] - x;
  const dy = pairs[edge + 3] - y;
  const startSide = dx * (pairs[other + 1] - y) - dy * (pairs[other] - x);
  const endSide = dx * (pairs[other + 3] - y) - dy * (pairs[other + 2] - x);
  return startSide * endSide <= 0;
}
