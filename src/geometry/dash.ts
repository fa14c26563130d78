import { clipEdge } from './clip.js';
import type { Box } from './pixel.js';
import { edgeLength, type Polyline } from './polyline.js';

/** A dash of no length is given this much, so that its caps know which way to face. */
const SHORTEST_DASH = 1e-3;

/**
 * The dashes of a line that fall in a box. `pattern` is lengths of dash and gap in turn.
 * Where the line is outside the box, the pattern is advanced by arithmetic alone.
 */
export function dashesOf(
  { pairs, distance, wholeLength }: Polyline,
  pattern: readonly number[],
  box: Box,
): Polyline[] {
  const lengths = pattern.length % 2 === 0 ? pattern : [...pattern, ...pattern];
  const period = lengths.reduce((sum, length) => sum + length);
  const dashes: Polyline[] = [];
  let openUntil = NaN;
  let travelled = distance;

  for (let i = 0; i < pairs.length - 2 && travelled < wholeLength - 1e-6; i += 2) {
    const length = edgeLength(pairs, i);
    const edgeStart = travelled;
    travelled += length;
    const inside = length > 0 && clipEdge(pairs[i], pairs[i + 1], pairs[i + 2], pairs[i + 3], box);
    if (!inside) continue;
    const enter = edgeStart + inside[0] * length;
    const leave = edgeStart + inside[1] * length;
    const stepX = (pairs[i + 2] - pairs[i]) / length;
    const stepY = (pairs[i + 3] - pairs[i + 1]) / length;

    for (
      let at = Math.floor(enter / period) * period, k = 0;
      at < leave;
      at += lengths[k] + lengths[k + 1], k = (k + 2) % lengths.length
    ) {
      const from = Math.max(at, enter);
      const to = Math.min(at + Math.max(lengths[k], SHORTEST_DASH), leave);
      if (to <= from) continue;
      if (!(Math.abs(from - openUntil) < 1e-9)) {
        dashes.push({
          pairs: [pairs[i] + stepX * (from - edgeStart), pairs[i + 1] + stepY * (from - edgeStart)],
          isClosed: false,
          distance: from,
          wholeLength,
        });
      }
      dashes[dashes.length - 1].pairs.push(
        pairs[i] + stepX * (to - edgeStart),
        pairs[i + 1] + stepY * (to - edgeStart),
      );
      openUntil = to;
    }
  }
  return dashes;
}
