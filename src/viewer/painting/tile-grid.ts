import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import { type Box, boxAround, boxesMeet, cornersOf, growBox } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import type { FloaterMaker } from '../labels/floater-maker.js';
import { GridLabels } from '../labels/grid-labels.js';
import { boxOfTile, type DeviceSize, isTranslation } from './painter.js';
import { Tile } from './tile.js';

/** The limits of a tile's width and height, in device pixels. */
const TILE_SIDE_PX = { min: 256, max: 512 };
/** So many tiles that are out of view are kept, in case the view comes back. */
const SPARE_TILES = 16;
/** A turn by this angle, 30°, counts as much drift as one zoom level. */
const RADIANS_PER_DRIFT = Math.PI / 6;
/** A grid that is within this many device pixels of the screen's pixels counts as aligned. */
const ALIGNMENT_TOLERANCE_PX = 0.01;
/** A tile that reaches no more than this many device pixels into a box counts as outside it. */
const OVERLAP_TOLERANCE_PX = 0.02;

/** Floating labels are placed in blocks of this size, in CSS pixels. */
const BLOCK_SIZE = { width: 128, height: 128 };

interface Cell {
  readonly column: number;
  readonly row: number;
}

/**
 * The tiles of one zoom and bearing. They are counted from the top left corner of the base view,
 * which is the view that the grid began with. Their size divides that view evenly, so that nothing
 * outside it has to be drawn.
 */
export class TileGrid {
  /** The tiles that were most recently in view come last. */
  readonly tiles = new Map<string, Tile>();
  readonly tileSize: DeviceSize;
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
    const { deviceWidth, deviceHeight } = engine.sizing;
    this.tileSize = { width: divideEvenly(deviceWidth), height: divideEvenly(deviceHeight) };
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
    const { width, height } = this.tileSize;
    const tileToGrid = Transform.translation(column * width, row * height);
    return this.gridToScreen(view).after(tileToGrid);
  }

  /**
   * Returns the tiles that show in a view, from the middle out, and makes those that are missing.
   * Tiles that have been out of view the longest are removed, and passed to `onEvict`.
   */
  requestTiles(view: View, onEvict: (tile: Tile) => void): Tile[] {
    const box = this.toGridBox(view, view.pixelBox());
    const visibleTiles = cellsIn(box, this.tileSize).map((cell) => this.useTile(cell));
    this.evictAllBut(visibleTiles.length + SPARE_TILES, onEvict);
    const distanceOf = (tile: Tile): number => distanceBetween(boxOfCell(tile, this.tileSize), box);
    return visibleTiles.sort((a, b) => distanceOf(a) - distanceOf(b));
  }

  /** The blocks that show in a view, in the base view's CSS pixels. */
  blocksIn(view: View): Box[] {
    const toCssPixels = scaling(1 / this.baseView.pixelRatio);
    const box = toCssPixels.applyToBox(this.toGridBox(view, view.pixelBox()));
    return cellsIn(box, BLOCK_SIZE).map((cell) => boxOfCell(cell, BLOCK_SIZE));
  }

  /** The part of a view that a tile lies over, if any, in the view's CSS pixels. */
  visiblePartOf(tile: Tile, view: View): Box | undefined {
    const tileToView = scaling(1 / view.pixelRatio).after(this.tileToScreen(tile, view));
    const box = tileToView.applyToBox(boxOfTile(this.tileSize));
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
    const cells = cellsIn(this.toGridBox(view, box), this.tileSize);
    return cells.every((cell) => this.tiles.get(keyOf(cell))?.isCovered);
  }

  /** Whether any built tile lies in a box of a view. */
  hasBuiltTilesIn(view: View, box: Box): boolean {
    // After a jump out by many zoom levels, the box has far too many cells to go through.
    const gridBox = this.toGridBox(view, box);
    const tiles = [...this.tiles.values()];
    return tiles.some((tile) => tile.build && boxesMeet(boxOfCell(tile, this.tileSize), gridBox));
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
    const { width, height } = this.tileSize;
    const { pixelRatio } = this.baseView;
    const box = boxOfCell(cell, { width: width / pixelRatio, height: height / pixelRatio });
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

/** The length of the fewest tiles that cover a side of the map. */
function divideEvenly(sidePx: number): number {
  const count = Math.ceil(sidePx / TILE_SIDE_PX.max);
  return Math.max(TILE_SIDE_PX.min, Math.ceil(sidePx / count));
}

/** The cells of some size that overlap a box. */
function cellsIn({ left, top, right, bottom }: Box, { width, height }: DeviceSize): Cell[] {
  const cells: Cell[] = [];
  for (let row = Math.floor(top / height); row * height < bottom; row++) {
    for (let column = Math.floor(left / width); column * width < right; column++) {
      cells.push({ column, row });
    }
  }
  return cells;
}

function boxOfCell({ column, row }: Cell, { width, height }: DeviceSize): Box {
  return {
    left: column * width,
    top: row * height,
    right: (column + 1) * width,
    bottom: (row + 1) * height,
  };
}

/** From the middle of one box to the middle of another. */
function distanceBetween(a: Box, b: Box): number {
  const dx = (a.left + a.right - b.left - b.right) / 2;
  const dy = (a.top + a.bottom - b.top - b.bottom) / 2;
  return Math.hypot(dx, dy);
}

function isFractional(offsetPx: number): boolean {
  return Math.abs(offsetPx - Math.round(offsetPx)) > ALIGNMENT_TOLERANCE_PX;
}

function scaling(factor: number): Transform {
  return new Transform(factor, 0, 0, 0);
}
