import type { Properties } from '../../../features/feature.js';
import { parseNumber } from '../coordinates.js';

/** What spreadsheets, databases and statistics programs write for no value. */
export const NO_VALUE = /^(|-+|[–—?.]|n\/?a|nan|null|none|nil|\\N|#[A-Z/0]+[!?]?)$/i;
/** A postcode or a long id, which would not survive being a number. */
export const CODE = /^0\d|^\d{16}/;
export const UNIT = /[\p{Sc}%]/u;
/** With this share of numbers, the rest of a column's values are slips and not categories. */
export const NUMERIC_SHARE = 0.8;

/** Turns the numbers in each column of numbers into numbers, with null for no value. `decimal` is the file's mark, for when a column's own does not show. */
export function typeColumns(
  rows: readonly Properties[],
  names: readonly string[],
  decimal: '.' | ',',
): void {
  for (const name of names) {
    const cells = rows.map((row) => ((row[name] ?? '') as string).replace(UNIT, '').trim());
    const present = cells.filter((cell) => !NO_VALUE.test(cell));
    const numbers = present.filter((cell) => parseNumber(cell) !== undefined);
    if (numbers.length < NUMERIC_SHARE * present.length || numbers.some((cell) => CODE.test(cell)))
      continue;
    const telling = numbers.find((cell) =>
      /[.,](\d{1,2}|\d{4,})$|^-?(0|\d{4,})[.,]\d+$|[.,].*[.,]/.test(cell),
    );
    const last = telling && /[.,](?=\d*$)/.exec(telling)?.[0];
    // A mark that comes twice is between thousands.
    const own = !last
      ? decimal
      : (last === ',') === (telling.indexOf(last) === telling.lastIndexOf(last))
        ? ','
        : '.';
    rows.forEach(
      (row, i) =>
        (row[name] = parseNumber(cells[i], own) ?? (NO_VALUE.test(cells[i]) ? null : row[name])),
    );
  }
}
