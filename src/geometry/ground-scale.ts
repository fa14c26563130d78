import type { Position } from '../../features/position.js';
import { EQUATOR_RADIUS_METRES, RADIANS } from '../../features/sphere.js';
import type { Point } from './point.js';
import type { Projection } from './projection.js';

/** The square of the eccentricity of the WGS 84 ellipsoid. */
const ECCENTRICITY_SQUARED = 0.00669438;
/** The scale is measured between two points this many world units to the left and the right. */
const HALF_SPAN = 1e-3;

/** A place in space, in metres from the Earth's centre (ECEF coordinates). */
interface GeocentricPoint {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/**
 * Measures how many metres of the WGS 84 ellipsoid one world unit covers, from left to right, at a
 * world point. Off the map, the result is NaN. A plane's unit counts as a metre.
 */
export function metresPerWorldUnit(projection: Projection, { x, y }: Point): number {
  if (projection.space === 'plane') return 1;

  const from = toGeocentric(projection.fromWorld(x - HALF_SPAN, y));
  const to = toGeocentric(projection.fromWorld(x + HALF_SPAN, y));
  const metres = Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
  return metres / (2 * HALF_SPAN);
}

function toGeocentric([lonDegrees, latDegrees]: Position): GeocentricPoint {
  const lon = lonDegrees * RADIANS;
  const lat = latDegrees * RADIANS;
  // This is the radius of curvature in the prime vertical, which textbooks call N.
  const radius = EQUATOR_RADIUS_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2);
  return {
    x: Math.cos(lat) * Math.cos(lon) * radius,
    y: Math.cos(lat) * Math.sin(lon) * radius,
    z: (1 - ECCENTRICITY_SQUARED) * Math.sin(lat) * radius,
  };
}
