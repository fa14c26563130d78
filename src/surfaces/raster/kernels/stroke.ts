// Walks a line, and chooses the pieces for its segments, joins and caps.

import { least, most } from './canvas';
import { addJoin, BEVEL_JOIN, MITER_JOIN, ROUND_JOIN } from './corner';
import { addSegment, BUTT, CUT, halfWidth, radius, ROUND } from './segment';

/** A vertex within this many pixels of the line that skips it is dropped. */
const FLATNESS: f64 = 0.08;
/** Where the segments are longer than this, looking for vertices to drop costs more than it saves. */
const SHORT_SEGMENT: f64 = 3;
/** A join that differs from a round one by fewer pixels than this is drawn round, which is free. */
const JOIN_TOLERANCE: f64 = 0.05;

// inline
function lengthOf(step: v128): f64 {
  const squares = f64x2.mul(step, step);
  return sqrt<f64>(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1));
}

/** Whether the vertices from `first` up to `last` are all close to the segment from `from` to the one at `last`. */
// inline
function isFlat(from: v128, first: usize, last: usize, tolerance: f64): bool {
  const chord = f64x2.sub(v128.load(last), from);
  const chordX = f64x2.extract_lane(chord, 0);
  const chordY = f64x2.extract_lane(chord, 1);
  const squared = chordX * chordX + chordY * chordY;
  if (!(squared < SHORT_SEGMENT * SHORT_SEGMENT)) return false;
  for (let at = first; at < last; at += 16) {
    const x = load<f64>(at) - f64x2.extract_lane(from, 0);
    const y = load<f64>(at, 8) - f64x2.extract_lane(from, 1);
    const along = least(1, most(0, (x * chordX + y * chordY) / (squared + 1e-30)));
    if (
      (x - along * chordX) * (x - along * chordX) + (y - along * chordY) * (y - along * chordY) >
      tolerance * tolerance
    )
      return false;
  }
  return true;
}

/** Drops, in place, the vertices that repeat or would not show. It gives the new end. */
function thin(vertices: usize, end: usize, tolerance: f64): usize {
  let kept = vertices;
  for (let at = vertices + 16; at < end; at += 16) {
    const from = v128.load(kept);
    const first = at;
    while (
      tolerance > 0 &&
      at + 16 < end &&
      at < first + 128 &&
      isFlat(from, first, at + 16, tolerance)
    )
      at += 16;
    if (!v128.any_true(f64x2.gt(f64x2.abs(f64x2.sub(v128.load(at), from)), f64x2.splat(1e-7))))
      continue;
    kept += 16;
    v128.store(kept, v128.load(at));
  }
  return kept + 16;
}

/** Adds to the mask the line through `count` x, y pairs. A closed line repeats its first. */
export function addLine(
  vertices: usize,
  count: i32,
  isClosed: bool,
  cap: i32,
  join: i32,
  miterLimit: f64,
): void {
  const hasRoundEnds = isClosed || cap == ROUND;
  const isAllRound = hasRoundEnds && (join == ROUND_JOIN || halfWidth <= 0.5);
  // Dropping a vertex turns the segments at it, which a wide line's straight caps and joins would show.
  const last =
    thin(vertices, vertices + (count << 4), isAllRound || halfWidth <= 1 ? FLATNESS : 0) - 16;
  if (last == vertices) {
    if (isClosed ? join == ROUND_JOIN : cap != BUTT)
      addSegment(
        load<f64>(last),
        load<f64>(last, 8),
        load<f64>(last),
        load<f64>(last, 8),
        isClosed ? ROUND : cap,
        isClosed ? ROUND : cap,
      );
  } else if (isAllRound) {
    for (let at = vertices; at < last; at += 16)
      addSegment(
        load<f64>(at),
        load<f64>(at, 8),
        load<f64>(at, 16),
        load<f64>(at, 24),
        ROUND,
        ROUND,
      );
  } else {
    addJoinedSegments(
      vertices,
      last,
      isClosed,
      cap,
      halfWidth <= 0.5 ? ROUND_JOIN : join,
      miterLimit,
    );
  }
}

function addJoinedSegments(
  first: usize,
  last: usize,
  isClosed: bool,
  cap: i32,
  join: i32,
  miterLimit: f64,
): void {
  const hasFlatEnds = !isClosed && cap != ROUND;
  let startEnd = isClosed ? joinAt(last - 16, first, first + 16, join, miterLimit, true) : cap;
  const lastEnd = startEnd;
  for (let at = first; at < last; at += 16) {
    const next = at + 16;
    let endEnd = lastEnd;
    if (next < last) {
      // A round end near a flat cap would bulge out beyond it.
      const mayBulge =
        hasFlatEnds &&
        least(
          lengthOf(f64x2.sub(v128.load(next), v128.load(first))),
          lengthOf(f64x2.sub(v128.load(next), v128.load(last))),
        ) < radius;
      endEnd = joinAt(at, next, next + 16, join, miterLimit, !mayBulge);
    }
    addSegment(
      load<f64>(at),
      load<f64>(at, 8),
      load<f64>(next),
      load<f64>(next, 8),
      startEnd,
      endEnd,
    );
    startEnd = endEnd;
  }
}

/** Draws the join at a vertex if it needs a piece of its own, and says how the segments that meet there end. */
function joinAt(
  previous: usize,
  at: usize,
  next: usize,
  join: i32,
  miterLimit: f64,
  mayBeRound: bool,
): i32 {
  if (join == ROUND_JOIN && mayBeRound) return ROUND;
  const incoming = f64x2.sub(v128.load(at), v128.load(previous));
  const outgoing = f64x2.sub(v128.load(next), v128.load(at));
  const inLength = lengthOf(incoming);
  const outLength = lengthOf(outgoing);
  const inX = f64x2.extract_lane(incoming, 0) / inLength;
  const inY = f64x2.extract_lane(incoming, 1) / inLength;
  const outX = f64x2.extract_lane(outgoing, 0) / outLength;
  const outY = f64x2.extract_lane(outgoing, 1) / outLength;
  const halfTurnCosine = sqrt<f64>(most(0, (1 + inX * outX + inY * outY) / 2));
  if (mayBeRound && halfWidth * (1 - halfTurnCosine) < JOIN_TOLERANCE * halfTurnCosine)
    return ROUND;
  addJoin(
    load<f64>(at),
    load<f64>(at, 8),
    inX,
    inY,
    outX,
    outY,
    join == MITER_JOIN && halfTurnCosine * miterLimit < 1 ? BEVEL_JOIN : join,
  );
  return CUT;
}
