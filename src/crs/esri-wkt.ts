// A shapefile's .prj file is in Esri's dialect of WKT (well-known text). It spells some things in
// ways that proj4js misreads, and it names a datum without giving its shift to WGS 84.

import { type DatumShift, loadDatumShifts } from './epsg.js';

/** A definition that is ready for proj4js. */
export interface NormalizedWkt {
  readonly wkt: string;
  /** The datum's name, if it needs a shift to WGS 84 and none was found. */
  readonly unknownDatum?: string;
}

interface Respelling {
  readonly pattern: RegExp;
  readonly replacement: string;
}

const RESPELLINGS: readonly Respelling[] = [
  { pattern: /"Longitude_Of_Origin"/i, replacement: '"Central_Meridian"' },
  {
    pattern: /"Stereographic_(?:North|South)_Pole"([^]*)"Standard_Parallel_1"/i,
    replacement: '"Polar_Stereographic"$1"Latitude_Of_Origin"',
  },
  // These two mark a grid that counts west and south. crs.ts negates its coordinates instead.
  { pattern: /_South_Orientated/i, replacement: '' },
  { pattern: /"Scale_Factor",-/i, replacement: '"Scale_Factor",' },
];

/** Captures the name of the horizontal datum. The `[^_]` keeps it from matching `VERT_DATUM`. */
const DATUM_NAME = /[^_]DATUM\["([^"]*)"/i;
const GEOGRAPHIC_SYSTEM_NAME = /GEOGCS\["([^"]*)"/i;
/** Matches all of `SPHEROID[…]`, including an `AUTHORITY[…]` at its end. */
const SPHEROID_CLAUSE = /SPHEROID\[[^[\]]*(\[[^\]]*\])?\]/i;
/** Datums on an ellipsoid with the radius of WGS 84 are within a metre or two of it. */
const MODERN_ELLIPSOID = /SPHEROID\[[^,]*,\s*6378137(\.0*)?\s*,/i;
/** These datums are so common that it is worth not loading the table of shifts for them. */
const COMMON_MODERN_DATUM = /^(D_)?(WGS|North_American|NAD|ETRS)/i;
/** A shorter name than this could match the end of another datum's name by chance. */
const MIN_SUFFIX_LENGTH = 6;

/** Rewrites WKT so that proj4js reads it correctly. A PROJ string comes back unchanged. */
export async function normalizeWkt(original: string): Promise<NormalizedWkt> {
  const wkt = respell(original);
  const datum = DATUM_NAME.exec(original)?.[1];
  if (datum === undefined || !lacksDatumShift(original, datum)) return { wkt };

  const systemName = GEOGRAPHIC_SYSTEM_NAME.exec(original)?.[1] ?? '';
  const shifts = await loadDatumShifts();
  const shift = findDatumShift(shifts, [datum, systemName]);
  if (!shift) {
    const isNearWgs84 = MODERN_ELLIPSOID.test(original);
    return { wkt, unknownDatum: isNearWgs84 ? undefined : datum };
  }
  return { wkt: wkt.replace(SPHEROID_CLAUSE, `$&,TOWGS84[${shift.parameters}]`) };
}

function respell(original: string): string {
  let wkt = original;
  for (const { pattern, replacement } of RESPELLINGS) {
    wkt = wkt.replace(pattern, replacement);
  }
  return wkt;
}

function lacksDatumShift(wkt: string, datum: string): boolean {
  const hasSpheroid = /SPHEROID\[/i.test(wkt);
  const hasShift = /TOWGS84/i.test(wkt);
  const needsNoShift = MODERN_ELLIPSOID.test(wkt) && COMMON_MODERN_DATUM.test(datum);
  return hasSpheroid && !hasShift && !needsNoShift;
}

/** Finds a datum that has one of the names, or else one whose name ends with one of them. */
function findDatumShift(
  shifts: readonly DatumShift[],
  names: readonly string[],
): DatumShift | undefined {
  const keys = names.map(toDatumKey).filter((key) => key !== '');
  const longKeys = keys.filter((key) => key.length >= MIN_SUFFIX_LENGTH);

  const isExactMatch = (name: string): boolean => keys.includes(toDatumKey(name));
  const isSuffixMatch = (name: string): boolean =>
    longKeys.some((key) => toDatumKey(name).endsWith(key));

  const exactMatch = shifts.find((shift) => shift.names.some(isExactMatch));
  return exactMatch ?? shifts.find((shift) => shift.names.some(isSuffixMatch));
}

/** Reduces a datum's name to what its spellings share: "D_GGRS_1987" and "GGRS87" give ggrs87. */
function toDatumKey(name: string): string {
  const essentials = name.toLowerCase().replace(/^(d|gcs)_|geodetic|datum|[^a-z\d]/g, '');
  return essentials.replace(/19(\d\d)$/, '$1');
}
