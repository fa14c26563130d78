// Makes a projection of any coordinate system that proj4js knows. proj4js converts single points,
// and does not say where a projection stops making sense, so the edge of the map is chosen here.

import { geoProjection, geoRotation } from 'd3-geo';
import type { Bounds } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import { EQUATOR_RADIUS_METRES, RADIANS } from '../../features/sphere.js';
import { type Crs, crsNamed } from '../crs/crs.js';
import type { Projection } from '../geometry/projection.js';
import { BoxClipper } from './box-clipper.js';
import type { Clipper, Forward } from './clipper.js';
import {
  createCurvedProjection,
  EARTH_RADIUS_WORLD_UNITS,
  quoteProjectionName,
} from './curved-projection.js';
import { createGeoreferencing } from './georeferencing.js';
import { SphereClipper } from './sphere-clipper.js';

const KNOWN_NAMES =
  'mercator, equal-earth, natural-earth, equirectangular, orthographic, albers-usa, ' +
  'polar-north, polar-south, polar-stereographic, plane';

/** Edges are split into steps of this size, which stray from the curve by a few metres at most. */
const STEP_DEGREES = 0.1;

/**
 * For the projections that show a circle of the Earth, by their PROJ names: its radius in degrees.
 * The local ones are clipped well before their formulas fail.
 */
const CIRCLE_RADIUS_DEGREES: Readonly<Partial<Record<string, number>>> = {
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
/** A smaller circle than this is centred on the system's area of use rather than on its origin. */
const LOCAL_RADIUS_DEGREES = 45;
/** An origin at this latitude or beyond is a pole. A circle round it is a box of degrees. */
const POLE_LATITUDE = 89.99;

/** For the transverse projections: how many degrees they reach from their central meridian. */
const HALF_WIDTH_DEGREES: Readonly<Partial<Record<string, number>>> = {
  tmerc: 60,
  etmerc: 60,
  utm: 60,
  cass: 15,
  poly: 45,
};
const HAS_DATUM_SHIFT = /towgs84=(?!0,0,0)/i;

interface LatitudeRange {
  readonly south: number;
  readonly north: number;
}

/** Makes the projection that an EPSG code, a PROJ string or WKT stands for. */
export async function loadCrsProjection(name: string): Promise<Projection> {
  if (!looksLikeCrs(name)) {
    throw new RangeError(
      `unknown projection ${quoteProjectionName(name)}; ` +
        `use ${KNOWN_NAMES}, an EPSG code or a PROJ string`,
    );
  }
  const crs = await crsNamed(name);

  // A system that is not projected counts in degrees, and the radius spans one radian of those.
  const earthRadius = crs.isProjected ? EQUATOR_RADIUS_METRES / crs.metresPerUnit : 1 / RADIANS;
  const worldUnitsPerUnit = EARTH_RADIUS_WORLD_UNITS / earthRadius;
  const forward: Forward = (lon, lat) => {
    const [x, y] = crs.fromLonLat(lon, lat);
    return [x * worldUnitsPerUnit, -y * worldUnitsPerUnit];
  };
  const inverse = (x: number, y: number): Position =>
    crs.toLonLat(x / worldUnitsPerUnit, -y / worldUnitsPerUnit);

  const { definition, epsgCode, areaOfUse } = crs;
  const georeferencing = createGeoreferencing({ definition, earthRadius, epsgCode });
  const clipper = createClipper(crs, forward);
  return createCurvedProjection({ name, clipper, inverse, georeferencing, areaOfUse });
}

/** A code or a definition has a digit or an equals sign, and is not just a word like "winkel3". */
function looksLikeCrs(name: string): boolean {
  const isWord = /^[a-z-]+\d?$/i.test(name);
  return /[\d=]/.test(name) && !isWord;
}

function createClipper(crs: Crs, forward: Forward): Clipper {
  const radiusDegrees = CIRCLE_RADIUS_DEGREES[crs.method];
  const [, originLat] = crs.origin;
  if (radiusDegrees !== undefined && Math.abs(originLat) < POLE_LATITUDE) {
    return createCircleClipper(forward, findCircleCenter(crs, radiusDegrees), radiusDegrees);
  }
  return new BoxClipper(forward, findDomain(crs), STEP_DEGREES);
}

function findCircleCenter({ origin, areaOfUse }: Crs, radiusDegrees: number): Position {
  if (!areaOfUse || radiusDegrees >= LOCAL_RADIUS_DEGREES) return origin;

  const [west, south, east, north] = areaOfUse;
  return [(west + east) / 2, (south + north) / 2];
}

/**
 * d3-geo clips to a circle by first rotating the sphere so that the circle's centre is at (0, 0).
 * `forward` needs true longitudes and latitudes, so the rotation is undone before it is called.
 */
function createCircleClipper(forward: Forward, center: Position, radiusDegrees: number): Clipper {
  const [centerLon, centerLat] = center;
  const angles: [number, number] = [-centerLon, -centerLat];
  const rotation = geoRotation(angles);

  // A "raw" projection in d3-geo takes radians, and gives a y that points up.
  const projectRaw = (rotatedLon: number, rotatedLat: number): [number, number] => {
    const [lon, lat] = rotation.invert([rotatedLon / RADIANS, rotatedLat / RADIANS]);
    const [x, y] = forward(lon, lat);
    return [x, -y];
  };

  const [centerX, centerY] = forward(centerLon, centerLat);
  const d3Projection = geoProjection(projectRaw)
    .scale(1)
    .translate([centerX, centerY])
    .rotate(angles)
    .clipAngle(radiusDegrees);
  return new SphereClipper(d3Projection, STEP_DEGREES);
}

/** The longitudes and latitudes that the map shows. */
function findDomain({ method, origin, definition }: Crs): Bounds {
  const [originLon, originLat] = origin;

  // A datum shift could carry a point on the very edge of a world map round to the other side.
  const worldHalfWidth = HAS_DATUM_SHIFT.test(definition) ? 179.9 : 180;
  const halfWidth = HALF_WIDTH_DEGREES[method] ?? worldHalfWidth;
  const west = originLon - halfWidth;
  const east = originLon + halfWidth;

  const { south, north } = findNorthernLatitudeRange(method);
  const isSouthern = originLat < 0;
  return isSouthern ? [west, -north, east, -south] : [west, south, east, north];
}

/** The latitudes that a projection shows if its origin is north of the equator. */
function findNorthernLatitudeRange(method: string): LatitudeRange {
  const radiusDegrees = CIRCLE_RADIUS_DEGREES[method];
  if (radiusDegrees !== undefined) return { south: 90 - radiusDegrees, north: 90 };

  // The Lambert conformal conic puts the far pole at infinity, and Mercator puts both there.
  if (method === 'lcc') return { south: -30, north: 90 };
  if (method === 'merc') return { south: -85, north: 85 };
  return { south: -90, north: 90 };
}
