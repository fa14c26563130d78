import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import { type Box, boxAround, boxesMeet, cornersOf, growBox } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import type { FloaterMaker } from '../labels/floater-maker.js';
import { GridLabels } from '../labels/grid-labels.js';
import { isTranslation, TILE_BOX, TILE_PX } from './painter.js';
import { Tile } from './tile.js';

/** So many tiles that are out of view are kept, in case the view comes back. */
const SPARE_TILES = 16;
/** A turn by this angle, 30°, counts as much drift as one zoom level. */
const RADIANS_PER_DRIFT = Math.PI / 6;
/** A grid that is within this many device pixels of the screen's pixels counts as aligned. */
const ALIGNMENT_TOLERANCE_PX = 0.01;
/** A tile that reaches no more than this many device pixels into a box counts as outside it. */
const OVERLAP_TOLERANCE_PX = 0.02;

/** Floating labels are placed in blocks of this many CSS pixels. */
const BLOCK_PX = 128;

interface Cell {
  readonly column: number;
  readonly row: number;
}

/**
 * The tiles of one zoom and bearing. They are squares of device pixels, counted from the top left
 * corner of the base view, which is the view that the grid began with.
 */
export class TileGrid {
  /** The tiles that were most recently in view come last. */
  readonly tiles = new Map<string, Tile>();
  readonly labels: GridLabels;
  /** The layers in memory that have been indexed, and measured at this zoom. */
  readonly preparedLayers = new WeakSet<Layer>();
  /** The fraction of a device pixel by which the grid lies off the screen's pixels. */
  shift: Pixel = { x: 0, y: 0 };

  constructor(
    readonly baseView: View,
    readonly engine: AnyEngine,
    floaterMaker: FloaterMaker,
  ) {
    this.labels = new GridLabels(baseView, floaterMaker);
  }

  get hasBuiltTiles(): boolean {
    return [...this.tiles.values()].some((tile) => tile.build);
  }

  /** Whether a view differs from the base view only by a pan. */
  matchesScaleAndBearing(view: View): boolean {
    return view.pixelRatio === this.baseView.pixelRatio && isTranslation(this.gridToScreen(view));
  }

  /** How far a view has zoomed and turned away from the base view, in zoom levels. */
  driftOf(view: View): number {
    const { a, b } = this.gridToScreen(view);
    const zoomDrift = Math.abs(view.zoom - this.baseView.zoom);
    const turnDrift = Math.abs(Math.atan2(b, a)) / RADIANS_PER_DRIFT;
    return zoomDrift + turnDrift;
  }

  /** Changes `shift` if the tiles would not lie on whole pixels in a view. */
  alignTo(view: View): void {
    const { dx, dy } = this.gridToScreen(view);
    if (isFractional(dx - this.shift.x) || isFractional(dy - this.shift.y)) {
      this.shift = { x: dx - Math.round(dx), y: dy - Math.round(dy) };
    }
  }

  /** From a tile's device pixels to a view's. */
  tileToScreen({ column, row }: Tile, view: View): Transform {
    const tileToGrid = Transform.translation(column * TILE_PX, row * TILE_PX);
    return this.gridToScreen(view).after(tileToGrid);
  }

  /**
   * Returns the tiles that show in a view, from the middle out, and makes those that are missing.
   * Tiles that have been out of view the longest are removed, and passed to `onEvict`.
   */
  requestTiles(view: View, onEvict: (tile: Tile) => void): Tile[] {
    const box = this.toGridBox(view, view.pixelBox());
    const visibleTiles = cellsIn(box, TILE_PX).map((cell) => this.useTile(cell));
    this.evictAllBut(visibleTiles.length + SPARE_TILES, onEvict);
    return visibleTiles.sort((a, b) => distanceToMiddle(a, box) - distanceToMiddle(b, box));
  }

  /** The blocks that show in a view, in the base view's CSS pixels. */
  blocksIn(view: View): Box[] {
    const toCssPixels = scaling(1 / this.baseView.pixelRatio);
    const box = toCssPixels.applyToBox(this.toGridBox(view, view.pixelBox()));
    return cellsIn(box, BLOCK_PX).map((cell) => boxOfCell(cell, BLOCK_PX));
  }

