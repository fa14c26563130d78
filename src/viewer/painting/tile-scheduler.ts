import { DrawPass } from '../../engine/draw-pass.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { prepareLayerReach } from '../../engine/stages/measure-reach.js';
import type { View } from '../../geometry/view.js';
import type { ShownLabels } from '../../surfaces/hit/pick.js';
import { LabelKeeper } from '../labels/label-keeper.js';
import { type Band, cutIntoBands } from './bands.js';
import { GapWatcher, showSamePlace } from './gap-watcher.js';
import { GridStack, isSameGlobe } from './grid-stack.js';
import type { Painter, TileContent, WaitingWork, Work } from './painter.js';
import { Rounds } from './rounds.js';
import { TaskQueue, type WorkKind } from './task-queue.js';
import type { Tile } from './tile.js';
import { type BandContents, buildBands, freeBands, isBuiltFrom, outputsOf } from './tile-build.js';
import type { TileContext } from './tile-context.js';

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
  /** Whether labels may fade in and out. */
  readonly fades: boolean;
}

export interface TileSchedulerListener {
  /** There is something new to draw, or nothing more to wait for. */
  readonly onChange: () => void;
  readonly onWarning: (message: string) => void;
  readonly onError: (error: unknown) => void;
}

/** Building a tile, or with no tile, indexing and measuring a layer. */
interface Job {
  readonly tile?: Tile;
  readonly work: WaitingWork;
  /** What its next step has to wait for. */
  waitsFor?: Promise<void> | void;
}

/**
 * Keeps the tiles in view built, one job at a time, in slices between the page's own work. It takes
 * new scenes and times in rounds, which rounds.ts explains.
 */
export class TileScheduler {
  private readonly tasks = new TaskQueue();
  private readonly rounds = new Rounds(() => this.wake());
  private readonly grids: GridStack;
  private readonly labels: LabelKeeper;
  private readonly tileContext: TileContext;
  private readonly gapWatcher: GapWatcher;
  private state: FrameState | undefined;
  /** The current grid's tiles that are in view, from the middle out. */
  private visibleTiles: Tile[] = [];
  /** Those of the scene in hand. */
  private bands: Band[] = [];
  private job: Job | undefined;
  private isWorking = false;
  /** Whether the last look for a job found that all in view is built as it should be. */
  private isAllBuilt = false;
  /** How many passes have missed an image that is still loading. */
  private passesAwaitingImages = 0;
  private isStopped = false;
  private isWarm = false;
  private readonly blendingLayers = new WeakSet<object>();

  constructor(
    readonly painter: Painter,
    private readonly images: ImageStore,
    private readonly listener: TileSchedulerListener,
  ) {
    this.gapWatcher = new GapWatcher(listener);
    this.tileContext = {
      tasks: this.tasks,
      createPass: (signal, kind) => this.createPass(signal, kind),
      finishPass: (pass, invalidate, error) => this.finishPass(pass, invalidate, error),
      isAnimated: (layer) => this.isAnimated(layer),
      isChanging: (layer) => this.rounds.isChanging(layer),
      noteBlending: ({ lineage }) => this.blendingLayers.add(lineage),
      warn: listener.onWarning,
      wake: () => this.wake(),
    };
    this.labels = new LabelKeeper(this.tileContext);
    this.grids = new GridStack(this.labels.floaterMaker, (tile) => this.freeTile(tile));
  }

  /** Whether everything in view is built as it should be, at the time that is shown. */
  get isComplete(): boolean {
    return (
      this.state?.isSettled === true &&
      this.isAllBuilt &&
      this.labels.isAtRest &&
      this.gapWatcher.isIdle &&
      this.passesAwaitingImages === 0
    );
  }

  /** Whether the view is at rest and has a whole picture, though that may be a little behind. */
  get hasWholePicture(): boolean {
    const hasLabels = this.grids.current.labels.shown !== undefined;
    return this.state?.isSettled === true && this.isViewCovered && hasLabels;
  }

  /** How many scenes it has begun to build. */
  get sceneCount(): number {
    return this.rounds.sceneCount;
  }

