// Makes the line that runs parallel to another. Each vertex is moved sideways, in a way that suits
// its corner. On the inside of a tight bend the moved vertices would form a loop, so any that
// come too near to the original line are left out.

import { edgeLength, squaredDistanceToSegment } from './pairs.js';
import type { Polyline } from './polyline.js';
import { simplifyGreedily } from './simplify-line.js';

/** An outer corner is rounded if its miter would reach further than this many times the offset. */
export const OFFSET_MITER_LIMIT = 2;
/** A miter's length is offset × √(2 / (1 + cos turn)), so the limit is a bound on 1 + cos turn. */
const MIN_MITER_DIVISOR = 2 / OFFSET_MITER_LIMIT ** 2;
/** A rounded corner is made of steps of at most this angle. A gentler turn needs no rounding. */
const ARC_STEP_RADIANS = Math.PI / 8;

/** The line is first simplified, by at most this many pixels and this share of the offset. */
const MAX_SIMPLIFY_PX = 0.25;
const MAX_SIMPLIFY_SHARE = 1 / 16;

/** Where vertices are tried before and after a tight inner corner, in multiples of the offset. */
const STOPS_BEFORE_CORNER = [2, 1, 0.5];
const STOPS_AFTER_CORNER = [0.5, 1, 2];

/** A moved vertex that is nearer to the line than this share of the offset is part of a loop. */
const LOOP_SHARE = 0.93;
/** The search for a loop goes this far each way, in multiples of the offset and in edges. */
const LOOP_SEARCH_OFFSETS = 8;
const LOOP_SEARCH_EDGES = 64;

/** The step from the index of one edge to that of its neighbour. */
const BACKWARDS = -2;
const FORWARDS = 2;

/** An edge's direction, as a unit vector, and its length. */
interface Direction {
  readonly x: number;
  readonly y: number;
  readonly length: number;
}

/**
 * Returns the line that runs `offset` pixels to the right of a line, or to the left if that is
 * negative. It cuts across bends that are too tight for it to follow.
 */
export function offsetLine(line: Polyline, offset: number): Polyline {
  const tolerance = Math.min(MAX_SIMPLIFY_PX, Math.abs(offset) * MAX_SIMPLIFY_SHARE);
  const pairs = simplifyGreedily(line.pairs, tolerance);

  const hasEdge = pairs.length >= 4;
  if (!hasEdge) return line.isClosed ? { ...line, pairs: [] } : line;

  return { ...line, pairs: new OffsetLineBuilder(pairs, line.isClosed, offset).build() };
}

/** Offsets one line. With y pointing down, the right-hand normal of (x, y) is (−y, x). */
class OffsetLineBuilder {
  private readonly result: number[] = [];
  /** The size of the offset, whichever side it is on. */
  private readonly distance: number;
  private readonly lastVertex: number;

  constructor(
    private readonly pairs: readonly number[],
    private readonly isClosed: boolean,
    private readonly offset: number,
  ) {
    this.distance = Math.abs(offset);
    this.lastVertex = pairs.length - 2;
  }

  build(): number[] {
    const { result, isClosed, lastVertex } = this;
    const lastEdge = lastVertex - 2;
    // A ring's last vertex repeats its first. An open line's ends count as corners with no turn.
    const lastCorner = isClosed ? lastEdge : lastVertex;
    const edgeBeforeStart = isClosed ? lastEdge : 0;

    for (let vertex = 0; vertex <= lastCorner; vertex += 2) {
      const incoming = this.directionOf(vertex > 0 ? vertex - 2 : edgeBeforeStart);
      const outgoing = this.directionOf(Math.min(vertex, lastEdge));
      this.addCorner(vertex, incoming, outgoing);
    }
    if (isClosed && result.length > 0) result.push(result[0], result[1]);
    return result;
  }

  private directionOf(edge: number): Direction {
    const { pairs } = this;
    const length = edgeLength(pairs, edge) || 1;
    const x = (pairs[edge + 2] - pairs[edge]) / length;
    const y = (pairs[edge + 3] - pairs[edge + 1]) / length;
    return { x, y, length };
  }

