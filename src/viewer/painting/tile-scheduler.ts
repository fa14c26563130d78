import { DrawPass } from '../../engine/draw-pass.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { isKnownToHaveLabels } from '../../engine/stages/labelled-layers.js';
import type { View } from '../../geometry/view.js';
import type { ShownLabels } from '../../surfaces/hit/pick.js';
import { GapWatcher } from './gap-watcher.js';
import { GridStack } from './grid-stack.js';
import { haveSameContent, type Painter, type TileContent, type Work } from './painter.js';
import { Rounds } from './rounds.js';
import type { Tile } from './tile.js';
import type { TileContext } from './tile-context.js';
import { TimeSlicer } from './time-slicer.js';

/**
 * While the view moves, a new grid is begun once it has drifted this many zoom levels away. That
 * is sooner if the painter is fast enough to redraw the tiles than if it has to stretch them.
 */
const MAX_DRIFT = { redrawn: 0.75, stretched: 2 };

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
 * Keeps the tiles in view built, one job at a time, in slices between the page's own work. It takes
 * new scenes and times in rounds, which rounds.ts explains.
 */
export class TileScheduler {
  private readonly grids = new GridStack((tile) => this.freeTile(tile));
  private readonly rounds = new Rounds(() => this.slicer.wake());
  private state: FrameState | undefined;
  /** The current grid's tiles that are in view, from the middle out. */
  private visibleTiles: Tile[] = [];
  private job: Job | undefined;
  /** How many passes have missed an image that is still loading. */
  private passesAwaitingImages = 0;
  /** Whether the last step found nothing to do but wait for something to load. */
  private wasWaiting = false;
  private isStopped = false;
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
      isAnimated: (layer) => this.isAnimated(layer),
      warn: listener.onWarning,
      wake: () => this.slicer.wake(),
    };
  }

  /** Whether everything in view is built as it should be, at the time that is shown. */
  get isComplete(): boolean {
    return (
      this.state?.isSettled === true &&
      !this.job &&
      !this.rounds.isOpen &&
      !this.rounds.hasNewerScene &&
      this.gapWatcher.isIdle &&
      this.passesAwaitingImages === 0 &&
      !this.findUnpreparedSource() &&
      this.visibleTiles.every((tile) => this.isUpToDate(tile))
    );
  }

  get shownTimeMs(): number {
    return this.rounds.shownTimeMs;
  }

  /** Tiles of an earlier zoom are not built again, so the time waits until they are covered. */
  get canTakeNewestTime(): boolean {
    return !this.isStopped && !this.rounds.isOpen && !this.grids.hasEarlierMotion;
  }

  /** Takes a new scene or view, and starts to build the tiles that it needs. */
  update(state: FrameState): void {
    const { view, engine, isSettled } = state;
    this.state = state;
    this.rounds.newest.scene = state.scene;
    if (this.needsNewGrid(state)) this.startGrid(view, engine);
    if (isSettled) this.grids.current.alignTo(view);
    if (isSettled) this.gapWatcher.check(state.scene, view);
    else this.gapWatcher.cancel();

    this.visibleTiles = this.grids.current.requestTiles(view, (tile) => this.freeTile(tile));
    const jobTile = this.job?.tile;
    if (jobTile && !this.visibleTiles.includes(jobTile)) this.job = undefined;
    this.slicer.wake();
  }

  /** Sets the time for the next round. It does not begin one. */
  setNewestTime(timeMs: number): void {
    this.rounds.newest.timeMs = timeMs;
  }

  /** Begins a round for the newest time, if one can be begun. */
  takeNewestTime(): void {
    if (!this.canTakeNewestTime) return;
    this.beginRound(this.rounds.newest.timeMs);
  }

  /** The layers of the scene in hand whose renderers have been seen to read the time. */
  animatedLayers(): Layer[] {
    return this.rounds.inHand.scene.layers.filter((layer) => this.isAnimated(layer));
  }

  /** Draws a frame with the tiles that are built so far. */
  drawFrame(sinceLastFrameMs?: number): void {
    const { view, scene, engine } = this.state!;
    const isViewCovered = this.visibleTiles.every((tile) => tile.build);
    if (isViewCovered) this.grids.freeEarlier();

    const size = { width: engine.sizing.deviceWidth, height: engine.sizing.deviceHeight };
    const tiles = this.grids.placeTiles(view, this.shownTimeMs);
    this.painter.drawFrame(tiles, scene.background, size, sinceLastFrameMs);
  }

  shownLabels(view: View): ShownLabels {
    const { labels, baseView } = this.grids.current;
    return { placed: labels.shown, toLabels: baseView.transform.after(view.transform.inverse()) };
  }

  /** Starts a draw pass at the time in hand. Its queries are cancelled when the signal aborts. */
  createPass(signal: AbortSignal, options?: { wantsAllProperties: boolean }): DrawPass {
    const fail = (error: unknown): undefined => {
      if (!signal.aborted) this.listener.onError(error);
    };
    return new DrawPass(this.grids.current.engine, this.images, {
      ...options,
      signal,
      fail,
      assumesPureLayers: true,
      timeMs: this.rounds.inHand.timeMs,
    });
  }

  /** Stops building, for good. */
  stop(): void {
    this.isStopped = true;
    this.slicer.stop();
    this.rounds.stop();
    this.gapWatcher.cancel();
  }

  destroy(): void {
    this.stop();
    this.grids.freeAll();
    this.painter.destroy();
  }

  private isAnimated(layer: Layer): boolean {
    const { engine, baseView } = this.grids.current;
    return engine.caches.animatedLayers.has(layer) && layer.showsAt(baseView.zoom);
  }

  private needsNewGrid({ view, engine, isSettled }: FrameState): boolean {
    if (this.grids.isEmpty) return true;

    const grid = this.grids.current;
    const { projection, pixelRatio } = grid.baseView;
    if (projection !== view.projection || pixelRatio !== view.pixelRatio) return true;
    if (isSettled) return grid.engine !== engine || !grid.matchesScaleAndBearing(view);

    const outputs = this.visibleTiles.flatMap(({ build }) => (build ? [build.output] : []));
    const isAllBuilt = outputs.length === this.visibleTiles.length;
    const isRedrawn = isAllBuilt && this.painter.canRedrawEachFrame(outputs);
    return grid.driftOf(view) > (isRedrawn ? MAX_DRIFT.redrawn : MAX_DRIFT.stretched);
  }

  private startGrid(view: View, engine: AnyEngine): void {
    this.restartRound();
    this.grids.push(view, engine);
  }

  /** Gives up any round that is open, and takes the newest scene at the time that is on screen. */
  private restartRound(): void {
    if (this.job?.tile) this.job = undefined;
    const tiles = this.grids.isEmpty ? [] : this.grids.current.tiles.values();
    for (const tile of tiles) {
      this.freeHeldBuild(tile);
    }
    this.beginRound(this.shownTimeMs);
  }

  private beginRound(timeMs: number): void {
    this.rounds.begin(timeMs);
    this.slicer.wake();
  }

  /** Ends the round if it is done, and begins the next if there is a newer scene. */
  private turnRound(): void {
    const { rounds } = this;
    // A tile that is still blank does not hold a round up, since it may be waiting for a server.
    const isDone = (tile: Tile): boolean => !tile.build || this.isUpToDate(tile);
    if (rounds.isOpen && this.visibleTiles.every(isDone)) this.finishRound();

    if (rounds.isOverdue) {
      this.restartRound();
    } else if (!rounds.isOpen && rounds.hasNewerScene) {
      this.beginRound(this.canTakeNewestTime ? rounds.newest.timeMs : this.shownTimeMs);
    }
  }

  /** Puts the builds that were held back on screen, all in the same frame. */
  private finishRound(): void {
    const { tiles, labels } = this.grids.current;
    for (const tile of tiles.values()) {
      this.showHeldBuild(tile);
    }
    labels.markAsShown();
    this.rounds.finish();
    this.listener.onChange();
  }

  /** Does one step of the current job or the next, and returns whether there may be more to do. */
  private step(): boolean {
    try {
      if (!this.job) this.turnRound();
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

    // A build that is held back changes nothing on screen.
    if (!this.job?.tile?.heldBuild) this.listener.onChange();
    this.job = undefined;
    return true;
  }

  /** A wait can end with nothing to build, and the listener still has to hear that it is over. */
  private noteIdleStep(): void {
    if (this.wasWaiting && this.isComplete) this.listener.onChange();
    this.wasWaiting = !this.isComplete;
  }

  /**
   * Sources are indexed first. Then comes the tile that was built longest ago, so that each gets
   * its turn even if the scene keeps changing. But while a later time is in hand, blank tiles come
   * last, since nothing that is built can be shown until the others are done.
   */
  private nextJob(): Job | undefined {
    const source = this.findUnpreparedSource();
    if (source) {
      this.preparedSources.add(source);
      return { work: source.prepare() };
    }

    const isHolding = this.rounds.inHand.timeMs !== this.shownTimeMs;
    const blankTileTurn = isHolding ? Number.MAX_VALUE : 0;
    const turnOf = ({ build }: Tile): number => build?.finishedAtMs ?? blankTileTurn;
    const inTurn = this.visibleTiles.toSorted((a, b) => turnOf(a) - turnOf(b));
    for (const tile of inTurn) {
      if (this.isUpToDate(tile)) continue;
      const content = this.requestContent(tile);
      if (content) return { tile, work: this.buildTile(tile, content, this.rounds.inHand.timeMs) };
    }
    return undefined;
  }

  private findUnpreparedSource(): Layer['source'] | undefined {
    const { layers } = this.rounds.inHand.scene;
    return layers.find(({ source }) => !this.preparedSources.has(source))?.source;
  }

  /** Whether a tile is built from what it should show. Asking also starts to load that. */
  private isUpToDate(tile: Tile): boolean {
    const build = tile.latestBuild;
    const content = this.requestContent(tile);
    if (!build || !content) return false;

    const showsTime = build.timeMs === undefined || build.timeMs === this.rounds.inHand.timeMs;
    return showsTime && haveSameContent(content, build.content);
  }

  /** What to build a tile from, once its layers have loaded and its labels are placed. */
  private requestContent(tile: Tile): TileContent | undefined {
    const { inHand } = this.rounds;
    const { labels, baseView, shift } = this.grids.current;
    // A blank tile waits for its neighbours' labels, some of which would make it build again.
    const hasLabels = this.requestLabels() || (tile.build && labels.arePlacedIn(tile.box));
    const layers = tile.requestLayers(inHand, hasLabels ? labels : undefined, this.tileContext);
    if (!layers) return undefined;

    const firstLiveIndex = layers.findIndex(({ isLive }) => isLive);
    return {
      layers,
      baseCount: firstLiveIndex < 0 ? undefined : firstLiveIndex,
      background: inHand.scene.background,
      pixelRatio: baseView.pixelRatio,
      shift,
    };
  }

  /** Whether the labels of all visible tiles are placed. Asking also starts to place them. */
  private requestLabels(): boolean {
    const { scene, timeMs } = this.rounds.inHand;
    const { labels, baseView, engine } = this.grids.current;
    const layers = scene.layers.filter(
      (layer) => layer.showsAt(baseView.zoom) && isKnownToHaveLabels(engine, layer),
    );
    const tiles = this.visibleTiles.map(({ box }) => box);
    return labels.ensurePlaced({ layers, tiles, timeMs }, this.tileContext);
  }

  private *buildTile(tile: Tile, content: TileContent, timeMs: number): Work {
    const output = yield* this.painter.buildTile(content, tile.latestBuild?.output);
    const isMoving = content.layers.some(({ isLive, isEmpty }) => isLive && !isEmpty);

    this.freeHeldBuild(tile);
    tile.heldBuild = {
      output,
      content,
      timeMs: isMoving ? timeMs : undefined,
      finishedAtMs: performance.now(),
    };
    if (timeMs !== this.shownTimeMs) return;

    this.showHeldBuild(tile);
    this.grids.current.labels.markAsShown();
  }

  private showHeldBuild(tile: Tile): void {
    if (!tile.heldBuild) return;
    if (tile.build) this.painter.freeTile(tile.build.output);
    tile.build = tile.heldBuild;
    tile.heldBuild = undefined;
  }

  private freeHeldBuild(tile: Tile): void {
    if (tile.heldBuild) this.painter.freeTile(tile.heldBuild.output);
    tile.heldBuild = undefined;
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

  private freeTile(tile: Tile): void {
    if (this.job?.tile === tile) this.job = undefined;
    this.freeHeldBuild(tile);
    if (tile.build) this.painter.freeTile(tile.build.output);
    tile.build = undefined;
    tile.cancelLoading();
  }
}
