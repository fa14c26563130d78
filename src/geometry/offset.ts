import { edgeLength, type Polyline, squaredDistanceToEdge, thinned } from './polyline.js';

/** A corner whose point would lie further out than this many times the offset is rounded off. */
export const OFFSET_MITER_LIMIT = 2;
const ARC_STEP_RADIANS = Math.PI / 8;
/** A moved vertex that is nearer to the line than this share of the offset is part of a loop. */
const LOOP_SHARE = 0.93;
/** Loops are looked for within this many offsets along the line, and this many edges. */
const LOOP_OFFSETS = 8;
const LOOP_EDGES = 64;

/** The line that runs parallel, `offset` pixels to the right. It cuts across bends that are too tight for it. */
export function offsetLine(line: Polyline, offset: number): Polyline {
  const { isClosed } = line;
  const distance = Math.abs(offset);
  const pairs = thinned(line.pairs, Math.min(0.25, distance / 16));
  const last = pairs.length - 2;
  if (last < 2) return isClosed ? { ...line, pairs: [] } : line;
  const directionOf = (edge: number): [x: number, y: number, length: number] => {
    const length = edgeLength(pairs, edge) || 1;
    return [
      (pairs[edge + 2] - pairs[edge]) / length,
      (pairs[edge + 3] - pairs[edge + 1]) / length,
      length,
    ];
  };

  const moved: number[] = [];
  for (let i = 0; i <= (isClosed ? last - 2 : last); i += 2) {
    const add = (x: number, y: number): void => {
      if (!isInLoop(pairs[i] + x, pairs[i + 1] + y, pairs, i, distance, isClosed))
        moved.push(pairs[i] + x, pairs[i + 1] + y);
    };
    const [inX, inY, inLength] = directionOf(i > 0 ? i - 2 : isClosed ? last - 2 : 0);
    const [outX, outY, outLength] = directionOf(Math.min(i, last - 2));
    const cosine = inX * outX + inY * outY;
    const turn = Math.atan2(inX * outY - inY * outX, cosine);
    const overlap = distance * Math.tan(Math.abs(turn) / 2);
    const isRoomy = overlap <= Math.min(inLength, outLength);
    if (
      Math.abs(turn) < ARC_STEP_RADIANS ||
      (isRoomy && (turn * offset > 0 || 1 + cosine >= 2 / OFFSET_MITER_LIMIT ** 2))
    ) {
      add((-(inY + outY) * offset) / (1 + cosine), ((inX + outX) * offset) / (1 + cosine));
    } else if (turn * offset > 0) {
      // The two sides do not meet, so each is followed for as long as it stays clear of the line.
      for (const back of [2, 1, 0.5])
        if (back * distance < inLength / 2)
          add(-inY * offset - inX * back * distance, inX * offset - inY * back * distance);
      for (const on of [0.5, 1, 2])
        if (on * distance < outLength / 2)
          add(-outY * offset + outX * on * distance, outX * offset + outY * on * distance);
    } else {
      const steps = Math.ceil(Math.abs(turn) / ARC_STEP_RADIANS);
      const first = Math.atan2(inX, -inY);
      for (let step = 0; step <= steps; step++)
        add(
          offset * Math.cos(first + (turn * step) / steps),
          offset * Math.sin(first + (turn * step) / steps),
        );
    }
  }
  if (isClosed && moved.length > 0) moved.push(moved[0], moved[1]);
  return { ...line, pairs: moved };
}

/** Whether a point is too near to the edges on either side of the vertex at index `vertex`. */
function isInLoop(
  x: number,
  y: number,
  pairs: readonly number[],
  vertex: number,
  distance: number,
  isClosed: boolean,
): boolean {
  const last = pairs.length - 2;
  for (const step of [-2, 2]) {
    for (
      let at = step < 0 ? vertex - 2 : vertex, count = 0, walked = 0;
      count < LOOP_EDGES && walked < LOOP_OFFSETS * distance;
      at += step, count++
    ) {
      if (isClosed) at = (at + last) % last;
      else if (at < 0 || at >= last) break;
      if (squaredDistanceToEdge(x, y, pairs, at, at + 2) < (LOOP_SHARE * distance) ** 2)
        return true;
      if (count > 0) walked += edgeLength(pairs, at);
    }
  }
  return false;
}
