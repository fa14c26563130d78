// Finds a table's delimiter and header. Titles and notes may come before the header, so each line
// is tried with each delimiter, until one names columns that say where the rows are.

import { largest } from '../../../features/extremes.js';
import { parseCoordinate } from '../coordinates.js';
import type { ReadOptions } from '../reading.js';
import { COLUMN_FLAGS, findLocationColumns, type LocationColumns } from './columns.js';
import { looksLikeGeometry } from './geometry-cell.js';
import { createGeometryReader, type GeometryReader } from './row-geometry.js';
import { findNextLine, type RowFormat, type RowSample, sampleRows } from './rows.js';
import type { TableSample } from './table-sample.js';

/** All that is needed to read a table's rows. */
export interface TableLayout extends RowFormat {
  /** The columns' names, made distinct, and with none empty. */
  readonly names: readonly string[];
  /** The header's cells as they are written. For a table with no header, these are `names`. */
  readonly header: readonly string[];
  readonly locationColumns: LocationColumns;
  readonly readGeometry: GeometryReader;
}

/** A line that may be the header, as one delimiter cuts it. */
interface HeaderCandidate extends TableSample {
  readonly delimiter: string;
  /** The indexes in the text at which the line starts, and at which the next row does. */
  readonly start: number;
  readonly end: number;
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
const DELIMITER_OTHER_THAN_SPACE = /[,;\t|]/;
/** Ordinary text has spaces too, so the score of that delimiter is divided by this. */
const SPACE_PENALTY = 1000;

/** The header is looked for in this many lines. */
const MAX_HEADER_LINES = 100;
/** A cell that starts like the name of a coordinate: "Latitude", "lng", "X". */
const COORDINATE_HEADER_CELL = /^\s*(lat|lon|lng|[xy]\b)/i;

// How much of a header an error shows.
const MAX_NAMES_SHOWN = 24;
const MAX_NAME_LENGTH_SHOWN = 30;

/**
 * Finds the layout of a table whose lines end in "\n". Throws if no line says where the rows are.
 * `isProjected` is whether the data's coordinate system is.
 */
export function findTableLayout(
  text: string,
  options: ReadOptions,
  isProjected: boolean,
): TableLayout {
  // If no header is found, the error shows the line that looked most like one.
  let widestHeader: readonly string[] = [];

  for (const candidate of findHeaderCandidates(text)) {
    const columns =
      findLocationColumns(candidate, options, isProjected) ??
      findGeometryWithoutHeader(candidate, options);
    if (columns && !isNoteAboveHeader(candidate, columns)) {
      return createLayout(candidate, columns, options);
    }

    if (candidate.delimiter !== ' ' && candidate.header.length > widestHeader.length) {
      widestHeader = candidate.header;
    }
  }
  throw columnsNotFoundError(widestHeader, options);
}

/** Yields the first lines in turn, each with its likeliest delimiter first. */
function* findHeaderCandidates(text: string): Generator<HeaderCandidate> {
  let start = 0;
  for (let line = 0; line < MAX_HEADER_LINES && start < text.length; line++) {
    const isBlank = text[start] === '\n';
    if (!isBlank) yield* cutWithEachDelimiter(text, start);
    start = findNextLine(text, start);
  }
}

function cutWithEachDelimiter(text: string, start: number): HeaderCandidate[] {
  const samples = DELIMITERS.flatMap((delimiter) => sampleRows(text, start, delimiter) ?? []);
  samples.sort((a, b) => scoreDelimiter(b) - scoreDelimiter(a));

  const candidates = samples.map((sample) => toHeaderCandidate(sample, start));
  return candidates.filter((candidate) => candidate.delimiter !== ' ' || isSpaceTable(candidate));
}

/** The true delimiter gives the most columns in the first row, and as many in the rows below. */
function scoreDelimiter({ delimiter, firstRow, laterRows }: RowSample): number {
  let columnCount = firstRow.length;
  if (laterRows.length > 0) {
    const mostColumnsBelow = largest(laterRows.map((row) => row.length));
    columnCount = Math.min(columnCount, mostColumnsBelow);
  }
  return delimiter === ' ' ? columnCount / SPACE_PENALTY : columnCount;
}

function toHeaderCandidate(sample: RowSample, start: number): HeaderCandidate {
  const header = sample.firstRow.map((cell) => cell.trim());
  if (hasUnnamedRowNumbers(sample)) header.unshift('');

  const { delimiter, laterRows: rows, firstRowEnd: end } = sample;
  return { header, rows, delimiter, start, end };
}

/** R writes each row's number first, with no name above it. */
function hasUnnamedRowNumbers({ firstRow, laterRows }: RowSample): boolean {
  if (laterRows.length === 0) return false;

  return laterRows.every((row, index) => {
    const hasOneMoreCell = row.length === firstRow.length + 1;
    const startsWithItsNumber = row[0] === String(index + 1);
    // A trailing delimiter, or a comma in unquoted WKT, would also give one more cell.
    const hasOtherReason = row.at(-1) === '' || row.some(looksLikeGeometry);
    return hasOneMoreCell && startsWithItsNumber && !hasOtherReason;
  });
}

/** The words of a title are not columns, so spaces count only if every row agrees with them. */
function isSpaceTable({ header, rows }: HeaderCandidate): boolean {
  if (rows.length === 0) return false;
  return rows.every(
    (row) => row.length === header.length && !DELIMITER_OTHER_THAN_SPACE.test(row.join('')),
  );
}

/** A table needs no header if its first line has just one geometry and no column is chosen. */
function findGeometryWithoutHeader(
  { header }: HeaderCandidate,
  options: ReadOptions,
): LocationColumns | undefined {
  if (options.lonColumn !== undefined || options.geometryColumn !== undefined) return undefined;
  if (header.filter(looksLikeGeometry).length !== 1) return undefined;
  return { kind: 'geometry', index: header.findIndex(looksLikeGeometry) };
}

/**
 * A note such as "Given as lat, lon" reads like a header. It gives itself away by its spaces, and
 * by having the true header below it in place of coordinates.
 */
function isNoteAboveHeader({ header, rows }: HeaderCandidate, columns: LocationColumns): boolean {
  if (columns.kind !== 'xy' || rows.length === 0) return false;

  const { x, y } = columns;
  const [nextRow] = rows;
  const hasSpaces = /\s/.test(header[x] + header[y]);
  const nextRowHasPosition = isCoordinate(nextRow[x]) && isCoordinate(nextRow[y]);
  const nextRowNamesCoordinate = nextRow.some((cell) => COORDINATE_HEADER_CELL.test(cell));
  return hasSpaces && !nextRowHasPosition && nextRowNamesCoordinate;
}

function isCoordinate(cell: string | undefined): boolean {
  return cell !== undefined && parseCoordinate(cell) !== undefined;
}

function createLayout(
  candidate: HeaderCandidate,
  locationColumns: LocationColumns,
  options: ReadOptions,
): TableLayout {
  const hasHeader = !isRowOfData(candidate, locationColumns, options);
  const writtenNames = hasHeader ? candidate.header : candidate.header.map(() => '');
  const names = makeDistinctNames(writtenNames);

  return {
    delimiter: candidate.delimiter,
    names,
    header: hasHeader ? candidate.header : names,
    rowsStart: hasHeader ? candidate.end : candidate.start,
    locationColumns,
    readGeometry: createGeometryReader(locationColumns, names, candidate),
  };
}

/** Whether the line that was tried as a header is in fact the first row of a table with none. */
function isRowOfData(
  { header }: HeaderCandidate,
  columns: LocationColumns,
  options: ReadOptions,
): boolean {
  switch (columns.kind) {
    case 'xy': {
      const isChosenByNumber = /^\d+$/.test(options.lonColumn ?? '');
      return isChosenByNumber && isCoordinate(header[columns.x]);
    }
    case 'geometry':
      return looksLikeGeometry(header[columns.index]);
    case 'pair':
      return false;
  }
}

/** A column with no name becomes "column 3", and a second "name" becomes "name 3". */
function makeDistinctNames(header: readonly string[]): string[] {
  const names = new Set<string>();
  for (const [index, cell] of header.entries()) {
    const columnNumber = index + 1;
    let name = cell === '' ? `column ${columnNumber}` : cell;
    // Assigning to `__proto__` would not make a property.
    if (name === '__proto__') name = '_proto_';

    while (names.has(name)) {
      name += ` ${columnNumber}`;
    }
    names.add(name);
  }
  return [...names];
}

function columnsNotFoundError(header: readonly string[], options: ReadOptions): RangeError {
  const columnList = `the columns are ${listNames(header)}`;
  const choices = [options.lonColumn, options.latColumn, options.geometryColumn];
  const namedByUser = choices.filter((name) => name !== undefined);

  if (namedByUser.length > 0) {
    const missing = namedByUser.map((name) => JSON.stringify(name)).join(' and ');
    return new RangeError(`cannot find ${missing} with coordinates to go with it; ${columnList}`);
  }
  return new RangeError(
    `no columns have coordinates or WKT by a known name; ${columnList}. ` +
      `Name or number them with ${COLUMN_FLAGS}`,
  );
}

function listNames(header: readonly string[]): string {
  const shown = header.slice(0, MAX_NAMES_SHOWN);
  const quoted = shown.map((name) => JSON.stringify(name.slice(0, MAX_NAME_LENGTH_SHOWN)));
  if (header.length > MAX_NAMES_SHOWN) quoted.push('…');
  return quoted.join(', ');
}
