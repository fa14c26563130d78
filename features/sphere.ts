// Great-circle geometry on a spherical Earth. Positions are in degrees. Headings are in radians
// clockwise from north, and a distance is its angle at the Earth's centre, also in radians.

import { nearestLongitude, type Position } from './position.js';

/** The Earth's mean radius (IUGG), for distances over the ground. */
export const EARTH_RADIUS_METRES = 6_371_008.8;
/** The WGS 84 ellipsoid's radius at the equator. Web Mercator uses a sphere of this size. */
export const EQUATOR_RADIUS_METRES = 6_378_137;
/** Multiply degrees by this to get radians. */
export const RADIANS = Math.PI / 180;

/** The distance between two places, as an angle in radians, by the haversine formula. */
export function angleBetween(a: Position, b: Position): number {
  const latChange = (b[1] - a[1]) * RADIANS;
  const lonChange = (b[0] - a[0]) * RADIANS;
  const sinHalfLat = Math.sin(latChange / 2);
  const sinHalfLon = Math.sin(lonChange / 2);
  const cosLats = Math.cos(a[1] * RADIANS) * Math.cos(b[1] * RADIANS);

  // Rounding can take the sum just past 1 for places on opposite sides of the Earth.
  const haversine = Math.min(1, sinHalfLat * sinHalfLat + cosLats * sinHalfLon * sinHalfLon);
  return 2 * Math.atan2(Math.sqrt(haversine), Math.sqrt(1 - haversine));
}

/** The heading on which the shortest way from one place to another sets out. */
export function headingBetween(from: Position, to: Position): number {
  const lonChange = (to[0] - from[0]) * RADIANS;
  const fromLat = from[1] * RADIANS;
  const toLat = to[1] * RADIANS;

  const east = Math.sin(lonChange) * Math.cos(toLat);
  // The half-angle form of the usual formula stays accurate for places that are close together.
  const north =
    Math.sin(toLat - fromLat) +
    2 * Math.sin(fromLat) * Math.cos(toLat) * Math.sin(lonChange / 2) ** 2;
  return Math.atan2(east, north);
}

/**
 * The place reached by setting out on a heading and following the great circle for `angle` radians.
 * Its longitude is within 180° of the start's.
 */
export function travel(from: Position, heading: number, angle: number): Position {
  // The destination as a unit vector from the Earth's centre, in the start's own directions.
  const up = Math.cos(angle);
  const north = Math.sin(angle) * Math.cos(heading);
  const east = Math.sin(angle) * Math.sin(heading);

  // The same vector, with x towards the equator on the start's meridian and z towards the pole.
  const fromLat = from[1] * RADIANS;
  const x = up * Math.cos(fromLat) - north * Math.sin(fromLat);
  const z = up * Math.sin(fromLat) + north * Math.cos(fromLat);

  const lon = from[0] + Math.atan2(east, x) / RADIANS;
  const lat = Math.atan2(z, Math.hypot(x, east)) / RADIANS;
  return [nearestLongitude(lon, from[0]), lat];
}

/** How many radians along a great circle its next northernmost or southernmost point is. */
export function angleToExtremeLatitude(from: Position, heading: number): number {
  const fromLat = from[1] * RADIANS;
  const toNorthernmost = Math.atan2(Math.cos(heading) * Math.cos(fromLat), Math.sin(fromLat));

  // If the northernmost point is behind, the southernmost is ahead: they are half a turn apart.
  return toNorthernmost < 0 ? toNorthernmost + Math.PI : toNorthernmost;
}