  /** Whether the next frame will differ from the last, even if nothing else changes. */
  get isFading(): boolean {
    return this.labels.isFading;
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
    const earlier = this.state;
    this.state = state;
    this.rounds.newest.scene = state.scene;

    const needsNewGrid = this.needsNewGrid(state);
    if (needsNewGrid) this.startGrid(view, engine);
    if (isSettled) this.grids.current.alignTo(view);
    if (isSettled) this.gapWatcher.check(state.scene, view);
    else this.gapWatcher.cancel();
    if (!needsNewGrid && earlier && showTheSame(earlier, state)) return;

    const wereVisible = this.visibleTiles;
    this.visibleTiles = this.grids.current.requestTiles(view, (tile) => this.freeTile(tile));
    for (const tile of wereVisible) {
      if (!this.visibleTiles.includes(tile)) tile.cancelLoading();
    }
    const jobTile = this.job?.tile;
    if (jobTile && !this.visibleTiles.includes(jobTile)) this.dropJob();
    this.wake();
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
    if (this.isViewCovered) this.grids.freeEarlier();

    const tilesByBand = this.grids.placeTiles(view, this.shownTimeMs);
    const bandCount = Math.max(tilesByBand.length, this.bands.length);
    const bands = Array.from({ length: bandCount }, (_, index) => ({
      tiles: tilesByBand[index] ?? [],
      sprites: this.labels.placeSprites(this.bands[index]?.layers ?? [], view),
    }));

    const size = { width: engine.sizing.deviceWidth, height: engine.sizing.deviceHeight };
    this.painter.drawFrame({ bands, background: scene.background, size, sinceLastFrameMs });
  }

  shownLabels(view: View, scene: Scene): ShownLabels {
    const { labels, baseView } = this.grids.current;
    const toLabels = baseView.transform.after(view.transform.inverse());
    return { placed: labels.shownFor(scene.layers), toLabels };
  }

  /** Starts a draw pass at the time in hand. Its queries are cancelled when the signal aborts. */
  createPass(signal: AbortSignal, kind: WorkKind): DrawPass {
    const fail = (error: unknown): undefined => {
      if (!signal.aborted) this.listener.onError(error);
    };
    return new DrawPass(this.grids.current.engine, this.images, {
      signal,
      fail,
      takeTurn: () => this.tasks.takeTurn(kind),
      assumesPureLayers: true,
      timeMs: this.rounds.inHand.timeMs,
    });
  }

  /** Stops building, for good. */
  stop(): void {
    this.isStopped = true;
    this.tasks.stop();
    this.rounds.stop();
    this.labels.stop();
    this.gapWatcher.cancel();
  }

  destroy(): void {
    this.stop();
    this.grids.freeAll();
    this.painter.destroy();
  }

  private get isViewCovered(): boolean {
    return this.visibleTiles.every((tile) => tile.isCovered);
  }

  private isAnimated(layer: Layer): boolean {
    const { engine, baseView } = this.grids.current;
    return engine.caches.animatedLayers.has(layer.lineage) && layer.showsAt(baseView.zoom);
  }

  private needsNewGrid({ view, engine, isSettled }: FrameState): boolean {
    if (this.grids.isEmpty) return true;

    const grid = this.grids.current;
    const { projection, pixelRatio } = grid.baseView;
    if (pixelRatio !== view.pixelRatio) return true;
    if (projection !== view.projection) {
      // A globe that keeps turning is drawn to the end, and then again as it is by that time.
      return isSettled || this.isViewCovered || !isSameGlobe(projection, view.projection);
    }
    if (isSettled) return grid.engine !== engine || !grid.matchesScaleAndBearing(view);

    const outputs = this.visibleTiles.flatMap(({ build }) => (build ? outputsOf(build) : []));
    const isRedrawn = this.isViewCovered && this.painter.canRedrawEachFrame(outputs);
    return grid.driftOf(view) > (isRedrawn ? MAX_DRIFT.redrawn : MAX_DRIFT.stretched);
  }

  private startGrid(view: View, engine: AnyEngine): void {
    const old = this.grids.isEmpty ? undefined : this.grids.current.baseView;
    const isSameMap =
      old?.projection === view.projection || (old && isSameGlobe(old.projection, view.projection));
    if (!isSameMap || old?.pixelRatio !== view.pixelRatio) this.labels.clear();

    this.restartRound();
    this.grids.push(view, engine);
  }

  /** Gives up any round that is open, and takes the newest scene at the time that is on screen. */
  private restartRound(): void {
    if (this.job?.tile) this.dropJob();
    const tiles = this.grids.isEmpty ? [] : this.grids.current.tiles.values();
    for (const tile of tiles) {
      this.freeHeldBuild(tile);
    }
    this.beginRound(this.shownTimeMs);
  }

  private beginRound(timeMs: number): void {
    this.rounds.begin(timeMs);
    this.wake();
  }

