import { DrawPass } from '../../engine/draw-pass.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { isKnownToHaveLabels } from '../../engine/stages/labelled-layers.js';
import type { View } from '../../geometry/view.js';
import type { ShownLabels } from '../../surfaces/hit/pick.js';
import { haveSameItems } from '../same-items.js';
import { GapWatcher } from './gap-watcher.js';
import type { Painter, PlacedTile, TileLayer, Work } from './painter.js';
import type { Tile } from './tile.js';
import type { TileContext } from './tile-context.js';
import { TileGrid } from './tile-grid.js';
import { TimeSlicer } from './time-slicer.js';

/**
 * While the view moves, a new grid is begun once it has drifted this many zoom levels away. That
 * is sooner if the painter is fast enough to redraw the tiles than if it has to stretch them.
 */
const MAX_DRIFT = { redrawn: 0.75, stretched: 2 };
const MAX_GRIDS = 3;

/** What a frame is to show. */
export interface FrameState {
  readonly engine: AnyEngine;
  readonly scene: Scene;
  readonly view: View;
  /** Whether the view has come to rest. */
  readonly isSettled: boolean;
}

export interface TileSchedulerListener {
  /** There is something new to draw, or nothing more to wait for. */
  readonly onChange: () => void;
  readonly onWarning: (message: string) => void;
  readonly onError: (error: unknown) => void;
}

/** Building a tile, or with no tile, indexing a source. */
interface Job {
  readonly tile?: Tile;
  readonly work: Work;
}

/**
 * Keeps the tiles in view built, one job at a time, in slices between the page's own work. Tiles
 * of an earlier zoom stay underneath until the new ones cover them.
 */
export class TileScheduler {
  /** The oldest comes first. Only the last is built on. */
  private grids: TileGrid[] = [];
  private state: FrameState | undefined;
  /** The current grid's tiles that are in view, from the middle out. */
  private visibleTiles: Tile[] = [];
  private job: Job | undefined;
  /** How many passes have missed an image that is still loading. */
  private passesAwaitingImages = 0;
  /** Whether the last step found nothing to do but wait for something to load. */
  private wasWaiting = false;
  private readonly preparedSources = new WeakSet<object>();
  private readonly slicer = new TimeSlicer(() => this.step());
  private readonly tileContext: TileContext;
  private readonly gapWatcher: GapWatcher;

  constructor(
    readonly painter: Painter,
    private readonly images: ImageStore,
    private readonly listener: TileSchedulerListener,
  ) {
    this.gapWatcher = new GapWatcher(listener);
    this.tileContext = {
      createPass: (signal, options) => this.createPass(signal, options),
      finishPass: (pass, invalidate, error) => this.finishPass(pass, invalidate, error),
      warn: listener.onWarning,
      wake: () => this.slicer.wake(),
    };
  }

  /** Whether everything in view is built as it should finally be. */
  get isComplete(): boolean {
    return (
      this.state?.isSettled === true &&
      !this.job &&
      this.gapWatcher.isIdle &&
      this.passesAwaitingImages === 0 &&
      !this.findUnpreparedSource() &&
      this.visibleTiles.every((tile) => this.isUpToDate(tile))
    );
  }

  /** Takes a new scene or view, and starts to build the tiles that it needs. */
  update(state: FrameState): void {
    const { view, engine, isSettled } = state;
    this.state = state;
    if (this.needsNewGrid(state)) this.startGrid(view, engine);
    if (isSettled) this.currentGrid.alignTo(view);
    if (isSettled) this.gapWatcher.check(state.scene, view);
    else this.gapWatcher.cancel();

    this.visibleTiles = this.currentGrid.requestTiles(view, (tile) => this.freeTile(tile));
    const jobTile = this.job?.tile;
    if (jobTile && !this.visibleTiles.includes(jobTile)) this.job = undefined;
    this.slicer.wake();
  }

