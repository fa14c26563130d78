/** A line that may be a table's header, with some of the rows below it to judge it by. */
export interface TableSample {
  /** The line's cells, trimmed. */
  readonly header: readonly string[];
  /** These cells are not trimmed, and a row may be shorter or longer than the header. */
  readonly rows: readonly (readonly string[])[];
}

/** A column's cells in the sample's rows, trimmed, and without those that are blank. */
export function listFilledCells({ rows }: TableSample, column: number): string[] {
  const cells = rows.map((row) => row[column]?.trim() ?? '');
  return cells.filter((cell) => cell !== '');
}
