// A ribbon's dashes are drawn from a signed distance field of one repeat of their pattern. Its
// columns run along the line, and its rows from the middle of the line to either edge. A value is
// 128 on the outline of a dash, and rises by 1 for each column further inside.

// The size of a field. kernels/ribbon-ink.ts has the same.
const COLUMNS = 256;
const ROWS = 8;
const OUTLINE_VALUE = 128;
const MAX_VALUE = 255;

/** A dash or a gap, in columns. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly isDash: boolean;
}

/**
 * Makes the field for an even number of lengths, of dashes and gaps in turn. Each dash gets round
 * caps of `capRadius`, in the same unit, unless that is 0.
 */
export function createDashField(lengths: readonly number[], capRadius: number): Uint8Array {
  const columnsPerUnit = COLUMNS / lengths.reduce((sum, length) => sum + length);
  const runs = toRuns(lengths, columnsPerUnit);
  const field = new Uint8Array(COLUMNS * ROWS);

  for (let column = 0; column < COLUMNS; column++) {
    const run = runs.find(({ end }) => column <= end) ?? runs[runs.length - 1];
    const flatDepth = depthInFlatDash(column, run, runs);
    for (let row = 0; row < ROWS; row++) {
      const depth =
        capRadius > 0 ? depthInRoundDash(column, row, run, capRadius * columnsPerUnit) : flatDepth;
      field[row * COLUMNS + column] = Math.max(0, Math.min(MAX_VALUE, OUTLINE_VALUE + depth));
    }
  }
  return field;
}

function toRuns(lengths: readonly number[], columnsPerUnit: number): Run[] {
  let end = 0;
  return lengths.map((length, index) => {
    const start = end;
    end += length * columnsPerUnit;
    return { start, end, isDash: index % 2 === 0 };
  });
}

/** The distance to the nearest run of the other kind, in this repeat or a neighbouring one. */
function depthInFlatDash(column: number, run: Run, runs: readonly Run[]): number {
  let distance = COLUMNS;
  for (const { start, end, isDash } of runs) {
    if (isDash === run.isDash || start === end) continue;

    const direct = Math.max(start - column, column - end, 0);
    const wrapped = COLUMNS - Math.max(end - column, column - start);
    distance = Math.min(distance, direct, wrapped);
  }
  return run.isDash ? distance : -distance;
}

/** A cap bulges into the gap beside it. The last row is one column outside the line. */
function depthInRoundDash(column: number, row: number, run: Run, radius: number): number {
  const fromEnd = Math.min(column - run.start, Math.abs(run.end - column));
  const fromMiddle = (row / (ROWS - 1)) * (radius + 1);
  if (run.isDash) return Math.hypot(fromEnd, radius - fromMiddle);
  return radius - Math.hypot(fromEnd, fromMiddle);
}
