// Reads EPSG codes, and looks them up in the table that scripts/epsg-table.js builds into the
// package. The table is large, so it is imported only when it is needed.

import type { Bounds } from '../../features/bounds.js';

/** A coordinate system's definition, and what else the table says about it. */
export interface EpsgEntry {
  /** A PROJ string or WKT. */
  readonly definition: string;
  /** Where the system is meant to be used, in degrees, if that is known. */
  readonly areaOfUse?: Bounds;
}

/** A datum's shift to WGS 84. */
export interface DatumShift {
  /** The names of the datum and of its geographic system. */
  readonly names: readonly string[];
  /** The Helmert parameters, with commas between them, as `TOWGS84[…]` takes them. */
  readonly parameters: string;
}

/** What may come before the authority's name: an OGC URN, an OGC URL, or PROJ's `+init=`. */
const PREFIX = /urn:(?:x-)?ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/|\+init=/.source;
/** The authority's name, an optional version, and a separator: `EPSG:`, `EPSG::` or `EPSG/0/`. */
const AUTHORITY = /(?:EPSG|ESRI)(?:[:/][\d.]*)?[:/ ]/.source;
const CODE = new RegExp(`^(?:(?:${PREFIX})?${AUTHORITY})?(\\d+)$`, 'i');

const WEB_MERCATOR_CODE = '3857';
const WEB_MERCATOR_ALIASES: readonly string[] = ['102100', '102113', '900913', '3785'];

/** Finds the digits in a name such as `27700`, `EPSG:27700` or `urn:ogc:def:crs:EPSG::27700`. */
export function parseEpsgCode(name: string): string | undefined {
  return CODE.exec(name)?.[1];
}

/** Looks up a coordinate system by its code. Throws if the table does not have it. */
export async function lookUpEpsgCode(code: string): Promise<EpsgEntry> {
  const tableCode = WEB_MERCATOR_ALIASES.includes(code) ? WEB_MERCATOR_CODE : code;

  // The table is one string. Each line has a code, a definition and an area, with tabs between.
  const { default: table } = await import('virtual:epsg');
  const precedingNewline = table.indexOf(`\n${tableCode}\t`);
  if (precedingNewline === -1) {
    throw new RangeError(
      `the coordinate system EPSG:${tableCode} is not known; give its PROJ string or WKT`,
    );
  }

  const lineStart = precedingNewline + 1;
  const line = table.slice(lineStart, table.indexOf('\n', lineStart));
  const [, definition, area] = line.split('\t');
  return { definition, areaOfUse: area ? parseBounds(area) : undefined };
}

function parseBounds(text: string): Bounds {
  const [west, south, east, north] = text.split(',').map(Number);
  return [west, south, east, north];
}

/** Lists every datum whose shift to WGS 84 is known. */
export async function loadDatumShifts(): Promise<DatumShift[]> {
  const { datums } = await import('virtual:epsg');
  return datums.map(([systemName, datumName, parameters]) => ({
    names: [systemName, datumName],
    parameters,
  }));
}
