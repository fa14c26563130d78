import Papa from 'papaparse';
import { parseCoordinate } from '../coordinates.js';
import type { ReadOptions } from '../reading.js';
import { angleReader } from './angle-parts.js';
import { COLUMN_FLAGS, type Columns, findColumns } from './columns.js';
import { looksLikeGeometry } from './well-known.js';

export interface TableLayout {
  readonly delimiter: string;
  /** Each is distinct, and none is empty. */
  readonly names: string[];
  readonly header: readonly string[];
  readonly columns: Columns;
  /** With two columns: a row's x and y, as text. */
  readonly angles: readonly ((cells: readonly string[]) => string)[];
  /** The index in the text at which the rows start. */
  readonly start: number;
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
/** The header is looked for in so many lines, and judged by so many rows below it. */
const HEADER_LINES = 100;
const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 1 << 20;

/** Finds a table's delimiter and header, as the first line that names columns with a place in them. Lines end in "\n". */
export function layoutOf(text: string, options: ReadOptions, isProjected: boolean): TableLayout {
  let widest: string[] = [];
  for (
    let start = 0, line = 0;
    start < text.length && line < HEADER_LINES;
    start = text.indexOf('\n', start) + 1 || text.length, line++
  ) {
    if (text[start] === '\n') continue;
    const readings = DELIMITERS.map((delimiter) => ({
      delimiter,
      ...sample(text, start, delimiter),
    })).filter(({ rows }) => rows.length > 0);
    // The true delimiter gives the most columns, and as many in the rows below.
    const score = ({ rows, delimiter }: (typeof readings)[number]): number =>
      Math.min(
        rows[0].length,
        Math.max(0, ...rows.slice(1).map((row) => row.length)) || rows[0].length,
      ) / (delimiter === ' ' ? 1000 : 1);
    for (const {
      delimiter,
      rows: [cells, ...rows],
      headerEnd,
    } of readings.sort((a, b) => score(b) - score(a))) {
      // R writes each row's number first, with no name above it.
      const isNumbered =
        rows.length > 0 &&
        rows.every(
          (row, i) =>
            row.length === cells.length + 1 &&
            row[0] === String(i + 1) &&
            row.at(-1) !== '' &&
            !row.some(looksLikeGeometry),
        );
      const header = [...(isNumbered ? [''] : []), ...cells.map((cell) => cell.trim())];
      // Words in a title are not columns.
      if (
        delimiter === ' ' &&
        !(
          rows.length > 0 &&
          rows.every((row) => row.length === header.length && !/[,;\t|]/.test(row.join('')))
        )
      )
        continue;
      if (header.length > widest.length && delimiter !== ' ') widest = header;
      const bare =
        header.filter(looksLikeGeometry).length === 1 && options.lonColumn === undefined
          ? { geometry: header.findIndex(looksLikeGeometry) }
          : undefined;
      const columns =
        findColumns(header, rows, options, isProjected) ??
        (options.geometryColumn === undefined ? bare : undefined);
      if (!columns || ('x' in columns && isProse(header, rows, columns))) continue;
      const isData =
        'x' in columns
          ? parseCoordinate(header[columns.x]) !== undefined &&
            /^\d+$/.test(options.lonColumn ?? '')
          : 'geometry' in columns && looksLikeGeometry(header[columns.geometry]);
      const names = distinct(isData ? header.map(() => '') : header);
      const angles =
        'x' in columns
          ? (['x', 'y'] as const).map((axis) => angleReader(header, rows, columns[axis], axis))
          : [];
      return {
        delimiter,
        columns,
        names,
        angles,
        header: isData ? names : header,
        start: isData ? start : headerEnd,
      };
    }
  }
  const asked = [options.lonColumn, options.latColumn, options.geometryColumn]
    .filter((name) => name !== undefined)
    .map((name) => JSON.stringify(name));
  const first = `the columns are ${widest
    .slice(0, 24)
    .map((name) => JSON.stringify(name.slice(0, 30)))
    .join(', ')}${widest.length > 24 ? ', …' : ''}`;
  throw new RangeError(
    asked.length > 0
      ? `cannot find ${asked.join(' and ')} with coordinates to go with it; ${first}`
      : `no columns have coordinates or WKT by a known name; ${first}. Name or number them with ${COLUMN_FLAGS}`,
  );
}

/** A note above the table, such as "Given as lat, lon", has no coordinates under it, or has the true header. */
function isProse(
  header: readonly string[],
  rows: readonly string[][],
  { x, y }: { x: number; y: number },
): boolean {
  const hasPlace = (row: readonly string[]): boolean =>
    parseCoordinate(row[x] ?? '') !== undefined && parseCoordinate(row[y] ?? '') !== undefined;
  const [next] = rows;
  return (
    next !== undefined &&
    !hasPlace(next) &&
    /\s/.test(header[x] + header[y]) &&
    next.some((cell) => /^\s*(lat|lon|lng|[xy]\b)/i.test(cell))
  );
}

/** A quote after a delimiter and a space opens a cell too. The text stays as long. */
export function withQuotesFirst(text: string, delimiter: string): string {
  return delimiter === ' '
    ? text
    : text.replace(new RegExp(`([${delimiter}])( +)"(?!")`, 'g'), '$1"$2');
}

function sample(
  text: string,
  start: number,
  delimiter: string,
): { rows: string[][]; headerEnd: number } {
  const rows: string[][] = [];
  let headerEnd = start;
  Papa.parse<string[]>(withQuotesFirst(text.slice(start, start + SAMPLE_LENGTH), delimiter), {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, meta }, parser) {
      if (rows.length === 0) headerEnd = start + meta.cursor;
      if ((rows.length === 0 || data.some((cell) => cell.trim())) && rows.push(data) > SAMPLE_ROWS)
        parser.abort();
    },
  });
  return { rows, headerEnd };
}

function distinct(header: readonly string[]): string[] {
  const names = new Set<string>();
  header.forEach((cell, i) => {
    let name = cell === '__proto__' ? '_proto_' : cell || `column ${i + 1}`;
    while (names.has(name)) name += ` ${i + 1}`;
    names.add(name);
  });
  return [...names];
}
