import { nearestLongitude, type Position } from './position.js';

/** The IUGG mean radius. */
export const EARTH_RADIUS_METRES = 6371008.8;
export const RADIANS = Math.PI / 180;

/** The angle between two places at the Earth's centre, in radians (haversine). */
export function angleBetween(a: Position, b: Position): number {
  const north = Math.sin(((b[1] - a[1]) * RADIANS) / 2);
  const east = Math.sin(((b[0] - a[0]) * RADIANS) / 2);
  const haversine = Math.min(
    1,
    north * north + Math.cos(a[1] * RADIANS) * Math.cos(b[1] * RADIANS) * east * east,
  );
  return 2 * Math.atan2(Math.sqrt(haversine), Math.sqrt(1 - haversine));
}

/** The heading on which to leave `from` for `to`, in radians clockwise from north. */
export function headingBetween(from: Position, to: Position): number {
  const east = (to[0] - from[0]) * RADIANS;
  const fromLat = from[1] * RADIANS;
  const toLat = to[1] * RADIANS;
  return Math.atan2(
    Math.sin(east) * Math.cos(toLat),
    Math.sin(toLat - fromLat) + 2 * Math.sin(fromLat) * Math.cos(toLat) * Math.sin(east / 2) ** 2,
  );
}

/** Where a great circle leads after `angle` radians. The longitude is within 180° of the start's. */
export function travel(from: Position, heading: number, angle: number): Position {
  const lat = from[1] * RADIANS;
  const north = Math.sin(angle) * Math.cos(heading);
  const x = Math.cos(angle) * Math.cos(lat) - north * Math.sin(lat);
  const y = Math.sin(angle) * Math.sin(heading);
  const z = Math.cos(angle) * Math.sin(lat) + north * Math.cos(lat);
  return [
    nearestLongitude(from[0] + Math.atan2(y, x) / RADIANS, from[0]),
    Math.atan2(z, Math.hypot(x, y)) / RADIANS,
  ];
}

/** Of the WGS 84 ellipsoid. Web Mercator takes the Earth for a sphere of this size. */
export const EQUATOR_RADIUS_METRES = 6_378_137;
