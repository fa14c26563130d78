import Papa from 'papaparse';
import type { Properties } from '../../../features/feature.js';
import { type Coordinate, parseCoordinate, parsePair } from '../coordinates.js';
import type { FeatureReader } from '../feature-reader.js';
import type { DataFile } from '../reading.js';
import { createLineCounter } from '../line-counter.js';
import { decodeText } from '../text.js';
import { NO_VALUE, typeColumns } from './cell-types.js';
import { layoutOf, type TableLayout, withQuotesFirst } from './table-layout.js';
import { parseGeometry, type WellKnown } from './well-known.js';

interface Row {
  readonly cells: string[];
  readonly start: number;
  readonly fault?: string;
}

/** Rows are parsed about this many characters at a time. */
const CHUNK_LENGTH = 1 << 16;

/** Reads CSV, TSV and the like. */
export async function readCSV({ bytes }: DataFile, reader: FeatureReader): Promise<void> {
  // eslint-disable-next-line no-control-regex -- fixed-width exports pad with NUL, and DOS ends a file with Ctrl+Z
  const plain = decodeText(bytes, reader.decodeOptions)
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replace(/\0|\x1a\s*$/g, '');
  const isAligned = !/[,;\t|"(]/.test(plain.slice(0, CHUNK_LENGTH));
  const text = isAligned ? plain.replace(/ +/g, ' ').replace(/^ | $/gm, '') : plain;
  const isProjected = (await reader.useCrs())?.isProjected ?? reader.options.space === 'plane';
  const layout = layoutOf(text, reader.options, isProjected);
  const { names, header, columns, delimiter } = layout;
  const lineOf = createLineCounter(text);
  const kept = names
    .map((_, column) => column)
    .filter(
      (column) =>
        !('geometry' in columns && column === columns.geometry) &&
        (header[column] !== '' || column < header.findLastIndex(Boolean)),
    );
  const table: Properties[] = [];
  let crs: string | undefined;
  let decimal: '.' | ',' | undefined;
  reader.faults.recordNoun = 'line';

  for (const { cells, start, fault } of rowsOf(text, layout)) {
    // Files that were joined end to end repeat their header.
    if (cells.every((cell) => cell === '') || cells.every((cell, i) => cell === header[i]))
      continue;
    const line = lineOf(start);
    try {
      if (fault) throw new SyntaxError(fault);
      // WKT has commas of its own, which a file written by hand may leave unquoted.
      const spare = cells.findLastIndex(Boolean) + 1 - names.length;
      if (spare > 0 && 'geometry' in columns)
        cells.splice(
          columns.geometry,
          spare + 1,
          cells.slice(columns.geometry, columns.geometry + spare + 1).join(delimiter),
        );
      else if (
        spare > 0 &&
        'x' in columns &&
        (Math.max(columns.x, columns.y) > 1 || !cells[1].includes('.'))
      )
        throw new SyntaxError(
          `it has ${names.length + spare} cells, but the header has ${names.length}; is a ${JSON.stringify(delimiter)} not in quotes?`,
        );
      else if (spare > 0)
        reader.faults.add(line, `the header has only ${names.length}`, 'ignored the last cells of');
      const { geometry, crs: own } = placeOf(cells, layout);
      if (own !== crs) await reader.useCrs(own);
      crs = own;
      if ('x' in columns) decimal ??= /([.,])\d+\D*$/.exec(cells[columns.x])?.[1] as typeof decimal;
      const properties: Properties = {};
      for (const column of kept) properties[names[column]] = cells[column] ?? '';
      table.push(properties);
      reader.add(
        { geometry, properties: properties.featureClass ? typed(properties, decimal) : properties },
        line,
      );
    } catch (error) {
      if (!/^#(\s|#|$)/.test(cells[0])) reader.faults.add(line, (error as Error).message);
    }
    reader.reportProgress(start / text.length);
  }
  typeColumns(
    table,
    kept.map((column) => names[column]),
    decimal ?? (delimiter === ';' ? ',' : '.'),
  );
}

/** A class of the user's may read its properties as it is made, which is before the rest of their columns have been seen. */
function typed(properties: Properties, decimal: '.' | ',' = '.'): Properties {
  const copy = { ...properties };
  typeColumns([copy], Object.keys(copy), decimal);
  return copy;
}

function placeOf(cells: readonly string[], { columns, names, angles }: TableLayout): WellKnown {
  const cellAt = (column: number): string => {
    if (NO_VALUE.test(cells[column] ?? ''))
      throw new RangeError(`it has no ${JSON.stringify(names[column])}`);
    return cells[column];
  };
  const refuse = (column: number): never => {
    throw new SyntaxError(
      `${JSON.stringify(cells[column].slice(0, 24))} in ${JSON.stringify(names[column])} is not a coordinate`,
    );
  };
  const coordinateAt = (column: number, axis: number): Coordinate => {
    const coordinate = parseCoordinate(cellAt(column) && angles[axis](cells)) ?? refuse(column);
    // Google's location history counts in ten-millionths of a degree.
    return names[column].endsWith('E7') ? { value: coordinate.value / 1e7 } : coordinate;
  };
  if ('geometry' in columns) return parseGeometry(cellAt(columns.geometry));
  const pair =
    'pair' in columns
      ? (parsePair(cellAt(columns.pair)) ?? refuse(columns.pair))
      : [columns.x, columns.y].map(coordinateAt);
  const isLatFirst = pair[0].axis
    ? pair[0].axis === 'y'
    : pair[1].axis
      ? pair[1].axis === 'x'
      : 'pair' in columns && columns.isLatFirst;
  return {
    geometry: {
      type: 'Point',
      coordinates: isLatFirst ? [pair[1].value, pair[0].value] : [pair[0].value, pair[1].value],
    },
  };
}

/** A quote that is never closed costs its own line, and not all that follow. */
function* rowsOf(text: string, { start: first, delimiter, names }: TableLayout): Generator<Row> {
  for (let from = first, length = CHUNK_LENGTH; from < text.length;) {
    const end = Math.min(text.length, from + length);
    const rows: Row[] = [];
    let [start, wasBroken] = [from, false];
    Papa.parse<string[]>(withQuotesFirst(text.slice(from, end), delimiter), {
      delimiter,
      newline: '\n',
      step({ data, errors, meta }, parser) {
        const lineEnd = text.indexOf('\n', start) + 1 || text.length;
        const isBroken =
          errors.some(({ code }) => code === 'InvalidQuotes' || end === text.length) &&
          (from + meta.cursor > lineEnd || data.length < names.length);
        // The chunk's last row may go on in the next.
        if (!isBroken && from + meta.cursor >= end && end < text.length) return;
        const cells = isBroken ? text.slice(start, lineEnd).split(delimiter) : data;
        rows.push({
          cells: cells.map((cell) => cell.trim()),
          start,
          fault: isBroken && cells.length !== names.length ? 'a quote is not closed' : undefined,
        });
        start = isBroken ? lineEnd : from + meta.cursor;
        if ((wasBroken = isBroken)) parser.abort();
      },
    });
    yield* rows;
    // After a broken row the rest of the chunk is parsed again, so the next is kept short.
    length = wasBroken ? 64 : start === from ? 2 * length : Math.min(CHUNK_LENGTH, 2 * length);
    from = start === from && end === text.length ? end : start;
  }
}
