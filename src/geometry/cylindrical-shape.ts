// Projects a geometry onto a rectangular map of the Earth, and deals with that map's edges: the
// antimeridian at its sides, and the poles at its top and bottom.

import { hasLongEdge, unwrapPart } from '../../features/antimeridian.js';
import type { Geometry } from '../../features/geometry.js';
import { signedArea } from '../../features/ring.js';
import type { Arena } from './arena.js';
import { type Box, boxAroundPairs } from './box.js';
import { buildShape, type PackedParts, packParts, type ProjectPairs } from './build-shape.js';
import { clipRing } from './clip.js';
import { shiftPairsX } from './pairs.js';
import type { Shape } from './shape.js';

/** A projection in which x depends on longitude alone, and y on latitude alone. */
export interface CylindricalProjection {
  readonly projectPairs: ProjectPairs;
  /** The box that the whole Earth projects to. */
  readonly extent: Box;
}

/** A ring of longitude, latitude pairs. */
type Ring = ArrayLike<number>;

/**
 * A vertex this near to the antimeridian counts as on it, because other tools round, and some cut
 * polygons just short of it.
 */
const ANTIMERIDIAN_TOLERANCE_DEGREES = 1e-4;

/**
 * Projects a geometry. A part that crosses the antimeridian stays in one piece, and runs on past
 * the side of the map. Edges that only come from cutting a polygon are left out of its outline.
 */
export function buildCylindricalShape(
  geometry: Geometry,
  { projectPairs, extent }: CylindricalProjection,
  arena: Arena,
): Shape {
  const parts = geometry.mayWrap() ? unwrapLongitudes(geometry) : geometry;
  const shape = buildShape(parts, projectPairs, arena);
  return shape.isClosed ? markCutEdges(shape, extent) : shape;
}

/** Removes the jumps of 360° where a geometry crosses the antimeridian. */
function unwrapLongitudes(geometry: Geometry): PackedParts {
  const { topology, offsets, outerRings = [0] } = geometry;
  // Only a lone point has a plain array, and it cannot cross anything.
  const coordinates = geometry.coordinates as Float64Array;

  const parts: Float64Array[] = [];
  for (let part = 0; part < offsets.length - 1; part++) {
    if (hasLongEdge(geometry, part)) parts.push(unwrapPart(geometry, part));
    else parts.push(coordinates.subarray(offsets[part], offsets[part + 1]));
  }

  const polygons = outerRings.map((firstPart, polygon) => {
    const rings = parts.slice(firstPart, outerRings[polygon + 1]);
    const hasHoles = topology === 'rings' && rings.length > 1;
    return hasHoles ? alignHoles(rings) : rings;
  });
  return packParts(topology, polygons);
}

/** Rings are unwrapped one by one, so a hole can end up 360° away from its outer ring. */
function alignHoles(rings: readonly Ring[]): Ring[] {
  const outerRing = rings.reduce(largerRing);
  const outerBox = boxAroundPairs(outerRing);
  return rings.flatMap((ring) => (ring === outerRing ? [ring] : alignHole(ring, outerBox)));
}

function largerRing(a: Ring, b: Ring): Ring {
  return Math.abs(signedArea(b)) > Math.abs(signedArea(a)) ? b : a;
}

/**
 * Moves a hole by multiples of 360° to between the sides of its outer ring. If that ring goes right
 * round the Earth, and the hole lies across its side, the hole is cut into two pieces.
 */
function alignHole(hole: Ring, { left, right }: Box): Ring[] {
  const { left: holeWest, right: holeEast } = boxAroundPairs(hole);
  if (hole.length === 0 || (holeWest >= left && holeEast <= right)) return [hole];

  const strip = { left, top: -Infinity, right, bottom: Infinity };
  const firstShift = 360 * Math.ceil((left - holeEast) / 360);
  const pieces: Ring[] = [];
  for (let shift = firstShift; holeWest + shift < right; shift += 360) {
    const piece = clipRing(shiftPairsX(hole, shift), strip);
    const vertexCount = piece.length / 2;
    if (vertexCount > 2) pieces.push(piece);
  }
  return pieces;
}

/** Keeps the edges that run along a pole or the antimeridian from being stroked. */
function markCutEdges(shape: Shape, extent: Box): Shape {
  const mapWidth = extent.right - extent.left;
  const tolerance = (mapWidth * ANTIMERIDIAN_TOLERANCE_DEGREES) / 360;

  const { left, top, right, bottom } = shape.box;
  const isClearOfSides = left > extent.left + tolerance && right < extent.right - tolerance;
  const isClearOfPoles = top > extent.top && bottom < extent.bottom;
  if (isClearOfSides && isClearOfPoles) return shape;

  const { coordinates } = shape;
  const circlesEarth = right - left >= mapWidth - 2 * tolerance;
  const isAtPole = (y: number): boolean => y === extent.top || y === extent.bottom;

  return shape.withCutEdges((edge) => {
    const fromY = coordinates[edge + 1];
    const toY = coordinates[edge + 3];
    if (fromY === toY) return isAtPole(fromY);

    const isSlanted = Math.abs(coordinates[edge + 2] - coordinates[edge]) > tolerance;
    if (isSlanted) return false;

    // The edge follows a meridian. The antimeridian recurs at each multiple of the map's width.
    const x = coordinates[edge] - extent.left;
    const nearestAntimeridian = mapWidth * Math.round(x / mapWidth);
    if (Math.abs(x - nearestAntimeridian) <= tolerance) return true;

    // A ring round a pole is closed by going to the pole and back, along any meridian.
    return circlesEarth && (isAtPole(fromY) || isAtPole(toY));
  });
}
