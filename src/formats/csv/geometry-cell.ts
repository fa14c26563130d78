// A table's cell may hold a whole geometry: as the OGC's well-known text (WKT) or well-known binary
// (WKB) in hex, each perhaps with the SRID that PostGIS adds, or as GeoJSON.

import type { Geometry } from 'geojson';
import { findDeclaredCrs } from '../geojson-records.js';
import { parseJSON } from '../json.js';
import { parseHexWkb } from './wkb.js';
import { parseWkt } from './wkt.js';

/** A row's geometry, with the coordinate system that its cell names, if it names one. */
export interface RowGeometry {
  readonly geometry: Geometry;
  readonly crs?: string;
}

/** How the names of WKT's types begin. Curves are here so that they are refused by name. */
const WKT_TYPE_STARTS = [
  '(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)',
  'GEOMETRYCOLLECTION',
  'LINEARRING',
  'CIRCULARSTRING',
  'COMPOUNDCURVE',
];
const OPTIONAL_SRID = String.raw`(?:SRID=(\d+);\s*)?`;
const WKT_TYPE = String.raw`(?=${WKT_TYPE_STARTS.join('|')})[A-Z]+\s*(?:Z?M?\s*)`;
/** The start of WKT, such as "SRID=4326;POINT Z (" or "POLYGON EMPTY". It captures the SRID. */
const WKT_START = new RegExp(String.raw`^${OPTIONAL_SRID}${WKT_TYPE}(?:\(|EMPTY)`, 'i');

/** "0101000000…", perhaps after PostgreSQL's "\x" or after "0x". It captures the digits. */
const HEX_WKB = /^(?:\\x|0x)?(0[01][\da-f]{16,})$/i;
/** A byte order and then a type from 1 to 7: "010100" in little-endian, "0000000001" in big. */
const HEX_WKB_HEADER = /^(\\x|0x)?(010[1-7]00|00[\da-f]{2}00000[1-7])/i;
/** The hex digits of a point, which is the shortest geometry that is not empty. */
const MIN_HEX_WKB_LENGTH = 42;

const GEOJSON_GEOMETRY = /^\{[^]*"(coordinates|geometries)"/;

/** A quick test of whether a cell is meant to be a geometry. It may still fail to parse. */
export function looksLikeGeometry(cell: string): boolean {
  return WKT_START.test(cell) || looksLikeHexWkb(cell) || GEOJSON_GEOMETRY.test(cell);
}

/** This is stricter than parsing is, so that a column of hashes or ids is not taken for WKB. */
function looksLikeHexWkb(cell: string): boolean {
  return cell.length >= MIN_HEX_WKB_LENGTH && HEX_WKB.test(cell) && HEX_WKB_HEADER.test(cell);
}

/** Parses a cell of WKT, hex WKB or GeoJSON. Throws if it is none of them, or is damaged. */
export function parseGeometryCell(cell: string): RowGeometry {
  if (cell.startsWith('{')) return parseGeoJSONCell(cell);

  const wkbDigits = HEX_WKB.exec(cell)?.[1];
  if (wkbDigits) {
    const { geometry, srid } = parseHexWkb(wkbDigits);
    return { geometry, crs: sridToCrs(srid) };
  }

  const wktStart = WKT_START.exec(cell);
  if (!wktStart) throw new SyntaxError(`${JSON.stringify(cell.slice(0, 24))} is not a geometry`);

  const [startText, srid] = wktStart;
  const afterSrid = cell.lastIndexOf(';', startText.length) + 1;
  return { geometry: parseWkt(cell.slice(afterSrid)), crs: sridToCrs(srid) };
}

/** The cell may hold a geometry, or a feature that has one. */
function parseGeoJSONCell(cell: string): RowGeometry {
  const json = parseJSON(cell) as Geometry & { geometry?: Geometry };
  return { geometry: json.geometry ?? json, crs: findDeclaredCrs(json) };
}

/** PostGIS writes an SRID of 0 for a system that is not known. */
function sridToCrs(srid: string | number | undefined): string | undefined {
  if (srid === undefined || Number(srid) === 0) return undefined;
  return String(srid);
}
