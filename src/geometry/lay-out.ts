import { signedArea } from '../../features/ring.js';
import type { Arena } from './arena.js';
import { reversePairs, Shape } from './shape.js';

/** What of a `Geometry` it takes to make a shape. */
export interface Packed {
  readonly topology: string;
  readonly coordinates: ArrayLike<number>;
  readonly offsets: readonly number[];
  readonly outerRings?: readonly number[];
}

/** Moves the x, y pairs from `start` up to `end` to where they lie on a sheet, in place. */
export type PairMapping = (pairs: Float64Array, start: number, end: number) => void;

/** Maps packed parts onto a sheet. Rings are closed and wound as a `Shape` needs, with each polygon's largest as its outer ring. */
export function layOut(
  { topology, coordinates, offsets, outerRings }: Packed,
  map: PairMapping,
  arena: Arena,
): Shape {
  const isClosed = topology === 'rings';
  const partCount = offsets.length - 1;
  const { array, start } = arena.take(
    offsets[partCount] - offsets[0] + (isClosed ? 2 * partCount : 0),
  );
  const laidOffsets = [start];
  let at = start;

  const lay = (part: number, winding: number): void => {
    const first = at;
    at = copy(coordinates, offsets[part], offsets[part + 1], array, first);
    if (at === first) return;
    map(array, first, at);
    if (isClosed && (array[first] !== array[at - 2] || array[first + 1] !== array[at - 1])) {
      array[at++] = array[first];
      array[at++] = array[first + 1];
    }
    if (isClosed && signedArea(array, first, at) * winding < 0) reversePairs(array, first, at);
    laidOffsets.push(at);
  };

  for (let polygon = 0; polygon < (outerRings?.length ?? 1); polygon++) {
    const first = outerRings?.[polygon] ?? 0;
    const end = outerRings?.[polygon + 1] ?? partCount;
    const outer =
      isClosed && end - first > 1 ? largestRing(coordinates, offsets, first, end) : first;
    lay(outer, 1);
    for (let part = first; part < end; part++) if (part !== outer) lay(part, -1);
  }
  return new Shape(array, laidOffsets, isClosed);
}

function copy(
  from: ArrayLike<number>,
  start: number,
  end: number,
  to: Float64Array,
  at: number,
): number {
  for (let i = start; i < end; i++) to[at++] = from[i];
  return at;
}

function largestRing(
  coordinates: ArrayLike<number>,
  offsets: readonly number[],
  first: number,
  end: number,
): number {
  let [largest, largestArea] = [first, 0];
  for (let part = first; part < end; part++) {
    const area = Math.abs(signedArea(coordinates, offsets[part], offsets[part + 1]));
    if (area > largestArea) [largest, largestArea] = [part, area];
  }
  return largest;
}

/** Packs polygons whose rings are lists of x, y pairs. For lines, each "polygon" is any number of them. */
export function pack(
  topology: string,
  polygons: readonly (readonly ArrayLike<number>[])[],
): Packed {
  const { coordinates, offsets } = Shape.of(polygons.flat(), { isClosed: false });
  let ringCount = 0;
  return {
    topology,
    coordinates,
    offsets,
    outerRings: polygons.map((rings) => (ringCount += rings.length) - rings.length),
  };
}
