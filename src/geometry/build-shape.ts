// Makes shapes out of lines and polygons as they come: rings may be open, wound either way, and
// listed with a hole first.

import type { Topology } from '../../features/geometry.js';
import { signedArea } from '../../features/ring.js';
import { Arena } from './arena.js';
import { copyPairs, reversePairs } from './pairs.js';
import { Shape } from './shape.js';

/** The fields of a `Geometry` that it takes to make a shape. */
export interface PackedParts {
  readonly topology: Topology;
  /** The vertices, as x, y pairs. */
  readonly coordinates: ArrayLike<number>;
  /** Part `i` is the coordinates from index `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: readonly number[];
  /** The first part of each polygon. Without it, all the parts make one polygon. */
  readonly outerRings?: readonly number[];
}

/** A polygon as a list of rings, each of which is a list of x, y pairs. */
type Rings = readonly ArrayLike<number>[];

/** Projects the x, y pairs from index `start` up to `end`, in place. */
export type ProjectPairs = (pairs: Float64Array, start: number, end: number) => void;

/** The sign of a ring's area, with y pointing down. */
const CLOCKWISE = 1;
const ANTICLOCKWISE = -1;

/**
 * Copies parts into the arena and projects them there. Rings are closed and wound as a `Shape`
 * needs, and the largest ring of each polygon is taken for its outer ring.
 */
export function buildShape(parts: PackedParts, projectPairs: ProjectPairs, arena: Arena): Shape {
  const { coordinates, offsets, outerRings } = parts;
  const isClosed = parts.topology === 'rings';
  const partCount = offsets.length - 1;

  const roomToCloseRings = isClosed ? 2 * partCount : 0;
  const { array, start } = arena.allocate(offsets[partCount] - offsets[0] + roomToCloseRings);
  const shapeOffsets = [start];

  const addPart = (part: number, winding: number): void => {
    const partStart = shapeOffsets[shapeOffsets.length - 1];
    let partEnd = copyPairs(coordinates, offsets[part], offsets[part + 1], array, partStart);
    if (partEnd === partStart) return;

    projectPairs(array, partStart, partEnd);
    if (isClosed) {
      partEnd = closeRingInPlace(array, partStart, partEnd);
      const isWoundWrongly = signedArea(array, partStart, partEnd) * winding < 0;
      if (isWoundWrongly) reversePairs(array, partStart, partEnd);
    }
    shapeOffsets.push(partEnd);
  };

  const polygonCount = outerRings?.length ?? 1;
  for (let polygon = 0; polygon < polygonCount; polygon++) {
    const firstPart = outerRings?.[polygon] ?? 0;
    const endPart = outerRings?.[polygon + 1] ?? partCount;
    const hasHoles = isClosed && endPart - firstPart > 1;
    const outerPart = hasHoles ? findLargestRing(parts, firstPart, endPart) : firstPart;

    addPart(outerPart, CLOCKWISE);
    for (let part = firstPart; part < endPart; part++) {
      if (part !== outerPart) addPart(part, ANTICLOCKWISE);
    }
  }
  return new Shape(array, shapeOffsets, isClosed);
}

/** Makes a shape of polygons that need no projecting. */
export function buildPolygonShape(polygons: readonly Rings[]): Shape {
  return buildShape(packParts('rings', polygons), leaveUnprojected, new Arena());
}

function leaveUnprojected(): void {}

/** Packs polygons into one array. Lines go in the same form, grouped in any way. */
export function packParts(topology: Topology, polygons: readonly Rings[]): PackedParts {
  const { coordinates, offsets } = Shape.of(polygons.flat(), { isClosed: false });

  const outerRings: number[] = [];
  let ringCount = 0;
  for (const rings of polygons) {
    outerRings.push(ringCount);
    ringCount += rings.length;
  }
  return { topology, coordinates, offsets, outerRings };
}

/** Repeats a ring's first vertex after its last, unless they are the same. Returns its new end. */
function closeRingInPlace(pairs: Float64Array, start: number, end: number): number {
  if (pairs[start] === pairs[end - 2] && pairs[start + 1] === pairs[end - 1]) return end;
  pairs[end] = pairs[start];
  pairs[end + 1] = pairs[start + 1];
  return end + 2;
}

function findLargestRing(parts: PackedParts, firstPart: number, endPart: number): number {
  const { coordinates, offsets } = parts;
  let largestPart = firstPart;
  let largestArea = 0;
  for (let part = firstPart; part < endPart; part++) {
    const area = Math.abs(signedArea(coordinates, offsets[part], offsets[part + 1]));
    if (area > largestArea) {
      largestPart = part;
      largestArea = area;
    }
  }
  return largestPart;
}
