/** A line in pixels, which may be a stretch of a longer one. */
export interface Polyline {
  /** x, y pairs. A closed line repeats its first. */
  readonly pairs: number[];
  readonly isClosed: boolean;
  /** How far along the whole line this stretch starts. */
  readonly distance: number;
  readonly wholeLength: number;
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
    const isNear = Math.abs(pairs[i] - kept[kept.length - 2]) <= tolerance && Math.abs(pairs[i + 1] - kept[kept.length - 1]) <= tolerance;
    if (!isNear) kept.push(pairs[i], pairs[i + 1]);
    else if (i === pairs.length - 2 && kept.length > 2) kept.splice(-2, 2, pairs[i], pairs[i + 1]);
  }
  return kept;
}

/** What is left of a line once `length` is cut from its start. Cut to nothing, its last vertex is left. */
export function afterLength(pairs: readonly number[], length: number): number[] {
  for (let i = 0, left = length; i < pairs.length - 2; i += 2) {
    const edge = edgeLength(pairs, i);
    if (edge > left) return [pairs[i] + ((pairs[i + 2] - pairs[i]) * left) / edge, pairs[i + 1] + ((pairs[i + 3] - pairs[i + 1]) * left) / edge].concat(pairs.slice(i + 2));
    left -= edge;
  }
  return pairs.slice(-2);
}