  /** Has the next job looked for, and done. */
  private wake(): void {
    this.isAllBuilt = false;
    if (this.isWorking) return;
    this.isWorking = true;
    void this.work();
  }

  private async work(): Promise<void> {
    do {
      if (this.job?.waitsFor) await this.job.waitsFor;
      await this.tasks.takeTurn('building');
    } while (this.step());
    this.isWorking = false;
  }

  /** Does one step of the current job or the next, and returns whether there may be more to do. */
  private step(): boolean {
    try {
      this.job ??= this.findJob();
      if (!this.job) return false;
      const { job } = this;
      const { done, value } = job.work.next();
      job.waitsFor = value;
      if (done) this.job = undefined;
      return true;
    } catch (error) {
      this.job = undefined;
      this.listener.onError(error);
      return false;
    }
  }

  private dropJob(): void {
    this.job?.work.return();
    this.job = undefined;
  }

  /** Goes on with the round in hand, or if nothing can be done for that, with the next. */
  private findJob(): Job | undefined {
    const { rounds } = this;
    for (;;) {
      const layer = this.findUnpreparedLayer();
      if (layer) return { work: this.prepare(layer) };

      const contents = this.requestContents();
      const hasLabels = this.requestLabels();
      const job = this.findTileJob(contents) ?? this.findWarmUpJob();
      if (job) return job;

      const loadingTiles = this.visibleTiles.filter((tile) => !isLoaded(contents.get(tile)!));
      if (rounds.isOpen) this.endRoundIfDone(loadingTiles, hasLabels);
      if (rounds.isOverdue) {
        this.restartRound();
      } else if (!rounds.isOpen && rounds.hasNewerScene) {
        this.beginRound(this.canTakeNewestTime ? rounds.newest.timeMs : this.shownTimeMs);
      } else {
        this.noteAllBuilt(!rounds.isOpen && hasLabels && loadingTiles.length === 0);
        return undefined;
      }
    }
  }

  /** The listener has to hear that a wait is over, even if it ended with nothing to build. */
  private noteAllBuilt(isAllBuilt: boolean): void {
    this.isAllBuilt = isAllBuilt;
    if (isAllBuilt) this.listener.onChange();
  }

  /** Puts the builds that were held back on screen, all in the same frame. */
  private endRoundIfDone(loadingTiles: readonly Tile[], hasLabels: boolean): void {
    const { rounds } = this;
    // A tile that is still blank does not hold a round up, since it may be waiting for a server.
    const isDone = loadingTiles.every((tile) => !tile.isCovered);
    // Only labels that move with the time have to be shown in step with their features.
    const waitsForLabels = !hasLabels && this.labels.hasAnimatedLabels;
    const isOfShownTime = rounds.inHand.timeMs === this.shownTimeMs;
    if (isDone && (isOfShownTime || !waitsForLabels)) rounds.finish();
    else if (!rounds.isLate || !isOfShownTime) return;

    const held = [...this.grids.current.tiles.values()].filter((tile) => tile.heldBuild);
    held.forEach((tile) => this.showHeldBuild(tile));
    this.showLabels();
    if (held.length > 0) this.listener.onChange();
  }

  private findUnpreparedLayer(): Layer | undefined {
    const { preparedLayers, baseView } = this.grids.current;
    return this.rounds.inHand.scene.layers.find(
      (layer) =>
        layer.source.known.length > 0 && layer.showsAt(baseView.zoom) && !preparedLayers.has(layer),
    );
  }

  /** Does in steps what the first tile to ask for a layer's features would do at once. */
  private *prepare(layer: Layer): Work {
    const { preparedLayers, baseView } = this.grids.current;
    preparedLayers.add(layer);
    yield* layer.source.prepare();

    const pass = this.createPass(new AbortController().signal, 'loading');
    try {
      yield* prepareLayerReach(pass, layer, baseView);
    } catch {
      // Each tile runs into the same error, and reports it.
    }
    pass.warnings.messages().forEach(this.listener.onWarning);
  }

