// Real GeoJSON meets the antimeridian in three ways: it is cut at 180°, it runs on past 180°, or it
// jumps from 179° to -179°. The rules here tell such a jump from an edge that really is that long.
// docs/features.md states them for users.
//
// Throughout, `pairs` is a flat array in which `pairs[i]` is a longitude and `pairs[i + 1]` is its
// latitude, so the vertex before `i` is at `i - 2`.

/** The members of a `Geometry` that these rules read. */
interface PackedParts {
  readonly topology: string;
  readonly coordinates: ArrayLike<number>;
  readonly offsets: readonly number[];
}

const TOLERANCE_DEGREES = 1e-4;
/** A line's edge that spans more longitude than this is a jump. */
const LINE_JUMP_DEGREES = 180;
/** A ring's edge that spans more longitude than this is a jump. */
const RING_JUMP_DEGREES = 300;
/** A ring with any other edge longer than this is a world-sized box or mask, and has no jumps. */
const COARSE_EDGE_DEGREES = 90;

/** Steps through `pairs`, from one vertex to its neighbour. */
const BACKWARDS = -2;
const FORWARDS = 2;

/** Whether a part has an edge that is long enough to be a jump. It is a quick first test. */
export function hasLongEdge(geometry: PackedParts, part: number): boolean {
  const { coordinates, offsets } = geometry;
  const start = offsets[part];
  const end = offsets[part + 1];
  for (let i = start + 2; i < end; i += 2) {
    if (Math.abs(coordinates[i] - coordinates[i - 2]) > LINE_JUMP_DEGREES) return true;
  }

  // A ring has one more edge, from its last vertex back to its first.
  const hasClosingEdge = geometry.topology === 'rings' && end > start;
  return hasClosingEdge && Math.abs(coordinates[start] - coordinates[end - 2]) > LINE_JUMP_DEGREES;
}

/**
 * Copies a part's x, y pairs with its longitudes made continuous, so that it can be treated as
 * flat: 179°, -179° becomes 179°, 181°. A ring that goes round a pole is closed along that pole.
 */
export function unwrapPart(geometry: PackedParts, part: number): Float64Array {
  const isRing = geometry.topology === 'rings';
  const pairs = copyPart(geometry, part, isRing);
  const hasEdges = pairs.length >= 4;
  if (!hasEdges || shouldReadAsWritten(pairs, isRing)) return pairs;

  const unwrapped = pairs.slice();
  const jumpDegrees = isRing ? RING_JUMP_DEGREES : LINE_JUMP_DEGREES;
  let lonShift = 0;
  for (let i = 2; i < pairs.length; i += 2) {
    const lonChange = pairs[i] - pairs[i - 2];
    const isJump = Math.abs(lonChange) > jumpDegrees && !spansTheWorld(pairs, i - 2, isRing);
    if (isJump) lonShift -= 360 * Math.sign(lonChange);
    unwrapped[i] += lonShift;
  }

  // A ring whose jumps do not cancel out has gone all the way round the Earth.
  const circlesAPole = isRing && lonShift !== 0;
  return circlesAPole ? closeAtPole(unwrapped) : unwrapped;
}

/** Copies a part's pairs. An open ring is closed by repeating its first vertex. */
function copyPart(geometry: PackedParts, part: number, isRing: boolean): Float64Array {
  const { coordinates, offsets } = geometry;
  const start = offsets[part];
  const end = offsets[part + 1];
  const length = end - start;
  const endsDiffer =
    coordinates[start] !== coordinates[end - 2] || coordinates[start + 1] !== coordinates[end - 1];
  const needsClosing = isRing && length >= 4 && endsDiffer;

  const pairs = new Float64Array(needsClosing ? length + 2 : length);
  for (let i = 0; i < length; i++) {
    pairs[i] = coordinates[start + i];
  }
  if (needsClosing) pairs.copyWithin(length, 0, 2);
  return pairs;
}

/** Whether a part cannot have jumps: it runs on past 180°, or it is a world-sized box or mask. */
function shouldReadAsWritten(pairs: Float64Array, isRing: boolean): boolean {
  for (let i = 0; i < pairs.length; i += 2) {
    if (Math.abs(pairs[i]) > 180 + TOLERANCE_DEGREES) return true;
    if (isRing && i > 0 && isCoarseEdge(pairs, i - 2)) return true;
  }
  return false;
}

