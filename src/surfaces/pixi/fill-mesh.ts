import earcut from 'earcut';
import { signedArea } from '../../../features/ring.js';
import { clipRing } from '../../geometry/clip.js';
import { type Box, growBox } from '../../geometry/box.js';
import { isSimpleRing } from '../../geometry/simple-ring.js';
import type { MeshBuilder } from './mesh-builder.js';
import type { Anchor } from './records.js';
import { trapezoidsInside, xAt } from './trapezoids.js';

/** Vertices snap to this many steps a pixel. Neighbours snap alike, so their borders meet. */
const SUBPIXELS = 8;
/** How many numbers the x, y pairs of a triangle take. A shorter ring has no area. */
export const MIN_RING_LENGTH = 6;
/** To find out whether a ring with more numbers than this is simple would take too long. */
const MAX_SIMPLE_RING_LENGTH = 256;

/**
 * Cuts what is inside `box` of some rings into triangles, and adds those to a mesh.
 *
 * @param rings Each is x, y pairs in device pixels. A hole follows its outer ring.
 * @param mayHaveHoles If this is true, holes are told by their winding, as in a `Shape`.
 */
export function addFill(
  builder: MeshBuilder,
  rings: readonly number[][],
  mayHaveHoles: boolean,
  box: Box,
  color: number,
  anchor: Anchor | undefined,
): void {
  // The polygon that is being gathered, as earcut takes it: all of its rings in one array, and the
  // number of the vertex at which each hole starts.
  let pairs: number[] = [];
  let holeStarts: number[] = [];

  for (const ring of rings) {
    const isHole = mayHaveHoles && ring !== rings[0] && signedArea(ring) <= 0;
    // A hole is clipped a pixel further in, so that it never lies along its outer ring's cut edge.
    const clipped = clipRing(ring, isHole ? box : growBox(box, 1));
    const snapped = snapToSubpixels(clipped);

    if (!isHole) {
      addPolygon(builder, pairs, holeStarts, color, anchor);
      pairs = snapped;
      holeStarts = [];
    } else if (pairs.length >= MIN_RING_LENGTH && snapped.length >= MIN_RING_LENGTH) {
      holeStarts.push(pairs.length / 2);
      for (const coordinate of snapped) {
        pairs.push(coordinate);
      }
    }
  }
  addPolygon(builder, pairs, holeStarts, color, anchor);
}

/** Does what `addFill` does, for rings that may cross, and may come in any order and winding. */
export function addNonZeroFill(
  builder: MeshBuilder,
  rings: readonly number[][],
  box: Box,
  color: number,
  anchor: Anchor | undefined,
): void {
  // Most symbols are one simple ring, and for that earcut needs half as many triangles.
  const isSmallRing = rings.length === 1 && rings[0].length <= MAX_SIMPLE_RING_LENGTH;
  if (isSmallRing && isSimpleRing(rings[0])) {
    addFill(builder, rings, false, box, color, anchor);
    return;
  }

  const clippedRings = rings.map((ring) => clipRing(ring, box));
  for (const { left, right, top, bottom } of trapezoidsInside(clippedRings)) {
    const topLeft = builder.addVertex(xAt(left, top), top, color, anchor);
    const topRight = builder.addVertex(xAt(right, top), top, color, anchor);
    const bottomLeft = builder.addVertex(xAt(left, bottom), bottom, color, anchor);
    const bottomRight = builder.addVertex(xAt(right, bottom), bottom, color, anchor);
    builder.addTriangle(topLeft, topRight, bottomLeft);
    builder.addTriangle(bottomLeft, topRight, bottomRight);
  }
}

function addPolygon(
  builder: MeshBuilder,
  pairs: number[],
  holeStarts: number[],
  color: number,
  anchor: Anchor | undefined,
): void {
  if (pairs.length < MIN_RING_LENGTH) return;

  // earcut gives three vertex numbers for each triangle.
  const corners = earcut(pairs, holeStarts);
  if (corners.length === 0) return;

  const indexes: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    indexes.push(builder.addVertex(pairs[i], pairs[i + 1], color, anchor));
  }
  for (let i = 0; i < corners.length; i += 3) {
    builder.addTriangle(indexes[corners[i]], indexes[corners[i + 1]], indexes[corners[i + 2]]);
  }
}

/** Snaps a ring's vertices to the grid, and drops each that lands on the one before it. */
function snapToSubpixels(ring: readonly number[]): number[] {
  const pairs: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    const x = Math.round(ring[i] * SUBPIXELS) / SUBPIXELS;
    const y = Math.round(ring[i + 1] * SUBPIXELS) / SUBPIXELS;
    const isRepeat = i > 0 && x === pairs[pairs.length - 2] && y === pairs[pairs.length - 1];
    if (!isRepeat) pairs.push(x, y);
  }
  return pairs;
}
