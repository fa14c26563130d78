// Lines and rings are stored as flat arrays of x, y pairs: [x0, y0, x1, y1, …]. A vertex is known
// by the index of its x, so the next vertex is 2 further on. An edge is known by its first vertex.

/** The length of the edge that starts at index `edge`. */
export function edgeLength(pairs: ArrayLike<number>, edge: number): number {
  const dx = pairs[edge + 2] - pairs[edge];
  const dy = pairs[edge + 3] - pairs[edge + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

/** The length of the line through the vertices from index `start` up to `end`. */
export function lineLength(
  pairs: ArrayLike<number>,
  start = 0,
  end: number = pairs.length,
): number {
  let length = 0;
  for (let edge = start; edge < end - 2; edge += 2) {
    length += edgeLength(pairs, edge);
  }
  return length;
}

/** The squared distance from (x, y) to the segment between the vertices at `from` and `to`. */
export function squaredDistanceToSegment(
  x: number,
  y: number,
  pairs: ArrayLike<number>,
  from: number,
  to: number,
): number {
  const segmentX = pairs[to] - pairs[from];
  const segmentY = pairs[to + 1] - pairs[from + 1];
  const pointX = x - pairs[from];
  const pointY = y - pairs[from + 1];

  // Project the point onto the segment. The `|| 1` guards against a segment of no length.
  const squaredLength = segmentX * segmentX + segmentY * segmentY || 1;
  const fraction = (pointX * segmentX + pointY * segmentY) / squaredLength;
  const nearestFraction = Math.max(0, Math.min(1, fraction));

  const dx = pointX - nearestFraction * segmentX;
  const dy = pointY - nearestFraction * segmentY;
  return dx * dx + dy * dy;
}

/** Cuts `length` off the start of a line. If that is all of it, the last vertex remains. */
export function trimStart(pairs: readonly number[], length: number): number[] {
  let remaining = length;
  for (let edge = 0; edge < pairs.length - 2; edge += 2) {
    const lengthOfEdge = edgeLength(pairs, edge);
    if (lengthOfEdge > remaining) {
      const x = pairs[edge] + ((pairs[edge + 2] - pairs[edge]) * remaining) / lengthOfEdge;
      const y = pairs[edge + 1] + ((pairs[edge + 3] - pairs[edge + 1]) * remaining) / lengthOfEdge;
      return [x, y].concat(pairs.slice(edge + 2));
    }
    remaining -= lengthOfEdge;
  }
  return pairs.slice(-2);
}

/** Reverses the order of the vertices from index `start` up to `end`, in place. */
export function reversePairs<T extends number[] | Float64Array>(
  pairs: T,
  start = 0,
  end: number = pairs.length,
): T {
  let front = start;
  let back = end - 2;
  while (front < back) {
    const x = pairs[front];
    const y = pairs[front + 1];
    pairs[front] = pairs[back];
    pairs[front + 1] = pairs[back + 1];
    pairs[back] = x;
    pairs[back + 1] = y;
    front += 2;
    back -= 2;
  }
  return pairs;
}

/** Copies `source` from `start` up to `end` into `target`. Returns the index after the copy. */
export function copyPairs(
  source: ArrayLike<number>,
  start: number,
  end: number,
  target: Float64Array,
  targetStart: number,
): number {
  let targetIndex = targetStart;
  for (let i = start; i < end; i++) {
    target[targetIndex] = source[i];
    targetIndex++;
  }
  return targetIndex;
}

/** Returns a copy of a line that is moved by `dx` along the x axis. */
export function shiftPairsX(pairs: ArrayLike<number>, dx: number): number[] {
  const shifted: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    shifted.push(pairs[i] + dx, pairs[i + 1]);
  }
  return shifted;
}

/** Returns a ring that ends with its first vertex: the same array if it already does. */
export function closeRing(ring: number[]): number[] {
  if (ring.length === 0) return ring;
  const isClosed = ring[0] === ring.at(-2) && ring[1] === ring.at(-1);
  return isClosed ? ring : [...ring, ring[0], ring[1]];
}

/** Adds evenly spaced vertices, so that no edge spans more than `maxStep` along either axis. */
export function densify(pairs: readonly number[], maxStep: number): number[] {
  const dense = pairs.slice(0, 2);
  for (let edge = 0; edge < pairs.length - 2; edge += 2) {
    const dx = pairs[edge + 2] - pairs[edge];
    const dy = pairs[edge + 3] - pairs[edge + 1];
    const stepCount = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / maxStep);
    for (let step = 1; step < stepCount; step++) {
      dense.push(pairs[edge] + (dx * step) / stepCount, pairs[edge + 1] + (dy * step) / stepCount);
    }
    dense.push(pairs[edge + 2], pairs[edge + 3]);
  }
  return dense;
}

/** Converts each vertex of a line, and leaves out any whose result is not finite. */
export function mapPairs(
  pairs: readonly number[],
  convert: (x: number, y: number) => readonly number[],
): number[] {
  const converted: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const [x, y] = convert(pairs[i], pairs[i + 1]);
    if (Number.isFinite(x + y)) converted.push(x, y);
  }
  return converted;
}
