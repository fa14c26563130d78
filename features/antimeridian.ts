// GeoJSON in the wild is cut at 180°, runs on past it, or jumps from 179° to -179°.
// The rules here tell a jump from an edge that really is that long; docs/features.md states them.

interface Packed {
  readonly topology: string;
  readonly coordinates: ArrayLike<number>;
  readonly offsets: readonly number[];
}

const TOLERANCE = 1e-4;
/** A ring with an ordinary edge longer than this is a world-sized box or mask, and is read as written. */
const COARSE_EDGE_DEGREES = 90;
const RING_JUMP_DEGREES = 300;
const LINE_JUMP_DEGREES = 180;

/** Whether a part has an edge that is long enough to be a jump. */
export function hasLongEdge({ topology, coordinates, offsets }: Packed, part: number): boolean {
  const start = offsets[part];
  const end = offsets[part + 1];
  for (let i = start + 2; i < end; i += 2)
    if (Math.abs(coordinates[i] - coordinates[i - 2]) > LINE_JUMP_DEGREES) return true;
  return (
    topology === 'rings' &&
    end > start &&
    Math.abs(coordinates[start] - coordinates[end - 2]) > LINE_JUMP_DEGREES
  );
}

/**
 * A part's x, y pairs with its longitudes made continuous, so that it can be treated as flat.
 * A ring that goes round a pole is closed along that pole.
 */
export function unwrapPart({ topology, coordinates, offsets }: Packed, part: number): Float64Array {
  const start = offsets[part];
  const length = offsets[part + 1] - start;
  const isRing = topology === 'rings';
  const isOpen =
    isRing &&
    length >= 4 &&
    (coordinates[start] !== coordinates[start + length - 2] ||
      coordinates[start + 1] !== coordinates[start + length - 1]);
  const written = new Float64Array(isOpen ? length + 2 : length);
  for (let i = 0; i < length; i++) written[i] = coordinates[start + i];
  if (isOpen) written.copyWithin(length, 0, 2);
  if (length < 4 || isAsWritten(written, isRing)) return written;

  const unwrapped = written.slice();
  const jump = isRing ? RING_JUMP_DEGREES : LINE_JUMP_DEGREES;
  let shift = 0;
  for (let i = 2; i < written.length; i += 2) {
    const step = written[i] - written[i - 2];
    if (Math.abs(step) > jump && !spansTheWorld(written, i - 2, isRing))
      shift -= 360 * Math.sign(step);
    unwrapped[i] += shift;
  }
  return isRing && shift !== 0 ? closeAtPole(unwrapped) : unwrapped;
}

function isAsWritten(pairs: Float64Array, isRing: boolean): boolean {
  for (let i = 0; i < pairs.length; i += 2) {
    if (Math.abs(pairs[i]) > 180 + TOLERANCE) return true;
    if (!isRing || i === 0) continue;
    const across = Math.abs(pairs[i] - pairs[i - 2]);
    if (
      across <= RING_JUMP_DEGREES &&
      Math.max(across, Math.abs(pairs[i + 1] - pairs[i - 1])) > COARSE_EDGE_DEGREES
    )
      return true;
  }
  return false;
}

/** Whether the edge from `start` is the side of a band: from -180° to 180°, turning back along both ends. */
function spansTheWorld(pairs: Float64Array, start: number, isRing: boolean): boolean {
  if (Math.abs(pairs[start + 1]) > 90 - TOLERANCE && Math.abs(pairs[start + 3]) > 90 - TOLERANCE)
    return true;
  if (Math.abs(pairs[start + 2] - pairs[start]) < 360 - 2 * TOLERANCE) return false;
  const before = headingAway(pairs, start, -2, isRing);
  const after = headingAway(pairs, start + 2, 2, isRing);
  return before * after >= 0;
}

/** Where the part goes from a vertex: 1 due north, -1 due south, 0 nowhere, NaN any other way. */
function headingAway(pairs: Float64Array, from: number, step: number, isRing: boolean): number {
  for (let walked = 2, i = from + step; walked < pairs.length; walked += 2, i += step) {
    if (isRing) i = (i + pairs.length) % pairs.length;
    else if (i < 0 || i >= pairs.length) break;
    if (Math.abs(pairs[i] - pairs[from]) > TOLERANCE) return NaN;
    if (pairs[i + 1] !== pairs[from + 1]) return Math.sign(pairs[i + 1] - pairs[from + 1]);
  }
  return 0;
}

/** Closes a ring that ends one turn from its start, by the shortest way to the pole that it is nearer to. */
function closeAtPole(pairs: Float64Array): Float64Array {
  const turn = pairs[pairs.length - 2] - pairs[0];
  let weighted = 0;
  for (let i = 2; i < pairs.length; i += 2)
    weighted += (pairs[i] - pairs[i - 2]) * (pairs[i + 1] + pairs[i - 1]);
  const pole = weighted / turn > 0 ? 90 : -90;

  let nearest = 0;
  for (let i = 2; i < pairs.length - 2; i += 2)
    if (pairs[i + 1] * pole > pairs[nearest + 1] * pole) nearest = i;
  const ring = new Float64Array(pairs.length + 6);
  ring.set(pairs.subarray(nearest));
  ring.set(pairs.subarray(2, nearest + 2), pairs.length - nearest);
  for (let i = pairs.length - nearest; i < pairs.length; i += 2) ring[i] += turn;
  ring.set([ring[0] + turn, pole, ring[0], pole, ring[0], ring[1]], pairs.length);
  return ring;
}
