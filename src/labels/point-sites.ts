import polylabel from 'polylabel';
import { Geometry } from '../../features/geometry.js';
import { signedArea, windingAround } from '../../features/ring.js';
import { squaredDistanceToSegment } from '../geometry/pairs.js';
import { Path } from '../geometry/path.js';
import type { Pixel } from '../geometry/pixel.js';
import { IDENTITY } from '../geometry/transform.js';
import type { Proposal } from './proposal.js';
import type { Site } from './site.js';

/** How closely the centre of a polygon from a vector tile is found. */
const TILE_PRECISION_PX = 1;
/** How closely the centre of any other polygon is found, unless it is very large. */
const FINEST_PRECISION_PX = 0.5;
/** The centre of a very large polygon is found to one part in this many of its size. */
const PRECISION_PARTS = 500;

type Ring = [x: number, y: number][];
/** The point of a polygon that is furthest from its edges, and how far that is. */
type Pole = ReturnType<typeof polylabel>;

interface Polygon {
  /** The signed area of the outer ring. */
  readonly area: number;
  /** The outer ring, and then the holes. */
  readonly rings: Ring[];
}

/**
 * The sites for a label that does not follow a line: each point, the start of each line, or a
 * polygon's visual centre (its pole of inaccessibility). In a vector tile every part of a
 * multipolygon is labelled. Elsewhere only the largest part is.
 */
export function findPointSites({ at, view }: Proposal): Site[] {
  if (!(at instanceof Geometry)) return [at];
  if (at.topology === 'points') return view.points(at);

  // A polygon may have many centres that are equally good. Searching in the shape's own units,
  // and not in pixels, finds the same one in every view.
  const { shape, transform } = view.path(at);
  const parts = new Path(shape, IDENTITY).parts().filter((part) => part.length > 0);
  if (at.topology === 'lines') return parts.map(([start]) => transform.apply(start.x, start.y));

  const isFromTile = Boolean(at.tile);
  const polygons = groupIntoPolygons(parts);
  const labelledPolygons = isFromTile ? polygons : keepLargest(polygons);
  return labelledPolygons.map((polygon) => {
    const precision = centerPrecision(polygon, isFromTile, transform.scale);
    const pole = polylabel(polygon.rings, precision);
    const [x, y] = isFromTile ? preferCentroid(polygon, pole, precision) : pole;
    return transform.apply(x, y);
  });
}

/**
 * In a long or regular polygon, many points are about as far from the edges as the pole is. If the
 * centroid is one of them, it looks best.
 */
function preferCentroid({ rings }: Polygon, pole: Pole, precision: number): readonly number[] {
  const centroid = centroidOf(rings[0]);
  const [x, y] = centroid;

  let winding = 0;
  let squaredClearance = Infinity;
  for (const ring of rings) {
    const pairs = toPairs(ring);
    winding += windingAround(pairs, 0, pairs.length, x, y);
    for (let i = 0; i < pairs.length; i += 2) {
      const squaredDistance = squaredDistanceToSegment(x, y, pairs, i, (i + 2) % pairs.length);
      squaredClearance = Math.min(squaredClearance, squaredDistance);
    }
  }

  const isAsGood = winding !== 0 && Math.sqrt(squaredClearance) >= pole.distance - precision;
  return isAsGood ? centroid : pole;
}

/** A ring's centre of mass: the mean of the triangles that its edges make with the origin. */
function centroidOf(ring: Ring): [x: number, y: number] {
  let sumX = 0;
  let sumY = 0;
  let sumOfWeights = 0;
  for (const [i, [x, y]] of ring.entries()) {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    const weight = x * nextY - nextX * y;
    sumX += (weight * (x + nextX)) / 3;
    sumY += (weight * (y + nextY)) / 3;
    sumOfWeights += weight;
  }
  return [sumX / sumOfWeights, sumY / sumOfWeights];
}

/** Groups rings by their winding: one with a positive area starts a polygon, and holes follow. */
function groupIntoPolygons(parts: readonly (readonly Pixel[])[]): Polygon[] {
  const polygons: Polygon[] = [];
  for (const part of parts) {
    const ring: Ring = part.map(({ x, y }) => [x, y]);
    const area = signedArea(toPairs(ring));
    if (area > 0 || polygons.length === 0) polygons.push({ area, rings: [ring] });
    else polygons[polygons.length - 1].rings.push(ring);
  }
  return polygons;
}

/** Does what `flat` does, in a small part of the time. */
function toPairs(ring: Ring): number[] {
  const pairs: number[] = [];
  for (const point of ring) {
    pairs.push(point[0], point[1]);
  }
  return pairs;
}

function keepLargest(polygons: Polygon[]): Polygon[] {
  return polygons.sort((a, b) => b.area - a.area).slice(0, 1);
}

/** How closely to find a polygon's centre, in its shape's units. */
function centerPrecision({ area }: Polygon, isFromTile: boolean, pixelsPerUnit: number): number {
  if (isFromTile) return TILE_PRECISION_PX / pixelsPerUnit;

  const size = Math.sqrt(Math.abs(area));
  return Math.max(FINEST_PRECISION_PX / pixelsPerUnit, size / PRECISION_PARTS);
}
