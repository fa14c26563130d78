// Every cell of a table is text. This file decides which columns are numbers, and converts them.

import type { Properties } from '../../../features/feature.js';
import { type DecimalMark, parseNumber } from '../numbers.js';

/**
 * What spreadsheets, databases and statistics programs write for no value: nothing, "--", "?",
 * "N/A", "NaN", "null", "\N", "#DIV/0!" and the like.
 */
export const NO_VALUE = /^(|-+|[–—?.]|n\/?a|nan|null|none|nil|\\N|#[A-Z/0]+[!?]?)$/i;
/** A postcode such as "01001", or an id of 16 digits or more. As a number, it would lose digits. */
export const NUMERIC_CODE = /^0\d|^\d{16}/;
/** A currency or per cent sign, which may stand beside a number. */
export const UNIT_SIGN = /[\p{Sc}%]/u;
/** If this share of a column's values are numbers, the rest are mistakes, not categories. */
export const NUMERIC_SHARE = 0.8;

/** A mark that is not followed by a group of three digits: "1,5" or "1.2345". */
const NO_GROUP_AFTER_MARK = String.raw`[.,](\d{1,2}|\d{4,})$`;
/** A mark after what cannot be a first group of thousands: "0,125" or "1234.567". */
const NO_GROUP_BEFORE_MARK = String.raw`^-?(0|\d{4,})[.,]\d+$`;
/** "1,234.567" or "1.234.567". */
const SEVERAL_MARKS = '[.,].*[.,]';
/** A number that shows which mark is the decimal one, as "1,234" does not. */
const UNAMBIGUOUS_NUMBER = new RegExp(
  `${NO_GROUP_AFTER_MARK}|${NO_GROUP_BEFORE_MARK}|${SEVERAL_MARKS}`,
);
const LAST_MARK = /[.,](?=\d*$)/;

/**
 * Finds the columns of numbers among `names`, and converts their text in place: to a number, or to
 * null for no value. `fileDecimalMark` is used for a column whose numbers do not show their mark.
 */
export function convertNumericColumns(
  rows: readonly Properties[],
  names: readonly string[],
  fileDecimalMark: DecimalMark,
): void {
  for (const name of names) {
    convertIfNumeric(rows, name, fileDecimalMark);
  }
}

function convertIfNumeric(
  rows: readonly Properties[],
  name: string,
  fileDecimalMark: DecimalMark,
): void {
  const cells = rows.map((row) => removeUnit((row[name] ?? '') as string));
  const values = cells.filter((cell) => !NO_VALUE.test(cell));
  const numbers = values.filter((cell) => parseNumber(cell) !== undefined);

  const isMostlyNumbers = numbers.length >= NUMERIC_SHARE * values.length;
  if (!isMostlyNumbers || numbers.some((cell) => NUMERIC_CODE.test(cell))) return;

  const decimalMark = detectDecimalMark(numbers) ?? fileDecimalMark;
  for (let index = 0; index < rows.length; index++) {
    const number = parseNumber(cells[index], decimalMark);
    if (number !== undefined) {
      rows[index][name] = number;
    } else if (NO_VALUE.test(cells[index])) {
      rows[index][name] = null;
    }
  }
}

function removeUnit(cell: string): string {
  return cell.replace(UNIT_SIGN, '').trim();
}

/** The decimal mark of a column, judged by the first of its numbers that shows it. */
function detectDecimalMark(numbers: readonly string[]): DecimalMark | undefined {
  const example = numbers.find((number) => UNAMBIGUOUS_NUMBER.test(number));
  if (example === undefined) return undefined;

  const lastMark = LAST_MARK.exec(example)?.[0] as DecimalMark | undefined;
  if (lastMark === undefined) return undefined;

  const occursOnce = example.indexOf(lastMark) === example.lastIndexOf(lastMark);
  if (occursOnce) return lastMark;
  // A mark that occurs twice is between thousands, so the other one is the decimal mark.
  return lastMark === ',' ? '.' : ',';
}
