// The map is divided into square cells, which match the vector tiles of the zoom. Each cell's
// labels are worked out from a view of that cell alone, so they are the same whichever image or
// tile is being drawn. That is what keeps a label whole across the edge of two tiles.

import { RecentMap } from '../../caching/recent-map.js';
import type { Box } from '../../geometry/box.js';
import { WORLD_SIZE } from '../../geometry/mercator.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { wholeZoom } from '../../geometry/zoom.js';
import type { Cell } from '../../labels/candidates.js';
import type { Batch } from '../../sources/source.js';
import type { AnyFeature } from '../coverage.js';
import type { Layer } from '../layer.js';

/**
 * Past a source's finest level, one tile covers many cells, and each would go through the whole
 * tile. So cells grow along with the tile, by up to this many zoom levels.
 */
const MAX_CELL_GROWTH_LEVELS = 3;

/** A site on the edge between two cells goes to the second, despite rounding errors this large. */
const EDGE_TOLERANCE = 1e-7;

const MAX_KEPT_RANGES = 16;

/** Where a cell lies. */
export interface CellAddress {
  readonly column: number;
  readonly row: number;
  /** The side of each cell, in world units. */
  readonly side: number;
  /** It is the same for two cells, of any grids, only if their places and pixels are. */
  readonly key: string;
}

/** The cells of a map at one zoom and bearing. */
export class CellGrid {
  /** It is the same for two grids only if their cells and pixels are. */
  readonly key: string;
  private readonly pixelsToWorld: Transform;
  // A style has dozens of layers with labels, which share the addresses and their views.
  private readonly addresses = new RecentMap<string, CellAddress[]>(MAX_KEPT_RANGES);
  private readonly views = new WeakMap<CellAddress, View>();

  constructor(
    /** The view whose pixels the labels are in. Its size does not matter. */
    readonly baseView: View,
  ) {
    const { zoom, bearing, projection, transform } = baseView;
    this.key = `${projection.name} ${zoom} ${bearing} ${transform.dx} ${transform.dy}`;
    this.pixelsToWorld = transform.inverse();
  }

  /** A layer's cells that overlap a box of the base view's pixels. */
  addressesIn(box: Box, layer: Layer): readonly CellAddress[] {
    const cellLevel = this.cellLevelOf(layer);
    const side = WORLD_SIZE / 2 ** cellLevel;

    const { left, top, right, bottom } = this.pixelsToWorld.applyToBox(box);
    const range = {
      left: Math.floor(left / side),
      top: Math.floor(top / side),
      right: Math.floor(right / side),
      bottom: Math.floor(bottom / side),
    };

    const rangeKey = `${cellLevel} ${range.left} ${range.top} ${range.right} ${range.bottom}`;
    return this.addresses.getOrCreate(rangeKey, () => this.listAddresses(range, cellLevel));
  }

  /** Whether none of a layer's tiles lies in more than one cell. */
  holdsWholeTiles(layer: Layer): boolean {
    if (this.baseView.projection.isCurved) return false;
    return this.cellLevelOf(layer) <= layer.source.finestLevelIn(this.baseView);
  }

  private cellLevelOf(layer: Layer): number {
    const viewLevel = wholeZoom(this.baseView.zoom);
    const tileLevel = Math.min(viewLevel, layer.source.finestLevelIn(this.baseView));
    return Math.max(viewLevel - MAX_CELL_GROWTH_LEVELS, tileLevel);
  }

  /** `range` has the first and last columns and rows. */
  private listAddresses(range: Box, level: number): CellAddress[] {
    const side = WORLD_SIZE / 2 ** level;
    const addresses: CellAddress[] = [];
    for (let row = range.top; row <= range.bottom; row++) {
      for (let column = range.left; column <= range.right; column++) {
        addresses.push({ column, row, side, key: `${this.key} ${level} ${column} ${row}` });
      }
    }
    return addresses;
  }

  /** An upright view of just one cell. It still tells the map's bearing, which filters may read. */
  viewOf(address: CellAddress): View {
    const view = this.views.get(address) ?? this.makeView(address);
    this.views.set(address, view);
    return view;
  }

  private makeView({ column, row, side }: CellAddress): View {
    const scale = 2 ** this.baseView.zoom;
    const sidePx = side * scale;
    return this.baseView.with({
      width: sidePx,
      height: sidePx,
      transform: new Transform(scale, 0, -column * sidePx, -row * sidePx),
    });
  }

  /** Moves a batch that was found with a cell's view into the base view's pixels. */
  toBaseView(batch: Batch<AnyFeature>, cellView: View): Batch<AnyFeature> {
    const { baseView } = this;
    const cellToBase = baseView.transform.after(cellView.transform.inverse());
    const transform = cellToBase.after(batch.view.transform);
    const view = batch.view.with({ transform });
    const tile = batch.tile?.map(({ x, y }) => cellToBase.apply(x, y));
    return { ...batch, view, tile };
  }

  cellAt({ column, row, side }: CellAddress): Cell {
    const { baseView, pixelsToWorld } = this;
    const worldBox = {
      left: column * side,
      top: row * side,
      right: (column + 1) * side,
      bottom: (row + 1) * side,
    };
    return {
      box: baseView.transform.applyToBox(worldBox),
      has(site) {
        const { x, y } = pixelsToWorld.apply(site.x, site.y);
        const siteColumn = Math.floor(x / side + EDGE_TOLERANCE);
        const siteRow = Math.floor(y / side + EDGE_TOLERANCE);
        return siteColumn === column && siteRow === row;
      },
    };
  }
}
