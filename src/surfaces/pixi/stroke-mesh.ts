import { clipEdge } from '../../geometry/clip.js';
import type { Box } from '../../geometry/pixel.js';
import { edgeLength, thinned } from '../../geometry/polyline.js';
import type { Pen, Records } from './records.js';

/** The shader knows an end as a cap's code, or as this plus a join's code. */
const JOINED = 4;
const [BUTT, MITER, BEVEL] = [1, 1, 2];
/** A vertex within this many pixels of the line that skips it is dropped. */
const FLATNESS = 0.12;
/** A segment with an end further out than this is clipped, before it becomes 32 bits. */
const FAR_PX = 8192;

/** Adds a record for each segment of a line that meets `box`. The vertex shader gives it its width. */
export function addLine(
  records: Records,
  line: readonly number[],
  isClosed: boolean,
  box: Box,
  pen: Pen,
): void {
  const { width, cap } = pen;
  const pairs = thinned(
    line,
    width <= 2 || (pen.join === 0 && (isClosed || cap === 0)) ? FLATNESS : 0,
  );
  if (pairs.length === 0 || (pairs.length === 2 && (isClosed ? pen.join !== 0 : cap === BUTT)))
    return;
  if (pairs.length === 2)
    return addLine(
      records,
      [pairs[0], pairs[1], pairs[0] + 0.01, pairs[1]],
      false,
      box,
      isClosed ? { ...pen, cap: 0 } : pen,
    );

  const last = pairs.length - 2;
  for (let from = 0; from < last; from += 2) {
    const x0 = pairs[from];
    const y0 = pairs[from + 1];
    const x1 = pairs[from + 2];
    const y1 = pairs[from + 3];
    if (
      Math.max(x0, x1) < box.left ||
      Math.min(x0, x1) > box.right ||
      Math.max(y0, y1) < box.top ||
      Math.min(y0, y1) > box.bottom
    )
      continue;
    const before = from > 0 ? from - 2 : isClosed ? last - 2 : from;
    const after = from + 2 < last ? from + 4 : isClosed ? 2 : from + 2;
    const start = before === from ? cap : JOINED + joinOf(pairs, before, from, pen);
    const end = after === from + 2 ? cap : JOINED + joinOf(pairs, from, after - 2, pen);
    if (Math.max(Math.abs(x0), Math.abs(y0), Math.abs(x1), Math.abs(y1)) < FAR_PX) {
      records.segment(pairs, before, from, after, start | (end << 3), pen);
      continue;
    }
    const [enter, leave] = clipEdge(x0, y0, x1, y1, box) ?? [0, 0];
    const near = [
      pairs[before],
      pairs[before + 1],
      x0 + enter * (x1 - x0),
      y0 + enter * (y1 - y0),
      x0 + leave * (x1 - x0),
      y0 + leave * (y1 - y0),
      pairs[after],
      pairs[after + 1],
    ];
    if (enter < leave)
      records.segment(
        near,
        0,
        2,
        6,
        (enter > 0 ? BUTT : start) | ((leave < 1 ? BUTT : end) << 3),
        pen,
      );
  }
}

/** The join between the edges that start at two indexes. */
function joinOf(
  pairs: readonly number[],
  incoming: number,
  outgoing: number,
  { join, miterLimit, width }: Pen,
): number {
  if (width <= 1) return 0;
  if (join !== MITER) return join;
  const dot =
    (pairs[incoming + 2] - pairs[incoming]) * (pairs[outgoing + 2] - pairs[outgoing]) +
    (pairs[incoming + 3] - pairs[incoming + 1]) * (pairs[outgoing + 3] - pairs[outgoing + 1]);
  return (1 + dot / (edgeLength(pairs, incoming) * edgeLength(pairs, outgoing))) * miterLimit ** 2 <
    2
    ? BEVEL
    : MITER;
}
