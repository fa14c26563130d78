import { clipEdge } from '../../geometry/clip.js';
import type { Box } from '../../geometry/box.js';
import { edgeLength } from '../../geometry/pairs.js';
import { simplifyGreedily } from '../../geometry/simplify-line.js';
import type { MeshBuilder, MeshStroke } from './mesh-builder.js';
import { CAP, JOIN, JOINED } from './records.js';

/** A vertex is dropped if it is within this many pixels of the edge that skips it. */
export const SIMPLIFY_TOLERANCE_PX = 0.12;
/** A line up to this wide is too thin for simplifying to visibly turn its caps or corners. */
const MAX_THIN_WIDTH_PX = 2;
/** A segment with an end this far out is clipped first, since 32-bit floats would misplace it. */
export const MAX_COORDINATE_PX = 8192;
/** A line of one vertex is given this length, so that its caps have a direction. */
const POINT_LENGTH_PX = 0.01;

/**
 * Adds a record for each segment of a line that meets `box`. The vertex shader gives it its width.
 *
 * @param line Is x, y pairs in device pixels. If it is closed, it ends with its first vertex.
 */
export function addLine(
  builder: MeshBuilder,
  line: readonly number[],
  isClosed: boolean,
  box: Box,
  stroke: MeshStroke,
): void {
  const isAllRound = stroke.join === JOIN.round && (isClosed || stroke.cap === CAP.round);
  const canSimplify = stroke.width <= MAX_THIN_WIDTH_PX || isAllRound;
  const pairs = simplifyGreedily(line, canSimplify ? SIMPLIFY_TOLERANCE_PX : 0);

  if (pairs.length === 2) addPoint(builder, pairs, isClosed, box, stroke);
  else addSegments(builder, pairs, isClosed, box, stroke);
}

/** A line that has shrunk to one vertex shows only its caps, or its round join if it is closed. */
function addPoint(
  builder: MeshBuilder,
  pairs: readonly number[],
  isClosed: boolean,
  box: Box,
  stroke: MeshStroke,
): void {
  const isVisible = isClosed ? stroke.join === JOIN.round : stroke.cap !== CAP.butt;
  if (!isVisible) return;

  const shortLine = [pairs[0], pairs[1], pairs[0] + POINT_LENGTH_PX, pairs[1]];
  addLine(builder, shortLine, false, box, isClosed ? { ...stroke, cap: CAP.round } : stroke);
}

/**
 * Each segment is stored with the vertex before it and the vertex after it, from which the shader
 * works out its joins. In a closed line these wrap around. At an open end, the segment's own vertex
 * stands in, and that end gets a cap. Vertices are given by their indexes in `pairs`.
 */
function addSegments(
  builder: MeshBuilder,
  pairs: readonly number[],
  isClosed: boolean,
  box: Box,
  stroke: MeshStroke,
): void {
  const last = pairs.length - 2;
  const beforeFirst = isClosed ? last - 2 : 0;
  const afterLast = isClosed ? 2 : last;

  for (let start = 0; start < last; start += 2) {
    const end = start + 2;
    const x0 = pairs[start];
    const y0 = pairs[start + 1];
    const x1 = pairs[end];
    const y1 = pairs[end + 1];
    const isOutsideBox =
      Math.max(x0, x1) < box.left ||
      Math.min(x0, x1) > box.right ||
      Math.max(y0, y1) < box.top ||
      Math.min(y0, y1) > box.bottom;
    if (isOutsideBox) continue;

    const previous = start > 0 ? start - 2 : beforeFirst;
    const next = end < last ? end + 2 : afterLast;
    const startStyle = previous === start ? stroke.cap : joinStyle(pairs, previous, start, stroke);
    const endStyle = next === end ? stroke.cap : joinStyle(pairs, start, next - 2, stroke);

    const furthest = Math.max(Math.abs(x0), Math.abs(y0), Math.abs(x1), Math.abs(y1));
    if (furthest < MAX_COORDINATE_PX) {
      builder.addSegment(pairs, previous, start, next, startStyle, endStyle, stroke);
    } else {
      addClippedSegment(builder, pairs, previous, start, next, startStyle, endStyle, stroke, box);
    }
  }
}

/** Does what `MeshBuilder.addSegment` does, for only the part of the segment that is in `box`. */
function addClippedSegment(
  builder: MeshBuilder,
  pairs: readonly number[],
  previous: number,
  start: number,
  next: number,
  startStyle: number,
  endStyle: number,
  stroke: MeshStroke,
  box: Box,
): void {
  const x0 = pairs[start];
  const y0 = pairs[start + 1];
  const x1 = pairs[start + 2];
  const y1 = pairs[start + 3];
  const inside = clipEdge(x0, y0, x1, y1, box);
  if (!inside) return;

  // These are fractions of the way along the segment.
  const [enter, leave] = inside;
  const hasLength = enter < leave;
  if (!hasLength) return;

  // Four vertices: the previous one at index 0, the new ends at 2 and 4, and the next one at 6.
  const clipped = [
    pairs[previous],
    pairs[previous + 1],
    x0 + enter * (x1 - x0),
    y0 + enter * (y1 - y0),
    x0 + leave * (x1 - x0),
    y0 + leave * (y1 - y0),
    pairs[next],
    pairs[next + 1],
  ];
  const clippedStartStyle = enter > 0 ? CAP.butt : startStyle;
  const clippedEndStyle = leave < 1 ? CAP.butt : endStyle;
  builder.addSegment(clipped, 0, 2, 6, clippedStartStyle, clippedEndStyle, stroke);
}

/** The end style for the join between the edges that start at two indexes of `pairs`. */
function joinStyle(
  pairs: readonly number[],
  incoming: number,
  outgoing: number,
  { join, miterLimit, width }: MeshStroke,
): number {
  // A line of one pixel or less is too thin to show the shape of its joins.
  if (width <= 1) return JOINED + JOIN.round;
  if (join !== JOIN.miter) return JOINED + join;

  const dotProduct =
    (pairs[incoming + 2] - pairs[incoming]) * (pairs[outgoing + 2] - pairs[outgoing]) +
    (pairs[incoming + 3] - pairs[incoming + 1]) * (pairs[outgoing + 3] - pairs[outgoing + 1]);
  const turnCosine = dotProduct / (edgeLength(pairs, incoming) * edgeLength(pairs, outgoing));
  // A miter is √(2 / (1 + cosine)) widths long.
  const isMiterTooLong = (1 + turnCosine) * miterLimit ** 2 < 2;
  return JOINED + (isMiterTooLong ? JOIN.bevel : JOIN.miter);
}
