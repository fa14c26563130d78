import { geoProjection, geoRotation } from 'd3-geo';
import type { Bounds, Position } from '../../features/position.js';
import { EQUATOR_RADIUS_METRES, RADIANS } from '../../features/sphere.js';
import { type Crs, crsNamed } from '../crs/crs.js';
import type { Projection } from '../geometry/projection.js';
import { boxCut } from './box-cut.js';
import { curvedProjection, type Cut, gridOf, SHEET_RADIUS } from './curved-projection.js';
import { sphereCut } from './sphere-cut.js';

const NAMES =
  'mercator, equal-earth, natural-earth, equirectangular, orthographic, albers-usa, polar-north, polar-south, polar-stereographic, plane';
/** An edge that is straight in degrees is cut into pieces this long, which stray from it by a few metres at most. */
const STEP_DEGREES = 0.1;
/** How many degrees from their centres the projections that are round about one can go. The local ones are cut well before they fail. */
const RADII: Readonly<Record<string, number>> = {
  ortho: 89.99,
  gnom: 60,
  geos: 80,
  stere: 120,
  laea: 179,
  aeqd: 179,
  sterea: 40,
  somerc: 30,
  omerc: 30,
  krovak: 25,
  nzmg: 12,
  gstmerc: 30,
};
/** How many degrees from their central meridians the transverse ones can. */
const HALF_WIDTHS: Readonly<Record<string, number>> = {
  tmerc: 60,
  etmerc: 60,
  utm: 60,
  cass: 15,
  poly: 45,
};

/** The projection of a coordinate system that proj4 knows. */
export async function gridProjection(name: string): Promise<Projection> {
  if (!/[\d=]/.test(name) || /^[a-z-]+\d?$/i.test(name))
    throw new RangeError(
      `unknown projection ${JSON.stringify(name.slice(0, 60))}; use ${NAMES}, an EPSG code or a PROJ string`,
    );
  const crs = await crsNamed(name);
  const unitsPerRadius = crs.isProjected ? EQUATOR_RADIUS_METRES / crs.metresPerUnit : 1 / RADIANS;
  const scale = SHEET_RADIUS / unitsPerRadius;
  const forward = (lon: number, lat: number): Position => {
    const [x, y] = crs.fromLonLat(lon, lat);
    return [x * scale, -y * scale];
  };
  const grid = gridOf(crs.definition, unitsPerRadius, crs.epsgCode);
  return curvedProjection({
    name,
    grid,
    area: crs.areaOfUse,
    inverse: (x, y) => crs.toLonLat(x / scale, -y / scale),
    cut: cutOf(crs, forward),
  });
}

function cutOf(
  { method, origin: [lon, lat], areaOfUse: area, definition }: Crs,
  forward: (lon: number, lat: number) => Position,
): Cut {
  const radius = RADII[method];
  if (radius !== undefined && Math.abs(lat) < 89.99) {
    const centre =
      area && radius < 45 ? [(area[0] + area[2]) / 2, (area[1] + area[3]) / 2] : [lon, lat];
    const { invert } = geoRotation([-centre[0], -centre[1]]);
    const raw = (x: number, y: number): [number, number] => {
      const [across, down] = forward(...invert([x / RADIANS, y / RADIANS]));
      return [across, -down];
    };
    const d3 = geoProjection(raw)
      .scale(1)
      .translate(forward(centre[0], centre[1]) as [number, number]);
    return sphereCut(d3.rotate([-centre[0], -centre[1]]).clipAngle(radius), STEP_DEGREES);
  }
  // A shift of datum could carry a point on the very edge round to the other side.
  const half = HALF_WIDTHS[method] ?? (/towgs84=(?!0,0,0)/i.test(definition) ? 179.9 : 180);
  const [from, to] =
    radius !== undefined
      ? [90 - radius, 90]
      : method === 'lcc'
        ? [-30, 90]
        : method === 'merc'
          ? [-85, 85]
          : [-90, 90];
  const domain: Bounds =
    lat < 0 ? [lon - half, -to, lon + half, -from] : [lon - half, from, lon + half, to];
  return boxCut(forward, domain, STEP_DEGREES);
}
