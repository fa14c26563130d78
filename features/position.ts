/**
 * Longitude and latitude in degrees, or x and y on a plane. Any further numbers, such as a height,
 * are kept but not drawn.
 */
export type Position = readonly number[];

/** What coordinates mean: degrees on the Earth, or any unit on a plane with y pointing up. */
export type Space = 'lonlat' | 'plane';

/** The longitude that names the same meridian as `lon` and lies within 180° of `near`. */
export function nearestLongitude(lon: number, near: number): number {
  if (Math.abs(lon - near) <= 180) return lon;

  const wholeTurns = Math.round((lon - near) / 360);
  return lon - 360 * wholeTurns;
}
