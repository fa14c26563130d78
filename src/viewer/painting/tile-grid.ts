import type { AnyEngine } from '../../engine/render-engine.js';
import {
  type Box,
  boxAround,
  boxesMeet,
  cornersOf,
  grownBox,
  type Pixel,
} from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { GridLabels } from './grid-labels.js';
import { isShift, TILE_PX } from './painter.js';
import { Tile } from './tile.js';

const TILE_BOX = { left: 0, top: 0, right: TILE_PX, bottom: TILE_PX };
/** So many tiles that are out of view are kept, in case the view comes back. */
const SPARE_TILES = 16;

/** The tiles of one zoom and bearing. They are squares of device pixels, counted from the corner of the view that the grid began with. */
export class TileGrid {
  /** The most recently wanted come last. */
  readonly tiles = new Map<string, Tile>();
  readonly labels: GridLabels;
  /** The fraction of a device pixel by which the grid lies off the screen's pixels. */
  shift: Pixel = { x: 0, y: 0 };

  constructor(
    readonly base: View,
    readonly engine: AnyEngine,
  ) {
    this.labels = new GridLabels(base, engine);
  }

  /** Whether a view differs from the grid's only by a pan. */
  suits(view: View): boolean {
    return view.pixelRatio === this.base.pixelRatio && isShift(this.toScreen(view));
  }

  /** How far a view has zoomed and turned away, in zoom levels. Turning by 30° counts as one. */
  driftOf(view: View): number {
    const { a, b } = this.toScreen(view);
    return Math.abs(view.zoom - this.base.zoom) + Math.abs(Math.atan2(b, a)) / (Math.PI / 6);
  }

  alignTo(view: View): void {
    const { dx, dy } = this.toScreen(view);
    const isOff = (offset: number): boolean => Math.abs(offset - Math.round(offset)) > 0.01;
    if (isOff(dx - this.shift.x) || isOff(dy - this.shift.y))
      this.shift = { x: dx - Math.round(dx), y: dy - Math.round(dy) };
  }

  /** From a tile's device pixels to a view's. */
  placing({ column, row }: Tile, view: View): Transform {
    return this.toScreen(view).after(new Transform(1, 0, column * TILE_PX, row * TILE_PX));
  }

  /** The tiles that show in a view, made if need be, from the middle out. Those that have long been out of view are dropped. */
  wanted(view: View, drop: (tile: Tile) => void): Tile[] {
    const box = this.boxOf(view, view.box());
    const wanted = cellsIn(box).map(([column, row]) => {
      const key = `${column} ${row}`;
      const side = TILE_PX / this.base.pixelRatio;
      const tile =
        this.tiles.get(key) ??
        new Tile(
          column,
          row,
          {
            left: column * side,
            top: row * side,
            right: (column + 1) * side,
            bottom: (row + 1) * side,
          },
          this.base,
        );
      this.tiles.delete(key);
      this.tiles.set(key, tile);
      return tile;
    });
    for (const [key, tile] of [...this.tiles].slice(0, -(wanted.length + SPARE_TILES))) {
      this.tiles.delete(key);
      drop(tile);
    }
    const distance = ({ column, row }: Tile): number =>
      Math.hypot(
        (2 * column + 1) * TILE_PX - box.left - box.right,
        (2 * row + 1) * TILE_PX - box.top - box.bottom,
      );
    return wanted.sort((a, b) => distance(a) - distance(b));
  }

  /** The part of a view, in its CSS pixels, that a tile lies over, if any. */
  shownBox(tile: Tile, view: View): Box | undefined {
    const box = new Transform(1 / view.pixelRatio, 0, 0, 0)
      .after(this.placing(tile, view))
      .applyToBox(TILE_BOX);
    if (!boxesMeet(box, view.box())) return undefined;
    return {
      left: Math.max(0, box.left),
      top: Math.max(0, box.top),
      right: Math.min(view.width, box.right),
      bottom: Math.min(view.height, box.bottom),
    };
  }

  /** Whether built tiles cover a box of a view. */
  covers(view: View, box: Box): boolean {
    return cellsIn(this.boxOf(view, box)).every(
      ([column, row]) => this.tiles.get(`${column} ${row}`)?.built !== undefined,
    );
  }

  /** A box of a view, in the grid's device pixels. */
  private boxOf(view: View, box: Box): Box {
    const fromScreen = new Transform(1, 0, this.shift.x, this.shift.y).after(
      this.toScreen(view).inverse(),
    );
    return grownBox(
      boxAround(
        cornersOf(box).map(({ x, y }) =>
          fromScreen.apply(x * view.pixelRatio, y * view.pixelRatio),
        ),
      ),
      -0.02,
    );
  }

  private toScreen(view: View): Transform {
    const fromGrid = this.base.transform
      .inverse()
      .after(new Transform(1 / this.base.pixelRatio, 0, 0, 0));
    return new Transform(view.pixelRatio, 0, 0, 0).after(view.transform.after(fromGrid));
  }
}

function cellsIn({ left, top, right, bottom }: Box): [column: number, row: number][] {
  const cells: [number, number][] = [];
  for (let row = Math.floor(top / TILE_PX); row * TILE_PX < bottom; row++) {
    for (let column = Math.floor(left / TILE_PX); column * TILE_PX < right; column++)
      cells.push([column, row]);
  }
  return cells;
}
