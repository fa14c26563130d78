import { hasLongEdge, unwrapPart } from '../../features/antimeridian.js';
import type { Geometry } from '../../features/geometry.js';
import { boundsOfPairs } from '../../features/position.js';
import { signedArea } from '../../features/ring.js';
import type { Arena } from './arena.js';
import { clipRing } from './clip.js';
import { layOut, pack, type Packed, type PairMapping } from './lay-out.js';
import type { Box } from './pixel.js';
import { type Shape, withCuts } from './shape.js';

/** A projection in which x depends on longitude alone, and y on latitude alone. */
export interface Cylinder {
  readonly map: PairMapping;
  /** Where the world's edges lie on the sheet. */
  readonly world: Box;
}

/** Degrees within which a vertex counts as on the antimeridian. Tools round, and some cut just short of it. */
const ON_MERIDIAN = 1e-4;

/** Lays a geometry on the sheet, whole across the antimeridian. Edges that are only cuts are left out of its outline. */
export function cylindricalShape(
  geometry: Geometry,
  { map, world }: Cylinder,
  arena: Arena,
): Shape {
  const shape = layOut(geometry.mayWrap() ? unwrapped(geometry) : geometry, map, arena);
  return shape.isClosed ? withoutCutEdges(shape, world) : shape;
}

function unwrapped(geometry: Geometry): Packed {
  const { topology, coordinates, offsets, outerRings = [0] } = geometry;
  const parts = offsets
    .slice(1)
    .map((end, part) =>
      hasLongEdge(geometry, part)
        ? unwrapPart(geometry, part)
        : (coordinates as Float64Array).subarray(offsets[part], end),
    );
  const polygons = outerRings.map((first, i) => parts.slice(first, outerRings[i + 1]));
  return pack(
    topology,
    polygons.map((rings) => (topology === 'rings' && rings.length > 1 ? alignHoles(rings) : rings)),
  );
}

/** Moves each hole by whole turns to where its outer ring is. A hole across the edge of a world-wide ring is cut in two. */
function alignHoles(rings: ArrayLike<number>[]): ArrayLike<number>[] {
  const outer = rings.reduce((largest, ring) =>
    Math.abs(signedArea(ring)) > Math.abs(signedArea(largest)) ? ring : largest,
  );
  const [left, , right] = boundsOfPairs(outer);
  return rings.flatMap((ring) => {
    const [west, , east] = boundsOfPairs(ring);
    if (ring === outer || ring.length === 0 || (west >= left && east <= right)) return [ring];
    const pieces: number[][] = [];
    for (let turn = Math.ceil((left - east) / 360); west + 360 * turn < right; turn++) {
      pieces.push(
        clipRing(
          Array.from(ring, (value, i) => (i % 2 === 0 ? value + 360 * turn : value)),
          { left, right, top: -Infinity, bottom: Infinity },
        ),
      );
    }
    return pieces.filter((piece) => piece.length > 4);
  });
}

function withoutCutEdges(
  shape: Shape,
  { left: west, top: north, right: east, bottom: south }: Box,
): Shape {
  const period = east - west;
  const tolerance = (period * ON_MERIDIAN) / 360;
  const { left, top, right, bottom } = shape.box;
  if (left > west + tolerance && right < east - tolerance && top > north && bottom < south)
    return shape;

  const { coordinates } = shape;
  const goesRound = right - left >= period - 2 * tolerance;
  const isAtPole = (y: number): boolean => y === north || y === south;
  return withCuts(shape, (i) => {
    const fromY = coordinates[i + 1];
    const toY = coordinates[i + 3];
    if (fromY === toY) return isAtPole(fromY);
    if (Math.abs(coordinates[i + 2] - coordinates[i]) > tolerance) return false;
    const x = coordinates[i] - west;
    return (
      Math.abs(x - period * Math.round(x / period)) <= tolerance ||
      (goesRound && (isAtPole(fromY) || isAtPole(toY)))
    );
  });
}
