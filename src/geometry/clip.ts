import type { Box } from './pixel.js';
import { edgeLength, type Polyline } from './polyline.js';

/** The fractions of the way along an edge between which it is inside a box, if it ever is (Liang–Barsky). */
export function clipEdge(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  box: Box,
): [enter: number, leave: number] | undefined {
  if (
    Math.max(x0, x1) < box.left ||
    Math.min(x0, x1) > box.right ||
    Math.max(y0, y1) < box.top ||
    Math.min(y0, y1) > box.bottom
  )
    return undefined;
  let enter = 0;
  let leave = 1;
  if (x1 !== x0) {
    enter = Math.max(enter, ((x1 > x0 ? box.left : box.right) - x0) / (x1 - x0));
    leave = Math.min(leave, ((x1 > x0 ? box.right : box.left) - x0) / (x1 - x0));
  }
  if (y1 !== y0) {
    enter = Math.max(enter, ((y1 > y0 ? box.top : box.bottom) - y0) / (y1 - y0));
    leave = Math.min(leave, ((y1 > y0 ? box.bottom : box.top) - y0) / (y1 - y0));
  }
  return enter <= leave ? [enter, leave] : undefined;
}

/** The stretches of a line that are inside a box. */
export function clipLine(line: Polyline, box: Box): Polyline[] {
  const { pairs } = line;
  if (
    pairs.every((value, i) =>
      i % 2 === 0
        ? value >= box.left && value <= box.right
        : value >= box.top && value <= box.bottom,
    )
  )
    return [line];
  const stretches: Polyline[] = [];
  for (
    let i = 0, { distance } = line, isOpen = false;
    i < pairs.length - 2;
    distance += edgeLength(pairs, i), i += 2
  ) {
    const [enter, leave] = clipEdge(pairs[i], pairs[i + 1], pairs[i + 2], pairs[i + 3], box) ?? [
      0, 0,
    ];
    const at = (share: number): number[] => [
      pairs[i] + share * (pairs[i + 2] - pairs[i]),
      pairs[i + 1] + share * (pairs[i + 3] - pairs[i + 1]),
    ];
    if (enter < leave && !(isOpen && enter === 0))
      stretches.push({
        ...line,
        pairs: at(enter),
        isClosed: false,
        distance: distance + enter * edgeLength(pairs, i),
      });
    if (enter < leave) stretches[stretches.length - 1].pairs.push(...at(leave));
    isOpen = enter < leave && leave === 1;
  }
  return stretches;
}

/** The part of a ring that is inside a box (Sutherland–Hodgman). It does not repeat its first vertex unless the ring did and is whole. */
export function clipRing(ring: number[], box: Box): number[] {
  const betweenSides = clipToSide(clipToSide(ring, 0, box.left, 1), 0, box.right, -1);
  return clipToSide(clipToSide(betweenSides, 1, box.top, 1), 1, box.bottom, -1);
}

/** Keeps the part of a ring where coordinate `axis` is past `limit` in direction `sign`. */
function clipToSide(ring: number[], axis: 0 | 1, limit: number, sign: 1 | -1): number[] {
  let isWhole = true;
  for (let i: number = axis; i < ring.length && isWhole; i += 2)
    isWhole = (ring[i] - limit) * sign >= 0;
  if (isWhole) return ring;

  const kept: number[] = [];
  for (let i = 0, previous = ring.length - 2; i < ring.length; previous = i, i += 2) {
    const from = (ring[previous + axis] - limit) * sign;
    const to = (ring[i + axis] - limit) * sign;
    if (from * to < 0) {
      const other =
        ring[previous + 1 - axis] +
        (from / (from - to)) * (ring[i + 1 - axis] - ring[previous + 1 - axis]);
      kept.push(axis === 0 ? limit : other, axis === 0 ? other : limit);
    }
    if (to >= 0) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}
