import type { Properties } from '../../../features/feature.js';
import { parseNumber } from '../coordinates.js';

/** What spreadsheets, databases and statistics programs write for no value. */
export const NO_VALUE = /^(|-+|[–—?.]|n\/?a|nan|null|none|nil|\\N|#[A-Z/0]+[!?]?)$/i;
/** A postcode or a long id, which would not survive being a number. */
export const CODE = /^0\d|^\d{16}/;

/** Turns each column whose every value is a number into numbers, with null for no value. `decimal` is the file's mark, for when a column's own does not show. */
export function typeColumns(rows: readonly Properties[], names: readonly string[], decimal: '.' | ','): void {
  for (const name of names) {
    const cells = rows.map((row) => (row[name] ?? '') as string);
    if (!cells.every((cell) => (parseNumber(cell) !== undefined && !CODE.test(cell)) || NO_VALUE.test(cell))) continue;
    const telling = cells.find((cell) => /[.,](\d{1,2}|\d{4,})$|^-?(0|\d{4,})[.,]\d+$|\..*,|,.*\./.test(cell));
    const own = telling === undefined ? decimal : telling.lastIndexOf(',') > telling.lastIndexOf('.') ? ',' : '.';
    rows.forEach((row, i) => (row[name] = parseNumber(cells[i], own) ?? null));
  }
}
