// The OGC's well-known text and binary, with the SRID that PostGIS adds, and GeoJSON in a cell.

import type { Geometry } from 'geojson';
import { findDeclaredCrs } from '../geojson-records.js';
import { parseJSON } from '../json.js';
import { parseGeometryType } from '../geometry-types.js';

export interface WellKnown {
  readonly geometry: Geometry | null;
  readonly crs?: string;
}

const TEXT =
  /^(?:SRID=(\d+);\s*)?(?=(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING|CIRCULARSTRING|COMPOUNDCURVE)[A-Z]+\s*(?:Z?M?\s*)(?:\(|EMPTY)/i;
const BINARY = /^(?:\\x|0x)?(0[01][\da-f]{16,})$/i;
const BINARY_TYPES = [
  undefined,
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
] as const;
const MAX_DEPTH = 40;

export function looksLikeGeometry(cell: string): boolean {
  return (
    TEXT.test(cell) ||
    (cell.length >= 42 &&
      BINARY.test(cell) &&
      /^(\\x|0x)?(010[1-7]00|00[\da-f]{2}00000[1-7])/i.test(cell)) ||
    /^\{[^]*"(coordinates|geometries)"/.test(cell)
  );
}

export function parseGeometry(cell: string): WellKnown {
  if (cell[0] === '{') {
    const json = parseJSON(cell) as Geometry & { geometry?: Geometry };
    return { geometry: json.geometry ?? json, crs: findDeclaredCrs(json) };
  }
  const [text, binary] = [TEXT.exec(cell), BINARY.exec(cell)];
  if (binary) return parseBinary(binary[1]);
  if (!text) throw new SyntaxError(`${JSON.stringify(cell.slice(0, 24))} is not a geometry`);
  return {
    geometry: parseText(cell.slice(cell.lastIndexOf(';', text[0].length) + 1)),
    crs: Number(text[1]) ? text[1] : undefined,
  };
}

function parseText(text: string): Geometry | null {
  const tokens = text.match(/[(),]|[^\s(),]+/g)!;
  let at = 0;
  const fail = (): never => {
    throw new SyntaxError(
      `its WKT ${at < tokens.length ? `has an unexpected ${JSON.stringify(tokens[at].slice(0, 24))}` : 'ends too soon, as when a spreadsheet cuts a long cell'}`,
    );
  };
  const take = (token: string): boolean => tokens[at]?.toUpperCase() === token && at++ >= 0;
  const listOf = <T>(item: (depth: number) => T, depth: number): T[] => {
    const items: T[] = [];
    if (take('EMPTY')) return items;
    if (depth > MAX_DEPTH || !take('(')) fail();
    do items.push(item(depth + 1));
    while (take(','));
    return take(')') ? items : fail();
  };
  const nested = (depth: number): unknown[] => {
    if (tokens[at] === '(' || /^e/i.test(tokens[at] ?? '')) return listOf(nested, depth);
    const position: number[] = [];
    while (
      !Number.isNaN(Number(tokens[at])) ||
      (position.length > 1 && /^(nan|null)$/i.test(tokens[at]))
    )
      position.push(Number(tokens[at++]));
    return position.length > 1 ? position.filter((value) => !Number.isNaN(value)) : fail();
  };
  const geometry = (depth: number): Geometry | null => {
    const name = (tokens[at] ?? fail()).replace(/Z?M?$/i, '').replace(/linearring/i, 'LineString');
    const type = parseGeometryType(name);
    if (!type)
      throw new TypeError(`WKT of the type ${JSON.stringify(name.slice(0, 24))} is not supported`);
    at++;
    void (take('Z') || take('M') || take('ZM'));
    if (type === 'GeometryCollection')
      return { type, geometries: listOf(geometry, depth).filter((member) => member !== null) };
    const lists = listOf(nested, depth);
    const coordinates =
      type === 'Point'
        ? lists[0]
        : type === 'MultiPoint'
          ? lists.map((point) => point.flat()).filter((point) => point.length > 0)
          : lists;
    return { type, coordinates: coordinates ?? [] } as Geometry;
  };
  const whole = geometry(0);
  return at < tokens.length ? fail() : whole;
}

function parseBinary(hex: string): WellKnown {
  const view = new DataView(
    Uint8Array.from({ length: hex.length >> 1 }, (_, i) =>
      parseInt(hex.slice(2 * i, 2 * i + 2), 16),
    ).buffer,
  );
  let at = 0;
  let crs: string | undefined;
  const geometry = (depth: number): Geometry => {
    const isLittle = view.getUint8(at++) === 1;
    const integer = (): number => view.getUint32((at += 4) - 4, isLittle);
    const code = integer();
    // ISO counts thousands for Z and M, and PostGIS sets the top bits.
    const [type, thousands] = [
      BINARY_TYPES[(code & 0xffff) % 1000],
      Math.floor((code & 0xffff) / 1000),
    ];
    const size = 2 + Math.ceil(thousands / 2) + (code >>> 31) + ((code >>> 30) & 1);
    if (code & 0x20000000) crs = String(integer());
    const listOf = <T>(item: () => T): T[] => {
      const items: T[] = [];
      for (let count = integer(); count > 0; count--) items.push(item());
      return items;
    };
    const position = (): number[] =>
      Array.from({ length: size }, () => view.getFloat64((at += 8) - 8, isLittle));
    if (!type || depth > MAX_DEPTH) throw new RangeError();
    if (type === 'GeometryCollection')
      return { type, geometries: listOf(() => geometry(depth + 1)) };
    const coordinates =
      type === 'Point'
        ? position()
        : listOf<unknown>(() =>
            type === 'LineString'
              ? position()
              : type === 'Polygon'
                ? listOf(position)
                : (geometry(depth + 1) as { coordinates: unknown }).coordinates,
          );
    return { type, coordinates } as Geometry;
  };
  try {
    return { geometry: geometry(0), crs: crs === '0' ? undefined : crs };
  } catch (cause) {
    throw new SyntaxError('its WKB is damaged, or has curves', { cause });
  }
}