  /** Draws a frame with the tiles that are built so far. */
  drawFrame(sinceLastFrameMs?: number): void {
    const { view, scene, engine } = this.state!;
    const isViewCovered = this.visibleTiles.every((tile) => tile.build);
    if (isViewCovered) this.freeOldestGrids(this.grids.length - 1);

    const size = { width: engine.sizing.deviceWidth, height: engine.sizing.deviceHeight };
    this.painter.drawFrame(this.placeTiles(view), scene.background, size, sinceLastFrameMs);
  }

  shownLabels(view: View): ShownLabels {
    const { labels, baseView } = this.currentGrid;
    return { placed: labels.placed, toLabels: baseView.transform.after(view.transform.inverse()) };
  }

  /** Stops building, for good. */
  stop(): void {
    this.slicer.stop();
    this.gapWatcher.cancel();
  }

  destroy(): void {
    this.stop();
    this.freeOldestGrids(this.grids.length);
    this.painter.destroy();
  }

  private get currentGrid(): TileGrid {
    return this.grids[this.grids.length - 1];
  }

  private needsNewGrid({ view, engine, isSettled }: FrameState): boolean {
    if (this.grids.length === 0) return true;

    const grid = this.currentGrid;
    const { projection, pixelRatio } = grid.baseView;
    if (projection !== view.projection || pixelRatio !== view.pixelRatio) return true;
    if (isSettled) return grid.engine !== engine || !grid.matchesScaleAndBearing(view);

    const outputs = this.visibleTiles.flatMap(({ build }) => (build ? [build.output] : []));
    const isAllBuilt = outputs.length === this.visibleTiles.length;
    const isRedrawn = isAllBuilt && this.painter.canRedrawEachFrame(outputs);
    return grid.driftOf(view) > (isRedrawn ? MAX_DRIFT.redrawn : MAX_DRIFT.stretched);
  }

  /** Adds a grid on top. Those that have something to show stay under it, up to a limit. */
  private startGrid(view: View, engine: AnyEngine): void {
    const kept: TileGrid[] = [];
    for (const grid of this.grids) {
      const canBeShown = grid.baseView.projection === view.projection && grid.hasBuiltTiles;
      if (canBeShown) kept.push(grid);
      else this.freeGrid(grid);
    }

    // The oldest grid always stays, since it is the last one that covered the whole view.
    const excessCount = kept.length + 1 - MAX_GRIDS;
    const excess = kept.splice(1, excessCount);
    for (const grid of excess) {
      this.freeGrid(grid);
    }
    this.grids = [...kept, new TileGrid(view, engine)];
  }

  /** The built tiles that show in a view, from the bottom up. */
  private placeTiles(view: View): PlacedTile<unknown>[] {
    const { currentGrid } = this;
    const placed: PlacedTile<unknown>[] = [];
    for (const grid of this.grids) {
      for (const tile of grid.tiles.values()) {
        if (!tile.build) continue;
        const visiblePart = grid.visiblePartOf(tile, view);
        if (!visiblePart) continue;
        const isHidden = grid !== currentGrid && currentGrid.covers(view, visiblePart);
        if (isHidden) continue;

        placed.push({ tile: tile.build.output, toScreen: grid.tileToScreen(tile, view) });
      }
    }
    return placed;
  }

  /** Does one step of the current job or the next, and returns whether there may be more to do. */
  private step(): boolean {
    try {
      this.job ??= this.nextJob();
      if (!this.job) {
        this.noteIdleStep();
        return false;
      }

      this.wasWaiting = false;
      const { done } = this.job.work.next();
      if (!done) return true;
    } catch (error) {
      this.job = undefined;
      this.listener.onError(error);
      return false;
    }

    this.job = undefined;
    this.listener.onChange();
    return true;
  }

  /** A wait can end with nothing to build, and the listener still has to hear that it is over. */
  private noteIdleStep(): void {
    if (this.wasWaiting && this.isComplete) this.listener.onChange();
    this.wasWaiting = !this.isComplete;
  }

