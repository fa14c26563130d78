import type { AnyEngine } from '../../engine/render-engine.js';
import type { View } from '../../geometry/view.js';
import type { PlacedTile } from './painter.js';
import type { Tile } from './tile.js';
import { TileGrid } from './tile-grid.js';

const MAX_GRIDS = 3;

/** The grid that is being built, over those of earlier zooms, which stay until it covers them. */
export class GridStack {
  /** The oldest comes first. */
  private grids: TileGrid[] = [];

  constructor(private readonly freeTile: (tile: Tile) => void) {}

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

  /** Adds a grid on top. Those that have something to show stay under it, up to a limit. */
  push(view: View, engine: AnyEngine): void {
    const kept: TileGrid[] = [];
    for (const grid of this.grids) {
      const canBeShown = grid.baseView.projection === view.projection && grid.hasBuiltTiles;
      if (canBeShown) kept.push(grid);
      else this.free([grid]);
    }

    // The oldest grid always stays, since it is the last one that covered the whole view.
    const excessCount = kept.length + 1 - MAX_GRIDS;
    this.free(kept.splice(1, excessCount));
    this.grids = [...kept, new TileGrid(view, engine)];
  }

  /** The built tiles that show in a view at a time, from the bottom up. */
  placeTiles(view: View, timeMs: number): PlacedTile<unknown>[] {
    const { current } = this;
    const placed: PlacedTile<unknown>[] = [];
    for (const grid of this.grids) {
      for (const tile of grid.tiles.values()) {
        const { build } = tile;
        if (!build) continue;
        const visiblePart = grid.visiblePartOf(tile, view);
        if (!visiblePart) continue;
        const isHidden = grid !== current && current.covers(view, visiblePart);
        if (isHidden) continue;

        // A tile that comes back into view has missed some rounds, and has yet to catch up.
        const showsOnlyBase = build.timeMs !== undefined && build.timeMs !== timeMs;
        placed.push({ tile: build.output, toScreen: grid.tileToScreen(tile, view), showsOnlyBase });
      }
    }
    return placed;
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
