import type { AnyEngine } from '../../engine/render-engine.js';
import type { Projection } from '../../geometry/projection.js';
import type { View } from '../../geometry/view.js';
import type { FloaterMaker } from '../labels/floater-maker.js';
import type { PlacedTile } from './painter.js';
import type { Tile } from './tile.js';
import { TileGrid } from './tile-grid.js';

const MAX_GRIDS = 3;

/** The grid that is being built, over those of earlier zooms, which stay until it covers them. */
export class GridStack {
  /** The oldest comes first. */
  private grids: TileGrid[] = [];

  constructor(
    private readonly floaterMaker: FloaterMaker,
    private readonly freeTile: (tile: Tile) => void,
  ) {}

  get isEmpty(): boolean {
    return this.grids.length === 0;
  }

  get current(): TileGrid {
    return this.grids[this.grids.length - 1];
  }

  /** Whether an earlier grid has a tile with something in it that moves. */
  get hasEarlierMotion(): boolean {
    const earlierTiles = this.grids.slice(0, -1).flatMap((grid) => [...grid.tiles.values()]);
    return earlierTiles.some(({ build }) => build?.timeMs !== undefined);
  }

  /** Whether an earlier grid is of the globe before it was turned. */
  get hasOtherProjection(): boolean {
    return this.grids[0].baseView.projection !== this.current.baseView.projection;
  }

  /** Adds a grid on top. Those that have something to show stay under it, up to a limit. */
  push(view: View, engine: AnyEngine): void {
    const kept: TileGrid[] = [];
    for (const grid of this.grids) {
      const { projection } = grid.baseView;
      const isSameMap = projection === view.projection || isSameGlobe(projection, view.projection);
      grid.labels.cancel();
      if (isSameMap && grid.hasBuiltTiles) kept.push(grid);
      else this.free([grid]);
    }

    // The oldest grid always stays, since it is the last one that covered the whole view.
    const excessCount = kept.length + 1 - MAX_GRIDS;
    this.free(kept.splice(1, excessCount));
    this.grids = [...kept, new TileGrid(view, engine, this.floaterMaker)];
  }

  /** The built tiles that show in a view at a time, band by band, each from the bottom up. */
  placeTiles(view: View, timeMs: number): PlacedTile<unknown>[][] {
    const { current } = this;
    const [oldest] = this.grids;
    // The pieces of a globe that faces two ways would not fit together.
    const grids = this.hasOtherProjection ? [oldest] : this.grids;

    const tilesByBand: PlacedTile<unknown>[][] = [];
    for (const grid of grids) {
      for (const tile of grid.tiles.values()) {
        const visiblePart = tile.build && grid.visiblePartOf(tile, view);
        if (!visiblePart) continue;

        const isCovered = grid !== current && grids.length > 1 && current.covers(view, visiblePart);
        // A tile of an upper band does not hide what is under it, so it must not lie over another.
        const hasUpperBands =
          grid === oldest || (grid === current && !oldest.hasBuiltTilesIn(view, visiblePart));
        const toScreen = grid.tileToScreen(tile, view);
        // A tile that comes back into view has missed some rounds, and has yet to catch up.
        const isBehind = tile.build!.timeMs !== undefined && tile.build!.timeMs !== timeMs;

        for (const [index, band] of tile.build!.bands.entries()) {
          const isShown = index === 0 ? !isCovered : hasUpperBands;
          if (!band?.output || !isShown) continue;
          tilesByBand[index] ??= [];
          tilesByBand[index].push({ tile: band.output.value, toScreen, showsOnlyBase: isBehind });
        }
      }
    }
    return tilesByBand;
  }

  freeEarlier(): void {
    this.free(this.grids.splice(0, this.grids.length - 1));
  }

  freeAll(): void {
    this.free(this.grids.splice(0));
  }

  private free(grids: readonly TileGrid[]): void {
    for (const grid of grids) {
      grid.labels.cancel();
      for (const tile of grid.tiles.values()) {
        this.freeTile(tile);
      }
    }
  }
}

/** Whether two projections are both globes, which differ only in how they are turned. */
export function isSameGlobe(a: Projection, b: Projection): boolean {
  return a.facing !== undefined && b.facing !== undefined;
}