  /**
   * Sources are indexed first. Then comes the tile that was built longest ago, so that each gets
   * its turn even if the scene keeps changing.
   */
  private nextJob(): Job | undefined {
    const source = this.findUnpreparedSource();
    if (source) {
      this.preparedSources.add(source);
      return { work: source.prepare() };
    }

    const { scene } = this.state!;
    const oldestFirst = this.visibleTiles.toSorted((a, b) => builtAtMs(a) - builtAtMs(b));
    for (const tile of oldestFirst) {
      if (this.isUpToDate(tile)) continue;
      const layers = this.requestLayers(tile);
      if (layers) return { tile, work: this.buildTile(tile, layers, scene) };
    }
    return undefined;
  }

  private findUnpreparedSource(): Layer['source'] | undefined {
    const { layers } = this.state!.scene;
    return layers.find(({ source }) => !this.preparedSources.has(source))?.source;
  }

  /** Whether a tile is built from what it should show. Asking also starts to load that. */
  private isUpToDate(tile: Tile): boolean {
    const { scene } = this.state!;
    const { build } = tile;
    const layers = this.requestLayers(tile);
    if (!build || !layers) return false;

    return (
      build.shift === this.currentGrid.shift &&
      build.scene.background === scene.background &&
      haveSameItems(layers, build.layers)
    );
  }

  /** A tile's layers, once they have loaded and the labels of all visible tiles are placed. */
  private requestLayers(tile: Tile): TileLayer[] | undefined {
    const { scene } = this.state!;
    const { labels, baseView, engine } = this.currentGrid;
    const labelledLayers = scene.layers.filter(
      (layer) => layer.showsAt(baseView.zoom) && isKnownToHaveLabels(engine, layer),
    );
    const visibleBoxes = this.visibleTiles.map(({ box }) => box);
    const arePlaced = labels.ensurePlaced(labelledLayers, visibleBoxes, this.tileContext);
    return tile.requestLayers(scene, arePlaced ? labels : undefined, this.tileContext);
  }

  private *buildTile(tile: Tile, layers: TileLayer[], scene: Scene): Work {
    const { shift, baseView } = this.currentGrid;
    const { pixelRatio } = baseView;
    const content = { layers, background: scene.background, pixelRatio, shift };
    const output = yield* this.painter.buildTile(content, tile.build?.output);
    tile.build = { output, layers, scene, shift, finishedAtMs: performance.now() };
  }

  private createPass(signal: AbortSignal, options?: { wantsAllProperties: boolean }): DrawPass {
    const fail = (error: unknown): undefined => {
      if (!signal.aborted) this.listener.onError(error);
    };
    return new DrawPass(this.currentGrid.engine, this.images, {
      ...options,
      signal,
      fail,
      assumesPureLayers: true,
    });
  }

  private finishPass(pass: DrawPass, invalidate: () => void, error: unknown): void {
    if (error !== undefined) this.listener.onError(error);
    for (const warning of pass.warnings.messages()) {
      this.listener.onWarning(warning);
    }
    if (pass.missedImages === 0) return;

    this.passesAwaitingImages++;
    void this.images.settled().then(() => {
      this.passesAwaitingImages--;
      invalidate();
      this.slicer.wake();
      this.listener.onChange();
    });
  }

  private freeOldestGrids(count: number): void {
    const oldest = this.grids.splice(0, count);
    for (const grid of oldest) {
      this.freeGrid(grid);
    }
  }

  private freeGrid(grid: TileGrid): void {
    grid.labels.cancel();
    for (const tile of grid.tiles.values()) {
      this.freeTile(tile);
    }
  }

  private freeTile(tile: Tile): void {
    if (this.job?.tile === tile) this.job = undefined;
    if (tile.build) this.painter.freeTile(tile.build.output);
    tile.build = undefined;
    tile.cancelLoading();
  }
}

/** A tile that was never built counts as the oldest. */
function builtAtMs(tile: Tile): number {
  return tile.build?.finishedAtMs ?? 0;
}
