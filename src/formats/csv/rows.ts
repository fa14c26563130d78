// Cuts a table's text into rows with Papa Parse. Lines must end in "\n".

import Papa from 'papaparse';

/** A row of a table. It may span several lines, if a cell in quotes has line breaks. */
export interface Row {
  /** Each is trimmed. */
  readonly cells: string[];
  /** The index in the text at which the row starts. */
  readonly start: number;
  /** Why the row cannot be read, if it cannot. */
  readonly fault?: string;
}

/** What has to be known of a table to cut it into rows. */
export interface RowFormat {
  readonly delimiter: string;
  /** The names of the columns. */
  readonly names: readonly string[];
  /** The index in the text at which the first row of data starts. */
  readonly rowsStart: number;
}

/** The first rows from some line on, as one delimiter cuts them. */
export interface RowSample {
  readonly delimiter: string;
  readonly firstRow: readonly string[];
  /** The index in the text just past the first row. */
  readonly firstRowEnd: number;
  /** The rows after the first, without those that are blank. */
  readonly laterRows: readonly (readonly string[])[];
}

interface ParsedChunk {
  readonly rows: readonly Row[];
  /** The index in the text at which the next row starts. */
  readonly nextRowStart: number;
  /** Whether parsing stopped early, at a row whose quotes are broken. */
  readonly stoppedAtBrokenRow: boolean;
}

/** Rows are parsed about this many characters at a time. */
const CHUNK_LENGTH = 1 << 16;
/**
 * The rest of a chunk has to be parsed again after a broken row. The next chunk is this short, so
 * that a file with many broken rows is not parsed many times over.
 */
const CHUNK_LENGTH_AFTER_BROKEN_ROW = 64;

// A sample stops at whichever of these it reaches first.
const MAX_SAMPLE_ROWS = 200;
const MAX_SAMPLE_LENGTH = 1 << 20;

/**
 * Yields every row of data, parsing the text one chunk at a time.
 * A quote that is never closed costs its own line, and not all the lines that follow.
 */
export function* parseRows(text: string, format: RowFormat): Generator<Row> {
  let chunkStart = format.rowsStart;
  let chunkLength = CHUNK_LENGTH;

  while (chunkStart < text.length) {
    const chunkEnd = Math.min(text.length, chunkStart + chunkLength);
    const chunk = parseChunk(text, chunkStart, chunkEnd, format);
    yield* chunk.rows;

    const hasAdvanced = chunk.nextRowStart !== chunkStart;
    if (!hasAdvanced && chunkEnd === text.length) return;

    if (chunk.stoppedAtBrokenRow) {
      chunkLength = CHUNK_LENGTH_AFTER_BROKEN_ROW;
    } else if (hasAdvanced) {
      chunkLength = Math.min(CHUNK_LENGTH, 2 * chunkLength);
    } else {
      // One row is longer than the whole chunk.
      chunkLength *= 2;
    }
    chunkStart = chunk.nextRowStart;
  }
}

function parseChunk(text: string, start: number, end: number, format: RowFormat): ParsedChunk {
  const { delimiter, names } = format;
  const isLastChunk = end === text.length;
  // Before the last chunk, a quote that seems to be left open may be closed in the next chunk.
  const isRealError = (error: Papa.ParseError): boolean =>
    error.code === 'InvalidQuotes' || isLastChunk;

  const rows: Row[] = [];
  let rowStart = start;
  let stoppedAtBrokenRow = false;

  function onRow(result: Papa.ParseStepResult<string[]>, parser: Papa.Parser): void {
    const rowEnd = start + result.meta.cursor;
    const lineEnd = findNextLine(text, rowStart);

    // A stray quote does harm only if it has swallowed a line break or a delimiter.
    const hasSwallowedText = rowEnd > lineEnd || result.data.length < names.length;
    if (hasSwallowedText && result.errors.some(isRealError)) {
      rows.push(splitIgnoringQuotes(text, rowStart, lineEnd, format));
      rowStart = lineEnd;
      stoppedAtBrokenRow = true;
      parser.abort();
      return;
    }

    const mayContinueInNextChunk = rowEnd >= end && !isLastChunk;
    if (mayContinueInNextChunk) return;

    rows.push({ cells: result.data.map(trimCell), start: rowStart, fault: undefined });
    rowStart = rowEnd;
  }

  const chunkText = moveQuotesBeforeSpaces(text.slice(start, end), delimiter);
  Papa.parse<string[]>(chunkText, { delimiter, newline: '\n', step: onRow });
  return { rows, nextRowStart: rowStart, stoppedAtBrokenRow };
}

/** A line with a broken quote is still usable if its delimiters give the right number of cells. */
function splitIgnoringQuotes(text: string, start: number, end: number, format: RowFormat): Row {
  const cells = text.slice(start, end).split(format.delimiter).map(trimCell);
  const fault = cells.length === format.names.length ? undefined : 'a quote is not closed';
  return { cells, start, fault };
}

function trimCell(cell: string): string {
  return cell.trim();
}

/** Parses the first rows from `start` on. Returns `undefined` if there are none. */
export function sampleRows(text: string, start: number, delimiter: string): RowSample | undefined {
  let firstRow: string[] | undefined;
  let firstRowEnd = start;
  const laterRows: string[][] = [];

  function onRow({ data: cells, meta }: Papa.ParseStepResult<string[]>, parser: Papa.Parser): void {
    if (!firstRow) {
      firstRow = cells;
      firstRowEnd = start + meta.cursor;
    } else if (cells.some((cell) => cell.trim() !== '')) {
      laterRows.push(cells);
      if (laterRows.length === MAX_SAMPLE_ROWS) parser.abort();
    }
  }

  const sampleText = moveQuotesBeforeSpaces(
    text.slice(start, start + MAX_SAMPLE_LENGTH),
    delimiter,
  );
  // Fast mode would split the whole sample into lines before it gave the first row.
  Papa.parse<string[]>(sampleText, { delimiter, newline: '\n', fastMode: false, step: onRow });
  return firstRow && { delimiter, firstRow, firstRowEnd, laterRows };
}

/** The index at which the line after the one at `index` starts, or else the end of the text. */
export function findNextLine(text: string, index: number): number {
  const lineBreak = text.indexOf('\n', index);
  return lineBreak < 0 ? text.length : lineBreak + 1;
}

/**
 * Turns `a, "b"` into `a," b"`. People write a space after a delimiter, but for Papa Parse a quote
 * opens a cell only if it comes first. The text keeps its length, so indexes into it stay true.
 */
function moveQuotesBeforeSpaces(text: string, delimiter: string): string {
  if (delimiter === ' ') return text;
  const spacesBeforeQuote = new RegExp(`([${delimiter}])( +)"(?!")`, 'g');
  return text.replace(spacesBeforeQuote, '$1"$2');
}
