/** A line in pixels, which may be a stretch of a longer one. */
export interface Polyline {
  /** x, y pairs. A closed line repeats its first. */
  readonly pairs: number[];
  readonly isClosed: boolean;
  /** How far along the whole line this stretch starts. */
  readonly distance: number;
  readonly wholeLength: number;
}

export function wholeLine(pairs: number[]): Polyline {
  return { pairs, isClosed: false, distance: 0, wholeLength: lengthOf(pairs) };
}

export function lengthOf(pairs: ArrayLike<number>, start = 0, end: number = pairs.length): number {
  let length = 0;
  for (let i = start + 2; i < end; i += 2) length += edgeLength(pairs, i - 2);
  return length;
}

/** The length of the edge from the vertex at index `start`. */
export function edgeLength(pairs: ArrayLike<number>, start: number): number {
  const dx = pairs[start + 2] - pairs[start];
  const dy = pairs[start + 3] - pairs[start + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

/** The line without the vertices that are within `tolerance` of the last one kept. Its ends stay where they are. */
export function withoutRepeats(pairs: readonly number[], tolerance = 1e-6): number[] {
  const kept = pairs.slice(0, 2);
  for (let i = 2; i < pairs.length; i += 2) {
    const isNear =
      Math.abs(pairs[i] - kept[kept.length - 2]) <= tolerance &&
      Math.abs(pairs[i + 1] - kept[kept.length - 1]) <= tolerance;
    if (!isNear) kept.push(pairs[i], pairs[i + 1]);
    else if (i === pairs.length - 2 && kept.length > 2) kept.splice(-2, 2, pairs[i], pairs[i + 1]);
  }
  return kept;
}

/** What is left of a line once `length` is cut from its start. Cut to nothing, its last vertex is left. */
export function afterLength(pairs: readonly number[], length: number): number[] {
  for (let i = 0, left = length; i < pairs.length - 2; i += 2) {
    const edge = edgeLength(pairs, i);
    if (edge > left)
      return [
        pairs[i] + ((pairs[i + 2] - pairs[i]) * left) / edge,
        pairs[i + 1] + ((pairs[i + 3] - pairs[i + 1]) * left) / edge,
      ].concat(pairs.slice(i + 2));
    left -= edge;
  }
  return pairs.slice(-2);
}

const MAX_SKIPPED = 12;

/** The line without repeated vertices, and without those that are within `tolerance` of an edge that skips them. */
export function thinned(pairs: readonly number[], tolerance: number): number[] {
  const kept = pairs.slice(0, 2);
  for (let from = 0, to = 2; to < pairs.length; from = to, to += 2) {
    while (
      tolerance > 0 &&
      to + 2 < pairs.length &&
      to - from < 2 * MAX_SKIPPED &&
      isFlat(pairs, from, to + 2, tolerance)
    )
      to += 2;
    if (
      Math.abs(pairs[to] - kept[kept.length - 2]) +
        Math.abs(pairs[to + 1] - kept[kept.length - 1]) >
      1e-3
    )
      kept.push(pairs[to], pairs[to + 1]);
  }
  return kept;
}

/** The fewest of a line's vertices, near enough, that leave none of the rest further than `tolerance` from it (Douglas–Peucker). */
export function sparsest(pairs: readonly number[], tolerance: number): number[] {
  const kept = pairs.slice(0, 2);
  for (let from = 0, ends = pairs.length > 2 ? [pairs.length - 2] : []; ends.length > 0;) {
    const to = ends[ends.length - 1];
    let [furthest, most] = [0, tolerance * tolerance];
    for (let i = from + 2; i < to; i += 2) {
      const distance = squaredDistanceToEdge(pairs[i], pairs[i + 1], pairs, from, to);
      if (distance > most) [furthest, most] = [i, distance];
    }
    // A long stretch is halved, since a zigzag would otherwise take time by the square.
    if (furthest > 0) ends.push(to - from > 2048 ? from + 2 * ((to - from) >> 2) : furthest);
    else kept.push(pairs[(from = ends.pop()!)], pairs[from + 1]);
  }
  return kept;
}

function isFlat(pairs: readonly number[], from: number, to: number, tolerance: number): boolean {
  for (let i = from + 2; i < to; i += 2)
    if (squaredDistanceToEdge(pairs[i], pairs[i + 1], pairs, from, to) > tolerance * tolerance)
      return false;
  return true;
}

/** From a point to the edge between the vertices at two indexes. */
export function squaredDistanceToEdge(
  x: number,
  y: number,
  pairs: ArrayLike<number>,
  from: number,
  to: number,
): number {
  const edgeX = pairs[to] - pairs[from];
  const edgeY = pairs[to + 1] - pairs[from + 1];
  const along = Math.max(
    0,
    Math.min(
      1,
      ((x - pairs[from]) * edgeX + (y - pairs[from + 1]) * edgeY) /
        (edgeX * edgeX + edgeY * edgeY || 1),
    ),
  );
  const dx = x - pairs[from] - along * edgeX;
  const dy = y - pairs[from + 1] - along * edgeY;
  return dx * dx + dy * dy;
}