  /** What to build each tile in view from. Asking also starts to load that. */
  private requestContents(): Map<Tile, BandContents> {
    const { inHand } = this.rounds;
    const { labels, baseView, engine, shift, tileSize: size } = this.grids.current;
    const { zoom, pixelRatio } = baseView;
    const { blendingLayers } = this;
    this.bands = cutIntoBands(inHand.scene.layers, { engine, zoom, blendingLayers });

    const requestBand = (tile: Tile, band: Band, index: number): TileContent | undefined => {
      const layers = tile.requestBand(band, inHand, labels, this.tileContext);
      if (!layers) return undefined;

      const isLive = (layer: Layer): boolean =>
        this.isAnimated(layer) || this.rounds.isChanging(layer);
      const firstLiveIndex = layers.findIndex(({ layer }) => isLive(layer));
      const baseCount = firstLiveIndex < 0 ? undefined : firstLiveIndex;
      const background = index === 0 ? inHand.scene.background : undefined;
      return { size, layers, baseCount, isLive, background, pixelRatio, shift };
    };
    return new Map(
      this.visibleTiles.map((tile) => [
        tile,
        this.bands.map((band, index) => requestBand(tile, band, index)),
      ]),
    );
  }

  /** Whether the labels in view are placed. Asking also starts to place them. */
  private requestLabels(): boolean {
    const { visibleTiles, bands, grids, rounds } = this;
    const { view } = this.state!;
    const scene = { grid: grids.current, view, visibleTiles, bands, moment: rounds.inHand };
    const arePlaced = this.labels.request(scene);
    this.showLabels();
    return arePlaced;
  }

  private showLabels(): void {
    const { view, fades } = this.state!;
    const isOnOldGlobe = this.grids.hasOtherProjection && !this.isViewCovered;
    if (isOnOldGlobe) return;

    const options = { timeMs: this.shownTimeMs, fades: fades && !view.projection.facing };
    if (this.labels.show(this.grids.current, view, options)) this.listener.onChange();
  }

  /**
   * In a round, the tiles on screen come first, since none can be shown until all are done. Blank
   * tiles wait for that only if the round is of a change.
   */
  private findTileJob(contents: ReadonlyMap<Tile, BandContents>): Job | undefined {
    const stale = this.visibleTiles.filter(
      (tile) =>
        !isBuiltFrom(tile.latestBuild, contents.get(tile)!) || this.showsOldTime(tile, contents),
    );
    const preferred = stale.find((tile) => tile.isCovered === this.rounds.isOpen);
    const tile = preferred ?? stale[0];
    return tile && { tile, work: this.buildTile(tile, contents.get(tile)!) };
  }

  private findWarmUpJob(): Job | undefined {
    const { layers } = this.rounds.inHand.scene;
    // Only the layers of a MapLibre style have an origin.
    if (this.isWarm || !layers.some(({ options }) => options.origin)) return undefined;

    this.isWarm = true;
    const work = this.painter.warmUp?.(this.grids.current.tileSize);
    return work && { work };
  }

  private showsOldTime(tile: Tile, contents: ReadonlyMap<Tile, BandContents>): boolean {
    const timeMs = tile.latestBuild?.timeMs;
    const isOld = timeMs !== undefined && timeMs !== this.rounds.inHand.timeMs;
    return isOld && isLoaded(contents.get(tile)!);
  }

  private *buildTile(tile: Tile, contents: BandContents): WaitingWork {
    const { timeMs } = this.rounds.inHand;
    const bands = yield* buildBands(this.painter, contents, tile.latestBuild);
    const layers = bands.flatMap((band) => band?.content.layers ?? []);
    const isMoving = layers.some(({ layer }) => this.isAnimated(layer));

    this.freeHeldBuild(tile);
    const isWhole = bands.every((band) => band !== undefined);
    tile.heldBuild = { bands, isWhole, timeMs: isMoving ? timeMs : undefined };

    const isHeld = timeMs !== this.shownTimeMs || (this.rounds.isOpen && tile.isCovered);
    if (isHeld) return;
    this.showHeldBuild(tile);
    this.listener.onChange();
  }

  private showHeldBuild(tile: Tile): void {
    if (tile.build) freeBands(tile.build.bands);
    tile.build = tile.heldBuild;
    tile.heldBuild = undefined;
  }

  private freeHeldBuild(tile: Tile): void {
    if (tile.heldBuild) freeBands(tile.heldBuild.bands);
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
      this.wake();
    });
  }

  private freeTile(tile: Tile): void {
    if (this.job?.tile === tile) this.dropJob();
    this.freeHeldBuild(tile);
    if (tile.build) freeBands(tile.build.bands);
    tile.build = undefined;
    tile.cancelLoading();
  }
}

function isLoaded(contents: BandContents): boolean {
  return contents.every((content) => content !== undefined);
}

function showTheSame(a: FrameState, b: FrameState): boolean {
  const isSameMap = a.scene === b.scene && a.engine === b.engine && a.isSettled === b.isSettled;
  return isSameMap && showSamePlace(a.view, b.view);
}
