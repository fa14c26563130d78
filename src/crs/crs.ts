// Coordinate reference systems. proj4js does the arithmetic, and is imported only when needed.

import type { Bounds } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import { RADIANS } from '../../features/sphere.js';
import { type EpsgEntry, lookUpEpsgCode, parseEpsgCode } from './epsg.js';
import { normalizeWkt } from './esri-wkt.js';

/** Converts one pair of coordinates. Where there is no answer, it gives two NaNs. */
type Conversion = (x: number, y: number) => number[];

/**
 * A coordinate reference system. Its x is always the easting or the longitude, whatever order its
 * authority gives the axes in.
 */
export interface Crs {
  /** A PROJ string or WKT. */
  readonly definition: string;
  /** The digits of its code, if it was named by one. */
  readonly epsgCode?: string;
  /** PROJ's short name for its projection, such as `tmerc`. */
  readonly method: string;
  /** The longitude and latitude that the projection is built around, in degrees. */
  readonly origin: Position;
  /** False if its coordinates are themselves longitudes and latitudes. */
  readonly isProjected: boolean;
  /** The size of a projected system's unit. */
  readonly metresPerUnit: number;
  /** Where it is meant to be used, in degrees, if that is known. */
  readonly areaOfUse?: Bounds;
  /** The name of its datum, if that has no known shift and is therefore taken for WGS 84. */
  readonly unknownDatum?: string;
  /** Converts the system's x and y to longitude and latitude on WGS 84. */
  readonly toLonLat: Conversion;
  /** Converts longitude and latitude on WGS 84 to the system's x and y. */
  readonly fromLonLat: Conversion;
}

/** What proj4js finds in a definition, but leaves out of its types. Angles are in radians. */
interface Proj4Parameters {
  /** All the names of the projection's method. */
  readonly names: string[];
  readonly to_meter?: number;
  /** The central meridian. Some projections call it `longc`. */
  readonly long0?: number;
  readonly longc?: number;
  /** The latitude of the origin. */
  readonly lat0?: number;
  /** The first standard parallel. */
  readonly lat1?: number;
  /** The longitude of the prime meridian. */
  readonly from_greenwich?: number;
}

/** WGS 84 in two dimensions, and with a height. */
const WGS_84_CODES: readonly string[] = ['4326', '4979'];
const WGS_84_NAME = /^(wgs ?84|.*CRS:?84h?)$/i;
const WGS_84_WKT = /^GEOGCS\["(GCS_WGS_1984|WGS 84)",/;

const DEGREES_PER_GRAD = 0.9;
/** An error message quotes at most this many characters of a name, which may be a page of WKT. */
const MAX_QUOTED_LENGTH = 60;

/** Whether a name plainly means longitude and latitude on WGS 84, which need no conversion. */
export function isLonLat(name: string): boolean {
  const text = name.trim();
  const code = parseEpsgCode(text) ?? '';
  return WGS_84_NAME.test(text) || WGS_84_CODES.includes(code) || WGS_84_WKT.test(text);
}

/**
 * Loads the system that an EPSG code, an OGC URN, a PROJ string or WKT names, without using the
 * network. Throws a `RangeError` if the system is not known.
 */
export async function crsNamed(name: string): Promise<Crs> {
  const text = isLonLat(name) ? '4326' : name.trim();
  const epsgCode = parseEpsgCode(text);
  let entry: EpsgEntry = { definition: text };
  if (epsgCode) entry = await lookUpEpsgCode(epsgCode);

  const { definition, areaOfUse } = entry;
  const { wkt, unknownDatum } = await normalizeWkt(definition);
  const inputScale = findInputScale(definition, wkt);
  // proj4js ignores a definition's axis directions unless it is told to enforce them.
  const enforceAxis = definition.includes('+axis=');

  const { default: proj4 } = await import('proj4');
  try {
    const converter = proj4('EPSG:4326', wkt);
    const parameters = proj4.Proj(wkt) as unknown as Proj4Parameters;
    const { names, to_meter: metresPerUnit = 1 } = parameters;
    return {
      definition,
      areaOfUse,
      unknownDatum,
      epsgCode,
      method: findShortName(names),
      origin: findOrigin(parameters),
      metresPerUnit,
      isProjected: !names.includes('longlat'),
      toLonLat: orNaN((x, y) => converter.inverse(scalePair(x, y, inputScale), enforceAxis)),
      fromLonLat: orNaN((lon, lat) => converter.forward([lon, lat], enforceAxis)),
    };
  } catch (cause) {
    throw new RangeError(describeUnknownSystem(text), { cause });
  }
}

/**
 * In WKT, proj4js takes every geographic system to be in degrees, and every grid to count east and
 * north. This finds the factor that makes a system's coordinates fit those assumptions.
 */
function findInputScale(definition: string, normalizedWkt: string): number {
  const isInGrads = /^GEOGCS.*UNIT\["grad/is.test(normalizedWkt);
  if (isInGrads) return DEGREES_PER_GRAD;

  const countsWestAndSouth = /South_Orientated|"Scale_Factor",-1/i.test(definition);
  return countsWestAndSouth ? -1 : 1;
}

/** Values from a file may not be numbers. Left unmultiplied, those are refused by proj4js. */
function scalePair(x: number, y: number, scale: number): number[] {
  return scale === 1 ? [x, y] : [x * scale, y * scale];
}

/** Among the names of a method, PROJ's own is in lower case. "identity" only aliases "longlat". */
function findShortName(names: readonly string[]): string {
  return names.findLast((name) => /^[a-z]+$/.test(name) && name !== 'identity') ?? '';
}

function findOrigin(parameters: Proj4Parameters): Position {
  const centralMeridian = parameters.long0 ?? parameters.longc ?? 0;
  const primeMeridian = parameters.from_greenwich ?? 0;
  // A conic projection may have its origin on the equator. Its parallel then tells the hemisphere.
  const lat = parameters.lat0 || parameters.lat1 || 0;
  return [(centralMeridian + primeMeridian) / RADIANS, lat / RADIANS];
}

/** proj4js may throw or return null for a point that it cannot convert. This makes both NaN. */
function orNaN(convert: (x: number, y: number) => number[] | null): Conversion {
  return (x, y) => {
    try {
      return convert(x, y) ?? [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };
}

function describeUnknownSystem(text: string): string {
  const excerpt = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  const isDefinition = /^\+proj=|^[A-Z]+\[/.test(text);
  const article = isDefinition ? 'another' : 'a';
  return (
    `the coordinate system ${JSON.stringify(excerpt)} is not known to proj4js; ` +
    `give an EPSG code such as EPSG:27700, or ${article} PROJ string or WKT`
  );
}
