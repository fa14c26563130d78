import type { Box } from './box.js';
import { clipEdge } from './clip.js';
import { edgeLength } from './pairs.js';
import type { Polyline } from './polyline.js';

/** A dash of no length is given this length, so that its caps know which way to face. */
const MIN_DASH_PX = 1e-3;
/** No edge is dashed that starts this near to the end of the whole line, or beyond it. */
const LINE_END_TOLERANCE_PX = 1e-6;
/** A piece that starts this near to the end of the last one is the same dash, round a corner. */
const SAME_DASH_TOLERANCE_PX = 1e-9;

/**
 * Splits a line into the dashes that fall in a box. `pattern` holds the lengths of dashes and gaps
 * in turn, in pixels. As in SVG, a pattern with an odd number of lengths is doubled.
 *
 * All distances here are measured along the whole line. Each edge is clipped to the box, and the
 * pattern is laid over what remains, starting from the last whole repeat before it. A line that is
 * mostly out of view therefore costs no more than its edges and its visible dashes.
 */
export function cutIntoDashes(line: Polyline, pattern: readonly number[], box: Box): Polyline[] {
  const { pairs, wholeLength } = line;
  const lengths = pattern.length % 2 === 0 ? pattern : [...pattern, ...pattern];
  const patternLength = lengths.reduce((sum, length) => sum + length);
  // A culled ring may run on past its own end, where it must not be dashed a second time.
  const lineEnd = wholeLength - LINE_END_TOLERANCE_PX;

  const dashes: Polyline[] = [];
  let lastDashEnd = NaN;
  let edgeEnd = line.distance;
  for (let edge = 0; edge < pairs.length - 2 && edgeEnd < lineEnd; edge += 2) {
    const length = edgeLength(pairs, edge);
    const edgeStart = edgeEnd;
    edgeEnd += length;

    const x = pairs[edge];
    const y = pairs[edge + 1];
    const inside = length > 0 && clipEdge(x, y, pairs[edge + 2], pairs[edge + 3], box);
    if (!inside) continue;

    const visibleStart = edgeStart + inside[0] * length;
    const visibleEnd = edgeStart + inside[1] * length;
    const directionX = (pairs[edge + 2] - x) / length;
    const directionY = (pairs[edge + 3] - y) / length;

    let dashStart = Math.floor(visibleStart / patternLength) * patternLength;
    for (let i = 0; dashStart < visibleEnd; i = (i + 2) % lengths.length) {
      const dashLength = lengths[i];
      const gapLength = lengths[i + 1];
      const from = Math.max(dashStart, visibleStart);
      const to = Math.min(dashStart + Math.max(dashLength, MIN_DASH_PX), visibleEnd);
      dashStart += dashLength + gapLength;
      if (to <= from) continue;

      const continuesLastDash = Math.abs(from - lastDashEnd) < SAME_DASH_TOLERANCE_PX;
      if (!continuesLastDash) {
        const fromX = x + directionX * (from - edgeStart);
        const fromY = y + directionY * (from - edgeStart);
        dashes.push({ pairs: [fromX, fromY], isClosed: false, distance: from, wholeLength });
      }
      const toX = x + directionX * (to - edgeStart);
      const toY = y + directionY * (to - edgeStart);
      dashes[dashes.length - 1].pairs.push(toX, toY);
      lastDashEnd = to;
    }
  }
  return dashes;
}
