import { type Box, boxesMeet } from '../geometry/box.js';
import type { Placing } from '../style/label.js';

const CELL_PX = 64;
/** A huge space is entered in only this many columns and rows of cells, which bounds the work. */
const MAX_CELLS_PER_SIDE = 64;
/** A cell's key holds the low bits of its row and its column, and so stays a small integer. */
const KEY_BITS_PER_AXIS = 14;
const KEY_AXIS_MASK = (1 << KEY_BITS_PER_AXIS) - 1;

/** A label's rule for overlapping others. */
export type Overlap = Placing['overlap'];

/** An area that a label takes up: a box, or the circle that fits in that box. */
export interface Space extends Box {
  readonly isRound?: boolean;
}

interface TakenSpace {
  readonly space: Space;
  readonly overlap: Overlap;
  readonly flags: number;
}

/**
 * The spaces that labels have taken, indexed by a grid. Each space carries bit flags of the
 * caller's choice, so a search can tell what kinds of thing are in the way.
 */
export class Collisions {
  private readonly cells = new Map<number, TakenSpace[]>();

  /** Whether nothing is in the way of a label that would take these spaces. */
  isFree(spaces: readonly Space[], overlap: Overlap): boolean {
    return this.blockingFlags(spaces, overlap) === 0;
  }

  /** The combined flags of all that is in the way of some spaces, or 0 if nothing is. */
  blockingFlags(spaces: readonly Space[], overlap: Overlap = 'never'): number {
    if (overlap === 'always' || this.cells.size === 0) return 0;

    let flags = 0;
    for (const space of spaces) {
      for (const key of cellKeysOf(space)) {
        const cell = this.cells.get(key);
        if (!cell) continue;

        for (const taken of cell) {
          // The geometry is tested last, and only if the answer could add a flag.
          const hasNewFlags = (taken.flags & ~flags) !== 0;
          const mustKeepApart = overlap === 'never' || taken.overlap === 'never';
          if (hasNewFlags && mustKeepApart && spacesMeet(space, taken.space)) flags |= taken.flags;
        }
      }
    }
    return flags;
  }

  /** Marks spaces as taken by a label with the given rule for overlapping. */
  take(spaces: readonly Space[], overlap: Overlap = 'never', flags = 1): void {
    for (const space of spaces) {
      const taken = { space, overlap, flags };
      for (const key of cellKeysOf(space)) {
        const cell = this.cells.get(key);
        if (cell) cell.push(taken);
        else this.cells.set(key, [taken]);
      }
    }
  }
}

/** The keys of the cells that a box meets. */
function cellKeysOf({ left, top, right, bottom }: Box): number[] {
  const firstRow = Math.floor(top / CELL_PX);
  const firstColumn = Math.floor(left / CELL_PX);
  const rowCount = countCells(firstRow, bottom);
  const columnCount = countCells(firstColumn, right);

  const keys: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++) {
      keys.push(cellKey(firstRow + row, firstColumn + column));
    }
  }
  return keys;
}

/** How many rows or columns it takes, starting with `first`, to reach a pixel coordinate. */
function countCells(first: number, endPx: number): number {
  let count = 0;
  while (count < MAX_CELLS_PER_SIDE && (first + count) * CELL_PX <= endPx) {
    count++;
  }
  return count;
}

/** Cells that are far apart may share a key, which costs only a needless test. */
function cellKey(row: number, column: number): number {
  return ((row & KEY_AXIS_MASK) << KEY_BITS_PER_AXIS) | (column & KEY_AXIS_MASK);
}

/** Whether two spaces overlap. Each may be a box or a circle. */
export function spacesMeet(a: Space, b: Space): boolean {
  if (!boxesMeet(a, b)) return false;
  if (a.isRound && b.isRound) return circlesMeet(a, b);
  if (a.isRound) return circleMeetsBox(a, b);
  if (b.isRound) return circleMeetsBox(b, a);
  return true;
}

function circlesMeet(a: Space, b: Space): boolean {
  const dx = centerX(a) - centerX(b);
  const dy = centerY(a) - centerY(b);
  return Math.hypot(dx, dy) < radiusOf(a) + radiusOf(b);
}

function circleMeetsBox(circle: Space, box: Box): boolean {
  const x = centerX(circle);
  const y = centerY(circle);
  const gapX = Math.max(box.left - x, 0, x - box.right);
  const gapY = Math.max(box.top - y, 0, y - box.bottom);
  return Math.hypot(gapX, gapY) <= radiusOf(circle);
}

function centerX({ left, right }: Box): number {
  return (left + right) / 2;
}

function centerY({ top, bottom }: Box): number {
  return (top + bottom) / 2;
}

function radiusOf({ left, right }: Box): number {
  return (right - left) / 2;
}
