// Drops the vertices of a line that would not show, because each costs a whole segment to draw.
//
// From the last vertex that was kept, a chord is stretched to one vertex after another, for as long
// as it is short and all the vertices that it skips are close to it. Where it ends is kept.

import { clampUpTo } from './math';
import { pointX, pointY, VERTEX_BYTES, vertexX, vertexY } from './vertices';

/** Along a longer chord, looking for vertices to drop costs more than it saves. */
const MAX_CHORD_PX: f64 = 3;
const MAX_SKIPPED_VERTICES: i32 = 8;
/** A vertex that is no further than this from the last, across and down, repeats it. */
const SAME_POINT_PX: f64 = 1e-7;
/** Keeps a chord of no length from dividing by zero. */
const TINY: f64 = 1e-30;

/**
 * Simplifies the vertices from `vertices` up to `end`, in place, and returns their new end. With a
 * tolerance of 0 pixels, only repeated vertices are dropped.
 */
export function simplify(vertices: usize, end: usize, tolerance: f64): usize {
  let lastKept = vertices;

  for (let vertex = vertices + VERTEX_BYTES; vertex < end; vertex += VERTEX_BYTES) {
    const chordStart = v128.load(lastKept);
    const firstSkipped = vertex;
    while (
      tolerance > 0 &&
      vertex + VERTEX_BYTES < end &&
      vertex < firstSkipped + MAX_SKIPPED_VERTICES * VERTEX_BYTES &&
      canSkipTo(chordStart, firstSkipped, vertex + VERTEX_BYTES, tolerance)
    ) {
      vertex += VERTEX_BYTES;
    }

    const chordEnd = v128.load(vertex);
    if (areApart(chordStart, chordEnd)) {
      lastKept += VERTEX_BYTES;
      v128.store(lastKept, chordEnd);
    }
  }
  return lastKept + VERTEX_BYTES;
}

// inline
function areApart(from: v128, to: v128): bool {
  const distances = f64x2.abs(f64x2.sub(to, from));
  return v128.any_true(f64x2.gt(distances, f64x2.splat(SAME_POINT_PX)));
}

/**
 * Whether the chord from the point `start` to the vertex `target` is short, and passes close to all
 * the vertices from `firstSkipped` up to `target`.
 */
// inline
function canSkipTo(start: v128, firstSkipped: usize, target: usize, tolerance: f64): bool {
  const chord = f64x2.sub(v128.load(target), start);
  const chordX = pointX(chord);
  const chordY = pointY(chord);
  const squaredLength = chordX * chordX + chordY * chordY;
  const isShort = squaredLength < MAX_CHORD_PX * MAX_CHORD_PX;
  if (!isShort) return false;

  for (let vertex = firstSkipped; vertex < target; vertex += VERTEX_BYTES) {
    const x = vertexX(vertex) - pointX(start);
    const y = vertexY(vertex) - pointY(start);
    // The nearest point on the chord is this fraction of the way along it.
    const fraction = clampUpTo((x * chordX + y * chordY) / (squaredLength + TINY), 1);
    const errorX = x - fraction * chordX;
    const errorY = y - fraction * chordY;
    if (errorX * errorX + errorY * errorY > tolerance * tolerance) return false;
  }
  return true;
}
