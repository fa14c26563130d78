// Walks a line, and chooses the pieces that make up its stroke.
//
// Two segments with round ends make a round join where they meet, at no extra cost. For any other
// join, both segments are cut off square at the vertex, and a wedge fills the gap between them.

import { addJoin, halfTurnCosine } from './corner';
import { fastMin } from './math';
import {
  BEVEL_JOIN,
  BUTT_END,
  CUT_END,
  halfWidth,
  MITER_JOIN,
  penRadius,
  ROUND_END,
  ROUND_JOIN,
} from './pen';
import { addSegment } from './segment';
import { simplify } from './simplify';
import { pointX, pointY, VERTEX_BYTES, vertexX, vertexY } from './vertices';

/** A vertex that is this close to the line that skips it is dropped. */
const SIMPLIFY_TOLERANCE_PX: f64 = 0.08;
/** A join that differs from a round one by less than this is drawn round. */
const JOIN_TOLERANCE_PX: f64 = 0.05;
/** A line with no more than this half width has round joins, whatever its style says. */
const HAIRLINE_HALF_WIDTH_PX: f64 = 0.5;
/** A line with no more than this half width is simplified, whatever its caps and joins. */
const THIN_HALF_WIDTH_PX: f64 = 1;

/**
 * Adds the stroke of a line to the mask, with the current pen. A closed line repeats its first
 * vertex at its end. The vertices are overwritten.
 */
export function addLine(
  vertices: usize,
  vertexCount: i32,
  isClosed: bool,
  cap: i32,
  join: i32,
  miterLimit: f64,
): void {
  const visibleJoin = halfWidth <= HAIRLINE_HALF_WIDTH_PX ? ROUND_JOIN : join;
  const hasRoundEnds = isClosed || cap == ROUND_END;
  const isAllRound = hasRoundEnds && visibleJoin == ROUND_JOIN;

  // Dropping a vertex turns the segments at it, which a wide line's flat caps and joins would show.
  const canSimplify = isAllRound || halfWidth <= THIN_HALF_WIDTH_PX;
  const tolerance = canSimplify ? SIMPLIFY_TOLERANCE_PX : 0;
  const end = simplify(vertices, vertices + vertexCount * VERTEX_BYTES, tolerance);
  const last = end - VERTEX_BYTES;

  if (last == vertices) {
    addLineOfNoLength(last, isClosed, cap, join);
  } else if (isAllRound) {
    for (let vertex = vertices; vertex < last; vertex += VERTEX_BYTES) {
      addSegmentBetween(vertex, vertex + VERTEX_BYTES, ROUND_END, ROUND_END);
    }
  } else {
    addJoinedSegments(vertices, last, isClosed, cap, visibleJoin, miterLimit);
  }
}

// inline
function addSegmentBetween(from: usize, to: usize, startShape: i32, endShape: i32): void {
  addSegment(vertexX(from), vertexY(from), vertexX(to), vertexY(to), startShape, endShape);
}

/** All that shows of a line with one vertex is its caps, or if it is closed, a round join. */
// inline
function addLineOfNoLength(vertex: usize, isClosed: bool, cap: i32, join: i32): void {
  const isVisible = isClosed ? join == ROUND_JOIN : cap != BUTT_END;
  if (!isVisible) return;

  const shape = isClosed ? ROUND_END : cap;
  addSegmentBetween(vertex, vertex, shape, shape);
}

/** Adds the segments from the vertex `first` to the vertex `last`, with their joins and caps. */
function addJoinedSegments(
  first: usize,
  last: usize,
  isClosed: bool,
  cap: i32,
  join: i32,
  miterLimit: f64,
): void {
  const hasFlatCaps = !isClosed && cap != ROUND_END;
  let lineEndShape = cap;
  if (isClosed) {
    const beforeLast = last - VERTEX_BYTES;
    const second = first + VERTEX_BYTES;
    lineEndShape = joinSegments(beforeLast, first, second, join, miterLimit, true);
  }

  let startShape = lineEndShape;
  for (let from = first; from < last; from += VERTEX_BYTES) {
    const to = from + VERTEX_BYTES;
    let endShape = lineEndShape;
    if (to < last) {
      // A round end near a flat cap would bulge out beyond the cap.
      const wouldBulge = hasFlatCaps && isNearLineEnd(to, first, last);
      endShape = joinSegments(from, to, to + VERTEX_BYTES, join, miterLimit, !wouldBulge);
    }
    addSegmentBetween(from, to, startShape, endShape);
    startShape = endShape;
  }
}

/** Whether a vertex is within the pen's radius of the first or the last. */
// inline
function isNearLineEnd(vertex: usize, first: usize, last: usize): bool {
  const fromFirst = vectorLength(vectorBetween(first, vertex));
  const fromLast = vectorLength(vectorBetween(last, vertex));
  return fastMin(fromFirst, fromLast) < penRadius;
}

/** Adds a wedge at a vertex if it needs one, and returns how the segments that meet there end. */
function joinSegments(
  previous: usize,
  vertex: usize,
  next: usize,
  join: i32,
  miterLimit: f64,
  allowsRoundEnds: bool,
): i32 {
  if (join == ROUND_JOIN && allowsRoundEnds) return ROUND_END;

  const incoming = vectorBetween(previous, vertex);
  const outgoing = vectorBetween(vertex, next);
  const inLength = vectorLength(incoming);
  const outLength = vectorLength(outgoing);
  const inX = pointX(incoming) / inLength;
  const inY = pointY(incoming) / inLength;
  const outX = pointX(outgoing) / outLength;
  const outY = pointY(outgoing) / outLength;
  const cosine = halfTurnCosine(inX, inY, outX, outY);

  // A miter sticks out past a round join by halfWidth × (1 - cosine) / cosine.
  const looksRound = halfWidth * (1 - cosine) < JOIN_TOLERANCE_PX * cosine;
  if (allowsRoundEnds && looksRound) return ROUND_END;

  const isPastMiterLimit = join == MITER_JOIN && cosine * miterLimit < 1;
  const drawnJoin = isPastMiterLimit ? BEVEL_JOIN : join;
  addJoin(vertexX(vertex), vertexY(vertex), inX, inY, outX, outY, drawnJoin);
  return CUT_END;
}

// inline
function vectorBetween(from: usize, to: usize): v128 {
  return f64x2.sub(v128.load(to), v128.load(from));
}

// inline
function vectorLength(vector: v128): f64 {
  const squares = f64x2.mul(vector, vector);
  return sqrt<f64>(pointX(squares) + pointY(squares));
}