  /** The part of a view that a tile lies over, if any, in the view's CSS pixels. */
  visiblePartOf(tile: Tile, view: View): Box | undefined {
    const tileToView = scaling(1 / view.pixelRatio).after(this.tileToScreen(tile, view));
    const box = tileToView.applyToBox(TILE_BOX);
    if (!boxesMeet(box, view.pixelBox())) return undefined;
    return {
      left: Math.max(0, box.left),
      top: Math.max(0, box.top),
      right: Math.min(view.width, box.right),
      bottom: Math.min(view.height, box.bottom),
    };
  }

  /** Whether built tiles cover a box of a view. */
  covers(view: View, box: Box): boolean {
    const cells = cellsIn(this.toGridBox(view, box), TILE_PX);
    return cells.every((cell) => this.tiles.get(keyOf(cell))?.isCovered);
  }

  /** Whether any built tile lies in a box of a view. */
  hasBuiltTilesIn(view: View, box: Box): boolean {
    // After a jump out by many zoom levels, the box has far too many cells to go through.
    const gridBox = this.toGridBox(view, box);
    const tiles = [...this.tiles.values()];
    return tiles.some((tile) => tile.build && boxesMeet(boxOfCell(tile, TILE_PX), gridBox));
  }

  /** Finds or makes a cell's tile, and moves it to the end of `tiles`. */
  private useTile(cell: Cell): Tile {
    const key = keyOf(cell);
    const tile = this.tiles.get(key) ?? this.createTile(cell);
    this.tiles.delete(key);
    this.tiles.set(key, tile);
    return tile;
  }

  private createTile(cell: Cell): Tile {
    const box = boxOfCell(cell, TILE_PX / this.baseView.pixelRatio);
    return new Tile(cell.column, cell.row, box, this.baseView);
  }

  private evictAllBut(keptCount: number, onEvict: (tile: Tile) => void): void {
    const oldest = [...this.tiles].slice(0, -keptCount);
    for (const [key, tile] of oldest) {
      this.tiles.delete(key);
      onEvict(tile);
    }
  }

  /** Converts a box of a view's CSS pixels to the upright box around it in the grid's pixels. */
  private toGridBox(view: View, box: Box): Box {
    const { pixelRatio } = view;
    const addShift = Transform.translation(this.shift.x, this.shift.y);
    const screenToGrid = addShift.after(this.gridToScreen(view).inverse());
    const corners = cornersOf(box).map(({ x, y }) =>
      screenToGrid.apply(x * pixelRatio, y * pixelRatio),
    );
    return growBox(boxAround(corners), -OVERLAP_TOLERANCE_PX);
  }

  /** From the grid's device pixels to a view's. */
  private gridToScreen(view: View): Transform {
    const { transform, pixelRatio } = this.baseView;
    const gridToWorld = transform.inverse().after(scaling(1 / pixelRatio));
    const gridToView = view.transform.after(gridToWorld);
    return scaling(view.pixelRatio).after(gridToView);
  }
}

function keyOf({ column, row }: Cell): string {
  return `${column} ${row}`;
}

/** The squares of some size that overlap a box. */
function cellsIn({ left, top, right, bottom }: Box, sidePx: number): Cell[] {
  const cells: Cell[] = [];
  for (let row = Math.floor(top / sidePx); row * sidePx < bottom; row++) {
    for (let column = Math.floor(left / sidePx); column * sidePx < right; column++) {
      cells.push({ column, row });
    }
  }
  return cells;
}

function boxOfCell({ column, row }: Cell, sidePx: number): Box {
  return {
    left: column * sidePx,
    top: row * sidePx,
    right: (column + 1) * sidePx,
    bottom: (row + 1) * sidePx,
  };
}

/** From the middle of a tile to the middle of a box, in the grid's device pixels. */
function distanceToMiddle({ column, row }: Tile, box: Box): number {
  const dx = (column + 0.5) * TILE_PX - box.left / 2 - box.right / 2;
  const dy = (row + 0.5) * TILE_PX - box.top / 2 - box.bottom / 2;
  return Math.hypot(dx, dy);
}

function isFractional(offsetPx: number): boolean {
  return Math.abs(offsetPx - Math.round(offsetPx)) > ALIGNMENT_TOLERANCE_PX;
}

function scaling(factor: number): Transform {
  return new Transform(factor, 0, 0, 0);
}
