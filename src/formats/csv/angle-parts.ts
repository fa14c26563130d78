// A coordinate may be spread over several columns, as in "LatD,LatM,LatS,NS", or have its
// hemisphere in the header, as in "Longitude (°W)".

import type { Axis } from '../coordinates.js';
import { MINUTES_NAME, SECONDS_NAME, splitIntoWords } from './column-names.js';
import { listFilledCells, type TableSample } from './table-sample.js';

/** Gives one coordinate of a row as one text, such as "47 22 30N". */
export type AngleReader = (cells: readonly string[]) => string;

/** How the hemispheres of one axis are written. */
interface Hemispheres {
  /** A cell that names either hemisphere. */
  readonly cell: RegExp;
  /** A word in a column's name that puts all of its values in the negative hemisphere. */
  readonly negativeWord: RegExp;
  readonly negativeLetter: string;
}

const HEMISPHERES: Readonly<Record<Axis, Hemispheres>> = {
  x: { cell: /^([EW]|east|west)$/i, negativeWord: /^(w|west)$/, negativeLetter: 'W' },
  y: { cell: /^([NS]|north|south)$/i, negativeWord: /^(s|south)$/, negativeLetter: 'S' },
};
/** A word in the name of a column of hemispheres: "NS", "E/W", "Hemisphere", "Column 3". */
const HEMISPHERE_NAME = /^(ns|ew|n|e|hemi.*|ref|column)$/;
const HEMISPHERE_LETTER = /[NSEW]/i;

/** Finds the columns that go with a column of degrees, and makes a function that joins them. */
export function createAngleReader(
  sample: TableSample,
  degreesColumn: number,
  axis: Axis,
): AngleReader {
  const angleColumns = [degreesColumn, ...findMinutesAndSeconds(sample, degreesColumn)];
  const hemisphereColumn = findHemisphereColumn(sample, degreesColumn, axis);
  const letterFromHeader = findLetterInName(sample.header[degreesColumn], axis);

  const standsAlone =
    angleColumns.length === 1 && hemisphereColumn === undefined && letterFromHeader === '';
  if (standsAlone) return (cells) => cells[degreesColumn];

  return (cells) => {
    const parts = angleColumns.map((column) => cells[column] ?? '');
    const angle = parts.join(' ').trim();
    if (HEMISPHERE_LETTER.test(angle)) return angle;
    if (hemisphereColumn === undefined) return angle + letterFromHeader;

    const letterFromCell = cells[hemisphereColumn]?.[0] ?? '';
    return angle + letterFromCell;
  };
}

/** For "lat_deg", the columns "lat_min" and "lat_sec". Seconds count only if there are minutes. */
function findMinutesAndSeconds({ header }: TableSample, degreesColumn: number): number[] {
  const wordsByColumn = header.map(splitIntoWords);
  const [axisWord] = wordsByColumn[degreesColumn];

  const findColumn = (isUnit: (word: string) => boolean): number =>
    wordsByColumn.findIndex(
      (words, column) =>
        column !== degreesColumn && words.length === 2 && words[0] === axisWord && isUnit(words[1]),
    );
  const minutesColumn = findColumn((word) => MINUTES_NAME.test(word));
  const secondsColumn = findColumn((word) => word === 's' || SECONDS_NAME.test(word));

  if (minutesColumn < 0) return [];
  return secondsColumn < 0 ? [minutesColumn] : [minutesColumn, secondsColumn];
}

/** The nearest column that has a fitting name, and nothing in it but this axis's hemispheres. */
function findHemisphereColumn(
  sample: TableSample,
  degreesColumn: number,
  axis: Axis,
): number | undefined {
  const { header } = sample;
  const [axisWord] = splitIntoWords(header[degreesColumn]);

  function hasFittingName(column: number): boolean {
    if (header[column] === '') return true;
    const words = splitIntoWords(header[column]);
    return words.some((word) => word === axisWord || HEMISPHERE_NAME.test(word));
  }

  function holdsHemispheres(column: number): boolean {
    const cells = listFilledCells(sample, column);
    return cells.length > 0 && cells.every((cell) => HEMISPHERES[axis].cell.test(cell));
  }

  // Distance is measured from the right edge of the degrees, so the column after them comes before
  // the column before them.
  const distance = (column: number): number => Math.abs(column - degreesColumn - 0.5);
  const nearestFirst = [...header.keys()].sort((a, b) => distance(a) - distance(b));
  return nearestFirst.find((column) => hasFittingName(column) && holdsHemispheres(column));
}

/** "W" for "Longitude (°W)" and "S" for "lat_south". It is empty for the positive hemispheres. */
function findLetterInName(columnName: string, axis: Axis): string {
  const { negativeWord, negativeLetter } = HEMISPHERES[axis];
  const laterWords = splitIntoWords(columnName).slice(1);
  return laterWords.some((word) => negativeWord.test(word)) ? negativeLetter : '';
}
