import type { FeatureReader } from '../feature-reader.js';
import { createLineCounter } from '../line-counter.js';
import type { DataFile } from '../reading.js';
import { decodeText } from '../text.js';
import type { XYColumns } from './columns.js';
import { PropertyTable } from './property-table.js';
import { parseRows } from './rows.js';
import { findTableLayout, type TableLayout } from './table-layout.js';

/** CRLF, a lone CR, or the CR CR LF of a file whose line breaks were converted twice. */
const LINE_BREAK_WITH_CR = /\r{1,2}\n|\r/g;
/** Fixed-width exports pad with NUL, and DOS ends a file with Ctrl+Z. */
// eslint-disable-next-line no-control-regex -- these are the characters to remove
const PADDING = /\0|\x1a\s*$/g;

/** A table with none of these near its start is taken to be lined up with spaces. */
const DELIMITER_QUOTE_OR_BRACKET = /[,;\t|"(]/;
const ALIGNMENT_CHECK_LENGTH = 1 << 16;

/** The first cell of a comment: "# note", "## note" or "#", but not "#12". */
const COMMENT_START = /^#(\s|#|$)/;

/** Reads CSV, TSV and the like. */
export async function readCSV({ bytes }: DataFile, reader: FeatureReader): Promise<void> {
  const text = normalizeText(decodeText(bytes, reader.decodeOptions));
  const userCrs = await reader.useCrs();
  const isProjected = userCrs ? userCrs.isProjected : reader.options.space === 'plane';

  const layout = findTableLayout(text, reader.options, isProjected);
  const propertyTable = new PropertyTable(layout);
  const lineAt = createLineCounter(text);
  reader.faults.recordNoun = 'line';

  // A cell of geometry may name its own coordinate system.
  let currentCrs: string | undefined;

  for (const { cells, start, fault } of parseRows(text, layout)) {
    if (isBlank(cells) || repeatsHeader(cells, layout)) continue;

    const line = lineAt(start);
    try {
      if (fault) throw new SyntaxError(fault);
      handleExtraCells(cells, line, layout, reader);

      const { geometry, crs } = layout.readGeometry(cells);
      if (crs !== currentCrs) {
        await reader.useCrs(crs);
        currentCrs = crs;
      }
      const properties = propertyTable.addRow(cells);
      reader.add({ geometry, properties }, line);
    } catch (error) {
      const isComment = COMMENT_START.test(cells[0]);
      if (!isComment) reader.faults.add(line, (error as Error).message);
    }
    reader.reportProgress(start / text.length);
  }

  propertyTable.convertNumbers();
}

/** Ends every line in "\n", drops padding, and leaves one space between lined-up columns. */
function normalizeText(rawText: string): string {
  const text = rawText.replace(LINE_BREAK_WITH_CR, '\n').replace(PADDING, '');

  const isLinedUp = !DELIMITER_QUOTE_OR_BRACKET.test(text.slice(0, ALIGNMENT_CHECK_LENGTH));
  if (!isLinedUp) return text;

  const singleSpaced = text.replace(/ +/g, ' ');
  return singleSpaced.replace(/^ | $/gm, '');
}

function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '');
}

/** Files that were joined end to end repeat their header. */
function repeatsHeader(cells: readonly string[], { header }: TableLayout): boolean {
  return cells.every((cell, column) => cell === header[column]);
}

/**
 * Deals with a row that has more cells than the header. It mends `cells` in place if it can, throws
 * if the coordinates may have been shifted, and otherwise notes that the last cells are ignored.
 */
function handleExtraCells(
  cells: string[],
  line: number,
  layout: TableLayout,
  reader: FeatureReader,
): void {
  const { names, delimiter, locationColumns } = layout;
  // Empty cells at the end do not count.
  const cellCount = cells.findLastIndex(Boolean) + 1;
  const extraCount = cellCount - names.length;
  if (extraCount <= 0) return;

  if (locationColumns.kind === 'geometry') {
    // WKT has commas of its own, which a file written by hand may leave unquoted.
    const { index } = locationColumns;
    const pieces = cells.slice(index, index + extraCount + 1);
    cells.splice(index, pieces.length, pieces.join(delimiter));
    return;
  }

  if (locationColumns.kind === 'xy' && !areCoordinatesIntact(cells, locationColumns)) {
    throw new SyntaxError(
      `it has ${cellCount} cells, but the header has ${names.length}; ` +
        `is a ${JSON.stringify(delimiter)} not in quotes?`,
    );
  }
  reader.faults.add(line, `the header has only ${names.length}`, 'ignored the last cells of');
}

/**
 * Nothing can have shifted coordinates that are the first two cells. A decimal point in the second
 * shows that they were not split at decimal commas either.
 */
function areCoordinatesIntact(cells: readonly string[], { x, y }: XYColumns): boolean {
  return Math.max(x, y) <= 1 && cells[1].includes('.');
}
