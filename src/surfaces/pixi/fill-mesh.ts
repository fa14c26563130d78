import earcut from 'earcut';
import { signedArea } from '../../../features/ring.js';
import { clipRing } from '../../geometry/clip.js';
import { type Box, grownBox } from '../../geometry/pixel.js';
import type { Anchor, Records } from './records.js';

/** Vertices are snapped to this many steps a pixel. Neighbours snap alike, so their borders still meet. */
const STEPS_PER_PIXEL = 8;

/** Adds the triangles of what lies in `box` of some rings. They are wound as a `Shape`'s are, unless `areAllOuter`. */
export function addFill(
  records: Records,
  rings: readonly number[][],
  areAllOuter: boolean,
  box: Box,
  color: number,
  anchor?: Anchor,
): void {
  let pairs: number[] = [];
  let holeStarts: number[] = [];
  const flush = (): void => {
    const corners = pairs.length < 6 ? [] : earcut(pairs, holeStarts);
    const indexes: number[] = [];
    if (corners.length > 0)
      for (let i = 0; i < pairs.length; i += 2)
        indexes.push(records.vertex(pairs[i], pairs[i + 1], color, anchor));
    for (let i = 0; i < corners.length; i += 3)
      records.triangle(indexes[corners[i]], indexes[corners[i + 1]], indexes[corners[i + 2]]);
  };

  for (const ring of rings) {
    const isHole = !areAllOuter && ring !== rings[0] && signedArea(ring) <= 0;
    // A hole is clipped a little closer in, so that it never lies along the clipped edge of its outer ring.
    const kept = snapped(clipRing(ring, isHole ? box : grownBox(box, 1)));
    if (!isHole) {
      flush();
      pairs = kept;
      holeStarts = [];
    } else if (pairs.length >= 6 && kept.length >= 6) {
      holeStarts.push(pairs.length / 2);
      for (const value of kept) pairs.push(value);
    }
  }
  flush();
}

function snapped(ring: readonly number[]): number[] {
  const pairs: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const x = Math.round(ring[i] * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
    const y = Math.round(ring[i + 1] * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
    if (i === 0 || x !== pairs[pairs.length - 2] || y !== pairs[pairs.length - 1]) pairs.push(x, y);
  }
  return pairs;
}
