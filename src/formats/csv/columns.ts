// Which columns of a table say where each row is.

import { parseCoordinate, parsePair } from '../coordinates.js';
import type { ReadOptions } from '../reading.js';
import { looksLikeGeometry } from './well-known.js';

/** Two columns, or one that has a geometry, or one that has both coordinates. */
export type Columns =
  | { readonly x: number; readonly y: number }
  | { readonly geometry: number }
  | { readonly pair: number; readonly isLatFirst: boolean };

/** The table has a header here, but it does not settle the columns. */
class AmbiguityError extends RangeError {}

const LON =
  /^(lon|lng|long|longitude?|longitudine|longitute|longtitude|lange|laenge|(langen|laengen|lengte)gra+d|dlugosc|долгота|経度|经度|經度|경도|intptlon)$/;
const LAT =
  /^(lat|latt?itude?|latitudine|breite|(breiten|breedte)gra+d|szerokosc|широта|緯度|纬度|위도|intptlat)$/;
const X = /^(x|xcoord|coordx|xcoordinate|easting|eastings|east|rechtswert|ostwert)$/;
const Y = /^(y|ycoord|coordy|ycoordinate|northing|northings|north|hochwert|nordwert)$/;
const GEOMETRY = /^(wkt|wkb|ewkt|geom|geometry|geojson|shape)$/;
const PAIR =
  /^(coordinates?|coords?|location|position|gps|geolocation|geopoint|geo|point|koordinaten|coordonnees|coordenadas)$/;

export const COLUMN_FLAGS = '--lon-column and --lat-column, or --geometry-column';

/** The words of a header, without case or accents: "pickupLat (°N)" has pickup, lat and n. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(lat|long?|lng)(?=lat|lon|lng)|(?=latitude|longitude)/gi, '$1 ')
    .toLowerCase();
  return (
    spaced
      .replaceAll('ł', 'l')
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      .normalize()
      .match(/\p{L}+/gu) ?? []
  );
}

/** The columns, if `header` is a header. `rows` are some of those below it. Eastings come before longitudes if the system is projected. */
export function findColumns(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  options: ReadOptions,
  isProjected: boolean,
): Columns | undefined {
  const words = header.map(wordsOf);
  const cellsOf = (column: number): string[] =>
    rows.map((row) => row[column]?.trim() ?? '').filter(Boolean);
  const holds = (column: number, test: (cell: string) => unknown): boolean =>
    cellsOf(column).some(test);
  const where = (test: (words: string[], column: number) => boolean): number[] =>
    header.flatMap((_, column) => (test(words[column], column) ? [column] : []));
  const only = (found: number[], what: string, flag: string): number | undefined => {
    if (found.every((column) => cellsOf(column).join() === cellsOf(found[0]).join()))
      return found[0];
    throw new AmbiguityError(
      `the ${what} could be in ${found.map((column) => JSON.stringify(header[column])).join(' or ')}; say which with ${flag}`,
    );
  };
  const single = (column: number, isKnown: boolean): Columns => {
    if (holds(column, looksLikeGeometry) || !holds(column, parsePair)) return { geometry: column };
    const [lon, lat] = [
      [LON, X],
      [LAT, Y],
    ].map((names) => words[column].findIndex((word) => names.some((name) => name.test(word))));
    // Map sites copy latitude first, and GeoJSON, which has square brackets, has longitude first.
    return {
      pair: column,
      isLatFirst:
        isKnown && lon >= 0 && lat >= 0
          ? lat < lon
          : !isProjected && !holds(column, (cell) => cell[0] === '['),
    };
  };

  const { lonColumn, latColumn, geometryColumn } = options;
  if (geometryColumn !== undefined)
    return columnNamed(header, geometryColumn) < 0
      ? undefined
      : single(columnNamed(header, geometryColumn), true);
  if (header.some(looksLikeGeometry)) return undefined;
  const axis = (
    given: string | undefined,
    name: RegExp,
    other: RegExp,
    isExact: boolean,
  ): number[] => {
    if (given !== undefined) return [columnNamed(header, given)].filter((column) => column >= 0);
    const named = where((own) =>
      isExact
        ? name.test(own.join(''))
        : own.length <= 5 &&
          own.some((word) => name.test(word)) &&
          !own.some((word) => other.test(word)),
    );
    return isExact && named.length === 1
      ? named
      : named.filter(
          (column) =>
            !/^(m|min|mins|minutes?|sec|secs|seconds?)$/.test(words[column][1] ?? '') &&
            !(words[column][1] === 's' && named.length > 2) &&
            (cellsOf(column).length === 0 ? named.length === 1 : holds(column, parseCoordinate)),
        );
  };
  const twoColumns = (lon: RegExp, lat: RegExp, isExact: boolean): Columns | undefined => {
    const [xs, ys] = [[lonColumn, lon, lat] as const, [latColumn, lat, lon] as const].map(
      ([given, name, other]) =>
        [axis(given, name, other, true), isExact ? [] : axis(given, name, other, false)].find(
          (found) => found.length > 0,
        ),
    );
    return (
      xs &&
      ys && { x: only(xs, 'longitude', COLUMN_FLAGS)!, y: only(ys, 'latitude', COLUMN_FLAGS)! }
    );
  };
  const names = isProjected
    ? [
        [X, Y],
        [LON, LAT],
      ]
    : [
        [LON, LAT],
        [X, Y],
      ];
  if (lonColumn !== undefined || latColumn !== undefined)
    return twoColumns(LON, LAT, false) ?? twoColumns(X, Y, false);

  const isHeader = (column: number): boolean =>
    words[column].length > 0 &&
    ((header.length >= rows[0].length &&
      !rows[0].some((cell) => /^\s*(the_|wkb_)?(wkt|geom|geometry)\s*$/i.test(cell))) ||
      words[column].some((word) => GEOMETRY.test(word)));
  const shapes =
    rows.length === 0
      ? []
      : where(
          (_, column) =>
            looksLikeGeometry(cellsOf(column)[0] ?? '') ||
            (words[column].some((word) => GEOMETRY.test(word)) && holds(column, looksLikeGeometry)),
        ).filter(isHeader);
  const preferred = shapes.filter((column) => GEOMETRY.test(words[column].at(-1)!));
  // A row's shape says more than its coordinates, which are then only its middle.
  if (shapes.length > 0)
    return {
      geometry: only(preferred.length > 0 ? preferred : shapes, 'geometry', '--geometry-column')!,
    };
  for (const [lon, lat, isExact] of [
    [...names[0], true],
    [...names[0], false],
    [...names[1], true],
    [...names[1], false],
  ] as [RegExp, RegExp, boolean][]) {
    const found = twoColumns(lon, lat, isExact);
    if (found) return found;
  }
  const pairs = where(
    (own, column) =>
      (own.some((word) => PAIR.test(word)) ||
        [LON, LAT].every((name) => own.some((word) => name.test(word)))) &&
      holds(column, (cell) => /\d[.,°]/.test(cell) && parsePair(cell)),
  );
  return pairs.length > 0 ? single(only(pairs, 'position', '--geometry-column')!, true) : undefined;
}

/** By its name, in any case, or else by its number from 1. It is -1 if there is none. */
function columnNamed(header: readonly string[], name: string): number {
  const found = [
    header.indexOf(name),
    header.findIndex((cell) => cell.toLowerCase() === name.trim().toLowerCase()),
  ].find((column) => column >= 0);
  return found ?? (/^\d+$/.test(name) && Number(name) <= header.length ? Number(name) - 1 : -1);
}
