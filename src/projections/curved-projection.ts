// Builds a `Projection` for anything other than Web Mercator and the plane. Such a projection bends
// straight lines, so boxes are converted by sampling them on a grid.

import { type Bounds, boundsOfPairs } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import { type Box, boxAroundPairs, boxContains } from '../geometry/box.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import type { Point } from '../geometry/point.js';
import { type Georeferencing, GLOBE, OFF_MAP, type Projection } from '../geometry/projection.js';
import type { Clipper } from './clipper.js';
import { toDegreeShape } from './degree-shape.js';

/**
 * The Earth's radius in world units. With it, a zoom shows as much ground where a projection is
 * true to scale as it does on Web Mercator's equator.
 */
export const EARTH_RADIUS_WORLD_UNITS = WORLD_SIZE / (2 * Math.PI);

/** The bounds of the whole Earth. */
export const WHOLE_EARTH: Bounds = [-180, -90, 180, 90];

/** What sets one curved projection apart from another. */
export interface CurvedProjectionParts {
  readonly name: string;
  /** Projects positions and shapes, and knows where the map ends. */
  readonly clipper: Clipper;
  /** Finds the position at a world point. Beyond the edge of the map, it may return anything. */
  readonly inverse: (x: number, y: number) => Position;
  readonly georeferencing: Georeferencing | undefined;
  /** Where the projection is meant to be used. Default: the whole Earth. */
  readonly areaOfUse?: Bounds;
}

/** Bounds are sampled about this often, but in no more than `MAX_BOUNDS_STEPS` steps a side. */
const BOUNDS_STEP_DEGREES = 2;
const MAX_BOUNDS_STEPS = 48;
/** A world box is sampled in this many steps a side. */
const BOX_STEPS = 8;
/** Samples that span more longitude than this may lie on both sides of the antimeridian. */
const MAX_LONGITUDE_SPAN = 170;
/** A world point is on the map if its position projects back to within this many world units. */
const ROUND_TRIP_TOLERANCE = 0.02;
/** An error message quotes at most this many characters of a name, which may be a page of WKT. */
const MAX_QUOTED_LENGTH = 60;

/** Puts a projection together from its parts. Throws if it shows nothing of its area of use. */
export function createCurvedProjection(parts: CurvedProjectionParts): Projection {
  const { name, clipper, georeferencing, areaOfUse = WHOLE_EARTH } = parts;

  const areaOfUseBox = projectBounds(clipper, areaOfUse);
  const showsSomething = areaOfUseBox.right > areaOfUseBox.left;
  if (!showsSomething) {
    throw new RangeError(`the projection ${quoteProjectionName(name)} shows nothing of the Earth`);
  }

  return {
    name,
    space: 'lonlat',
    period: undefined,
    isCurved: true,
    defaultBox: areaOfUseBox,
    georeferencing: georeferencing,
    toWorld: (lon, lat) => projectPosition(clipper, lon, lat),
    fromWorld: (x, y) => unprojectPoint(parts, x, y),
    boundsToWorld: (bounds) => projectBounds(clipper, bounds),
    boundsFromWorld: (box) => unprojectBox(parts, box),
    projectGeometry(geometry, arena) {
      if (geometry === GLOBE) return clipper.edge;
      return clipper.projectShape(toDegreeShape(geometry, arena));
    },
  };
}

/** Quotes the start of a projection's name or definition, for an error message. */
export function quoteProjectionName(name: string): string {
  return JSON.stringify(name.slice(0, MAX_QUOTED_LENGTH));
}

function projectPosition(clipper: Clipper, lon: number, lat: number): Point {
  const point = clipper.projectPoint(lon, lat);
  if (!point) return OFF_MAP;

  const x = point[0];
  const y = point[1];
  return Number.isFinite(x + y) ? { x, y } : OFF_MAP;
}

/** Beyond the edge, an inverse may still give a position, but not one that projects back. */
function unprojectPoint(parts: CurvedProjectionParts, x: number, y: number): Position {
  const [lon, lat] = parts.inverse(x, y);
  const roundTrip = Math.abs(lat) <= 90 ? projectPosition(parts.clipper, lon, lat) : OFF_MAP;
  const error = Math.abs(roundTrip.x - x) + Math.abs(roundTrip.y - y);
  return error < ROUND_TRIP_TOLERANCE ? [lon, lat] : [NaN, NaN];
}

function projectBounds(clipper: Clipper, [west, south, givenEast, north]: Bounds): Box {
  const crossesAntimeridian = givenEast < west;
  const east = crossesAntimeridian ? givenEast + 360 : givenEast;
  const lonSpan = east - west;
  const latSpan = north - south;
  if (lonSpan >= 360 && latSpan >= 180) return clipper.edge.box;

  // The number of steps is even, so that the middle of each side is sampled.
  const stepsPerHalf = Math.ceil(Math.max(lonSpan, latSpan) / (2 * BOUNDS_STEP_DEGREES));
  const steps = Math.min(MAX_BOUNDS_STEPS, 2 * stepsPerHalf);
  const samples = sampleGrid([west, south, east, north], steps);
  const points = samples.map(({ x: lon, y: lat }) => projectPosition(clipper, lon, lat));
  const pointsOnMap = points.filter((point) => point !== OFF_MAP);
  return boxAroundPairs(pointsOnMap.flatMap(({ x, y }) => [x, y]));
}

function unprojectBox(parts: CurvedProjectionParts, box: Box): Bounds {
  const samples = sampleGrid([box.left, box.top, box.right, box.bottom], BOX_STEPS);
  const positions = samples.map(({ x, y }) => unprojectPoint(parts, x, y));
  const reachesOffMap = positions.some(([lon]) => Number.isNaN(lon));
  if (reachesOffMap) return WHOLE_EARTH;

  const [west, south, east, north] = boundsOfPairs(positions.flat());
  const hasNorthPole = containsPole(parts.clipper, box, 90);
  const hasSouthPole = containsPole(parts.clipper, box, -90);
  const needsAllLongitudes = east - west > MAX_LONGITUDE_SPAN || hasNorthPole || hasSouthPole;

  // Between the samples, the box may bulge by up to one of their steps.
  const lonMargin = (east - west) / BOX_STEPS;
  const latMargin = (north - south) / BOX_STEPS;
  return [
    needsAllLongitudes ? -180 : west - lonMargin,
    hasSouthPole ? -90 : Math.max(-90, south - latMargin),
    needsAllLongitudes ? 180 : east + lonMargin,
    hasNorthPole ? 90 : Math.min(90, north + latMargin),
  ];
}

function containsPole(clipper: Clipper, box: Box, poleLat: number): boolean {
  const { x, y } = projectPosition(clipper, 0, poleLat);
  return boxContains(box, x, y);
}

/** Spreads points evenly over a rectangle, edges included. With 0 steps, there is one point. */
function sampleGrid([minX, minY, maxX, maxY]: Bounds, steps: number): Point[] {
  const pointsPerSide = steps + 1;
  const divisor = steps || 1;
  return Array.from({ length: pointsPerSide ** 2 }, (_, i) => {
    const column = i % pointsPerSide;
    const row = Math.floor(i / pointsPerSide);
    const x = minX + ((maxX - minX) * column) / divisor;
    const y = minY + ((maxY - minY) * row) / divisor;
    return { x, y };
  });
}
