// The curved projections that are known by name. They come from d3-geo, which takes the Earth for a
// sphere.

import {
  geoAlbersUsa,
  geoEqualEarth,
  geoEquirectangular,
  geoNaturalEarth1,
  geoOrthographic,
  type GeoProjection,
  geoStereographic,
} from 'd3-geo';
import type { Bounds } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import { EQUATOR_RADIUS_METRES } from '../../features/sphere.js';
import type { Georeferencing, Projection } from '../geometry/projection.js';
import { BoxClipper } from './box-clipper.js';
import type { Forward } from './clipper.js';
import {
  createCurvedProjection,
  EARTH_RADIUS_WORLD_UNITS,
  WHOLE_EARTH,
} from './curved-projection.js';
import { createGeoreferencing } from './georeferencing.js';
import { SphereClipper } from './sphere-clipper.js';

/** Edges are split into steps of at most this size, so that they bend when projected. */
const STEP_DEGREES = 0.5;
const POLAR_NAME = /^(north|south)?(polar|stereographic|polarstereographic)(north|south)?$/;
const NORTHERN_HEMISPHERE: Bounds = [-180, 0, 180, 90];
const SOUTHERN_HEMISPHERE: Bounds = [-180, -90, 180, 0];

interface D3ProjectionOptions {
  readonly name: string;
  /** The same projection as a PROJ string, without its radius and unit, if there is one. */
  readonly projString?: string;
  /** The longitudes and latitudes that the map shows. Without it, d3-geo knows where it ends. */
  readonly domain?: Bounds;
  /** A factor to enlarge d3-geo's projection by. Default 1. */
  readonly scale?: number;
}

/**
 * Makes the projection that a name stands for, if there is one. The name must be in lower case,
 * with no spaces, hyphens or underscores.
 */
export function createNamedProjection(
  name: string,
  getCenter: () => Position,
): Projection | undefined {
  switch (name) {
    case 'equalearth':
      return createWorldMap('equal-earth', geoEqualEarth(), '+proj=eqearth');
    case 'naturalearth':
    case 'naturalearth1':
      return createWorldMap('natural-earth', geoNaturalEarth1(), '+proj=natearth');
    case 'equirectangular':
    case 'platecarree':
      return createWorldMap('equirectangular', geoEquirectangular(), '+proj=eqc');
    case 'albersusa':
      return wrapD3Projection(geoAlbersUsa(), { name: 'albers-usa' });
    case 'orthographic':
      return createGlobe(getCenter());
    default:
      return POLAR_NAME.test(name) ? createPolarMap(choosePole(name, getCenter)) : undefined;
  }
}

function createWorldMap(name: string, d3Projection: GeoProjection, projString: string): Projection {
  return wrapD3Projection(d3Projection, { name, projString, domain: WHOLE_EARTH });
}

/** The name includes the centre, since globes that face different ways cannot share shapes. */
function createGlobe(facing: Position): Projection {
  const [lon, lat] = facing;
  const projection = wrapD3Projection(geoOrthographic().rotate([-lon, -lat]), {
    name: `orthographic ${lon},${lat}`,
    projString: `+proj=ortho +lon_0=${lon} +lat_0=${lat}`,
  });
  return { ...projection, facing, turnedTo: createGlobe };
}

/** Returns the latitude of the pole that the name mentions, or else of the nearer one. */
function choosePole(name: string, getCenter: () => Position): number {
  if (name.includes('south')) return -90;
  if (name.includes('north')) return 90;

  const [, centerLat] = getCenter();
  return centerLat < 0 ? -90 : 90;
}

function createPolarMap(poleLat: number): Projection {
  return wrapD3Projection(geoStereographic().rotate([0, -poleLat]), {
    name: `polar ${poleLat}`,
    projString: `+proj=stere +lat_0=${poleLat}`,
    domain: poleLat > 0 ? NORTHERN_HEMISPHERE : SOUTHERN_HEMISPHERE,
    // d3-geo's projection is half the size of the usual one, which is true to scale at the pole.
    scale: 2,
  });
}

function wrapD3Projection(d3Projection: GeoProjection, options: D3ProjectionOptions): Projection {
  const { name, projString, domain, scale = 1 } = options;
  d3Projection.scale(EARTH_RADIUS_WORLD_UNITS * scale).translate([0, 0]);

  const forward: Forward = (lon, lat) => d3Projection([lon, lat]) ?? [NaN, NaN];
  const inverse = (x: number, y: number): Position => d3Projection.invert?.([x, y]) ?? [NaN, NaN];
  const clipper = domain
    ? new BoxClipper(forward, domain, STEP_DEGREES)
    : new SphereClipper(d3Projection, STEP_DEGREES);
  const georeferencing = projString === undefined ? undefined : georeferenceOnSphere(projString);

  return createCurvedProjection({ name, clipper, inverse, georeferencing });
}

function georeferenceOnSphere(projString: string): Georeferencing {
  return createGeoreferencing({
    definition: `${projString} +R=${EQUATOR_RADIUS_METRES} +units=m`,
    earthRadius: EQUATOR_RADIUS_METRES,
  });
}