  private addCorner(vertex: number, incoming: Direction, outgoing: Direction): void {
    const { offset, distance } = this;
    const cosine = incoming.x * outgoing.x + incoming.y * outgoing.y;
    const sine = incoming.x * outgoing.y - incoming.y * outgoing.x;
    const turn = Math.atan2(sine, cosine);
    const isGentle = Math.abs(turn) < ARC_STEP_RADIANS;
    const isInnerCorner = turn * offset > 0;

    // The miter is where the two offset edges meet. It lies this far along each of them.
    const miterReach = distance * Math.tan(Math.abs(turn) / 2);
    const miterDivisor = 1 + cosine;
    const miterFitsEdges = miterReach <= Math.min(incoming.length, outgoing.length);
    const miterIsAllowed = isInnerCorner || miterDivisor >= MIN_MITER_DIVISOR;

    if (isGentle || (miterFitsEdges && miterIsAllowed)) {
      const dx = (-(incoming.y + outgoing.y) * offset) / miterDivisor;
      const dy = ((incoming.x + outgoing.x) * offset) / miterDivisor;
      this.addVertex(vertex, dx, dy);
    } else if (isInnerCorner) {
      this.addTightInnerCorner(vertex, incoming, outgoing);
    } else {
      this.addRoundCorner(vertex, incoming, turn);
    }
  }

  /** The two offset edges do not meet, so each is followed for as long as it clears the line. */
  private addTightInnerCorner(vertex: number, incoming: Direction, outgoing: Direction): void {
    const { offset, distance } = this;
    for (const stop of STOPS_BEFORE_CORNER) {
      if (stop * distance < incoming.length / 2) {
        const dx = -incoming.y * offset - incoming.x * stop * distance;
        const dy = incoming.x * offset - incoming.y * stop * distance;
        this.addVertex(vertex, dx, dy);
      }
    }
    for (const stop of STOPS_AFTER_CORNER) {
      if (stop * distance < outgoing.length / 2) {
        const dx = -outgoing.y * offset + outgoing.x * stop * distance;
        const dy = outgoing.x * offset + outgoing.y * stop * distance;
        this.addVertex(vertex, dx, dy);
      }
    }
  }

  private addRoundCorner(vertex: number, incoming: Direction, turn: number): void {
    const { offset } = this;
    const stepCount = Math.ceil(Math.abs(turn) / ARC_STEP_RADIANS);
    const startAngle = Math.atan2(incoming.x, -incoming.y);
    for (let step = 0; step <= stepCount; step++) {
      const angle = startAngle + (turn * step) / stepCount;
      this.addVertex(vertex, offset * Math.cos(angle), offset * Math.sin(angle));
    }
  }

  /** Adds a vertex of the line, moved by (dx, dy), unless that would make it part of a loop. */
  private addVertex(vertex: number, dx: number, dy: number): void {
    const x = this.pairs[vertex] + dx;
    const y = this.pairs[vertex + 1] + dy;
    if (this.isNearLine(x, y, vertex - 2, BACKWARDS)) return;
    if (this.isNearLine(x, y, vertex, FORWARDS)) return;
    this.result.push(x, y);
  }

  /** Walks along the line from `firstEdge`, looking for an edge that is too near to (x, y). */
  private isNearLine(x: number, y: number, firstEdge: number, step: number): boolean {
    const { pairs, isClosed, distance, lastVertex } = this;
    const minSquaredDistance = (LOOP_SHARE * distance) ** 2;
    const maxWalk = LOOP_SEARCH_OFFSETS * distance;

    let edge = firstEdge;
    let walked = 0;
    for (let count = 0; count < LOOP_SEARCH_EDGES && walked < maxWalk; count++) {
      if (isClosed) edge = (edge + lastVertex) % lastVertex;
      else if (edge < 0 || edge >= lastVertex) return false;

      if (squaredDistanceToSegment(x, y, pairs, edge, edge + 2) < minSquaredDistance) return true;
      // The first edge is not counted, so that the search gets past it however long it is.
      if (count > 0) walked += edgeLength(pairs, edge);
      edge += step;
    }
    return false;
  }
}
