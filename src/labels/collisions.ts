import { type Box, boxesMeet } from '../geometry/pixel.js';
import type { Placing } from '../style/label.js';

const CELL_PX = 64;
const MAX_CELLS_A_SIDE = 64;

/** A box that a label takes up, or the circle that fits in that box. */
export interface Space extends Box {
  readonly isRound?: boolean;
}

/** The spaces that labels have taken, on a grid. Each is marked with some bits. */
export class Collisions {
  private readonly cells = new Map<
    number,
    { space: Space; overlap: Placing['overlap']; bits: number }[]
  >();

  /** The bits of all that is in the way of some spaces, or 0 if nothing is. */
  blocking(spaces: readonly Space[], overlap: Placing['overlap'] = 'never'): number {
    let bits = 0;
    for (const space of overlap === 'always' || this.cells.size === 0 ? [] : spaces) {
      for (const cell of cellsOf(space)) {
        for (const taken of this.cells.get(cell) ?? [])
          if (
            taken.bits & ~bits &&
            (overlap === 'never' || taken.overlap === 'never') &&
            spacesMeet(space, taken.space)
          )
            bits |= taken.bits;
      }
    }
    return bits;
  }

  take(spaces: readonly Space[], overlap: Placing['overlap'] = 'never', bits = 1): void {
    for (const space of spaces) {
      for (const cell of cellsOf(space))
        (this.cells.get(cell) ?? this.cells.set(cell, []).get(cell)!).push({
          space,
          overlap,
          bits,
        });
    }
  }
}

/** Cells that are far apart may share a number, which costs only a test. */
function cellsOf({ left, top, right, bottom }: Box): number[] {
  const cells: number[] = [];
  for (
    let row = Math.floor(top / CELL_PX), rows = 0;
    row * CELL_PX <= bottom && rows < MAX_CELLS_A_SIDE;
    row++, rows++
  ) {
    for (
      let column = Math.floor(left / CELL_PX), columns = 0;
      column * CELL_PX <= right && columns < MAX_CELLS_A_SIDE;
      column++, columns++
    )
      cells.push(((row & 0x3fff) << 14) | (column & 0x3fff));
  }
  return cells;
}

export function spacesMeet(one: Space, other: Space): boolean {
  if (!boxesMeet(one, other)) return false;
  if (!one.isRound) return !other.isRound || spacesMeet(other, one);
  const [x, y, radius] = [
    (one.left + one.right) / 2,
    (one.top + one.bottom) / 2,
    (one.right - one.left) / 2,
  ];
  if (other.isRound)
    return (
      Math.hypot(x - (other.left + other.right) / 2, y - (other.top + other.bottom) / 2) <
      radius + (other.right - other.left) / 2
    );
  return (
    Math.hypot(
      Math.max(other.left - x, 0, x - other.right),
      Math.max(other.top - y, 0, y - other.bottom),
    ) <= radius
  );
}
