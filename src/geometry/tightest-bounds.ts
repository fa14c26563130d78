import type { Space } from '../../features/geometry.js';
import type { Bounds } from '../../features/position.js';

/** Data is shown across the antimeridian only if that makes it this much narrower, and no wider than `MAX_WRAPPED_DEGREES`. */
const WORTH_WRAPPING = 0.75;
const MAX_WRAPPED_DEGREES = 240;

/** The box around some boxes. On the Earth it runs on past 180° where that is much the shorter way round. */
export function tightestBounds(boxes: Iterable<Bounds>, space: Space): Bounds | undefined {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  // For each degree of longitude: the first west side in it, and the furthest east side of the boxes that start in it.
  const starts = new Float64Array(360).fill(Infinity);
  const ends = new Float64Array(360).fill(-Infinity);
  for (const box of boxes) {
    if (!(box[0] <= box[2])) continue;
    west = Math.min(west, box[0]);
    south = Math.min(south, box[1]);
    east = Math.max(east, box[2]);
    north = Math.max(north, box[3]);
    const shift = -360 * Math.floor((box[0] + 180) / 360);
    const degree = Math.min(359, Math.floor(box[0] + shift + 180));
    starts[degree] = Math.min(starts[degree], box[0] + shift);
    ends[degree] = Math.max(ends[degree], box[2] + shift);
  }
  if (west > east) return undefined;
  if (space === 'plane') return [west, south, east, north];
  [south, north] = [Math.max(-90, Math.min(90, south)), Math.max(-90, Math.min(90, north))];
  if (east - west <= 180) return [west, south, east, north];

  let coveredTo = Math.max(...ends) - 360;
  let gap = { from: 0, to: 0 };
  starts.forEach((start, degree) => {
    if (start === Infinity) return;
    if (start - coveredTo > gap.to - gap.from) gap = { from: coveredTo, to: start };
    coveredTo = Math.max(coveredTo, ends[degree]);
  });
  const wrappedWidth = 360 - (gap.to - gap.from);
  if (wrappedWidth <= Math.min(MAX_WRAPPED_DEGREES, WORTH_WRAPPING * (east - west)))
    return [gap.to, south, gap.from + 360, north];
  return east - west >= 360 ? [-180, south, 180, north] : [west, south, east, north];
}