/** Whether a ring's edge from index `start` is very long, and yet too short to be a jump. */
function isCoarseEdge(pairs: Float64Array, start: number): boolean {
  const end = start + 2;
  const lonSpan = Math.abs(pairs[end] - pairs[start]);
  const latSpan = Math.abs(pairs[end + 1] - pairs[start + 1]);
  return lonSpan <= RING_JUMP_DEGREES && Math.max(lonSpan, latSpan) > COARSE_EDGE_DEGREES;
}

/**
 * Whether the long edge from index `start` is meant to cross the whole map. That is so if it runs
 * along a pole, or if it goes from -180° to 180° as a whole line or as the side of a band.
 */
function spansTheWorld(pairs: Float64Array, start: number, isRing: boolean): boolean {
  const end = start + 2;
  if (isAtPole(pairs[start + 1]) && isAtPole(pairs[end + 1])) return true;

  const lonSpan = Math.abs(pairs[end] - pairs[start]);
  if (lonSpan < 360 - 2 * TOLERANCE_DEGREES) return false;

  // From the two ends of a band's side, the outline leaves in the same direction, north or south.
  // Opposite directions make the product negative, and any other direction makes it NaN.
  const fromStart = directionAlongMeridian(pairs, start, BACKWARDS, isRing);
  const fromEnd = directionAlongMeridian(pairs, end, FORWARDS, isRing);
  return fromStart * fromEnd >= 0;
}

function isAtPole(lat: number): boolean {
  return Math.abs(lat) > 90 - TOLERANCE_DEGREES;
}

/**
 * Which way a part leaves the vertex at index `from`, skipping repeats of that vertex: 1 for due
 * north, -1 for due south, 0 if it goes nowhere, and NaN for any other way.
 */
function directionAlongMeridian(
  pairs: Float64Array,
  from: number,
  step: number,
  isRing: boolean,
): number {
  const vertexCount = pairs.length / 2;
  let i = from;
  for (let visited = 1; visited < vertexCount; visited++) {
    i += step;
    if (isRing) i = (i + pairs.length) % pairs.length;
    if (i < 0 || i >= pairs.length) break;

    if (Math.abs(pairs[i] - pairs[from]) > TOLERANCE_DEGREES) return NaN;
    if (pairs[i + 1] !== pairs[from + 1]) return Math.sign(pairs[i + 1] - pairs[from + 1]);
  }
  return 0;
}

/**
 * Closes an unwrapped ring that ends a full turn east or west of its start. The ring is restarted
 * at its vertex nearest the pole, so that the two edges added to reach the pole cross nothing.
 */
function closeAtPole(pairs: Float64Array): Float64Array {
  const turnDegrees = pairs[pairs.length - 2] - pairs[0];
  const poleLat = nearerPole(pairs, turnDegrees);
  const newStart = vertexNearestPole(pairs, poleLat);

  // The vertices from the new start to the old end come first. Then come the ones that were
  // skipped, up to the new start again, a full turn further on.
  const addedVertices = 3;
  const ring = new Float64Array(pairs.length + 2 * addedVertices);
  const skippedOffset = pairs.length - newStart;
  ring.set(pairs.subarray(newStart));
  ring.set(pairs.subarray(2, newStart + 2), skippedOffset);
  for (let i = skippedOffset; i < pairs.length; i += 2) {
    ring[i] += turnDegrees;
  }

  // The added vertices go to the pole, back along it, and return to the start.
  const startLon = ring[0];
  const startLat = ring[1];
  const endLon = startLon + turnDegrees;
  ring.set([endLon, poleLat, startLon, poleLat, startLon, startLat], pairs.length);
  return ring;
}

/** The latitude of the pole that a ring goes round, judged by the sign of its mean latitude. */
function nearerPole(pairs: Float64Array, turnDegrees: number): number {
  // Each edge's latitudes are weighted by the longitude that it spans (the trapezoid rule).
  let weightedSum = 0;
  for (let i = 2; i < pairs.length; i += 2) {
    weightedSum += (pairs[i] - pairs[i - 2]) * (pairs[i + 1] + pairs[i - 1]);
  }
  return weightedSum / turnDegrees > 0 ? 90 : -90;
}

/** The index of a closed ring's vertex that is nearest a pole. */
function vertexNearestPole(pairs: Float64Array, poleLat: number): number {
  let nearest = 0;
  for (let i = 2; i < pairs.length - 2; i += 2) {
    // Multiplying by the pole's latitude makes the nearer one the larger, at either pole.
    if (pairs[i + 1] * poleLat > pairs[nearest + 1] * poleLat) nearest = i;
  }
  return nearest;
}
