import { DrawPass } from '../../engine/draw-pass.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { isKnownToHaveLabels } from '../../engine/stages/labelled-layers.js';
import type { View } from '../../geometry/view.js';
import type { ShownLabels } from '../../surfaces/hit/pick.js';
import type { Painter, PlacedTile, TileLayer, Work } from './painter.js';
import { Slices } from './slices.js';
import type { Tile, TileContext } from './tile.js';
import { TileGrid } from './tile-grid.js';

/** While the view moves, a new grid is begun when it has drifted this far: sooner if the painter can keep up. */
const DRIFT = { live: 0.75, stretched: 2 };
const MAX_GRIDS = 3;

export interface Shot {
  readonly engine: AnyEngine;
  readonly scene: Scene;
  readonly view: View;
  /** Whether the view has come to rest. */
  readonly isSettled: boolean;
}

export interface StageListener {
  /** There is something new to draw, or nothing more to wait for. */
  changed(): void;
  readonly warning: (message: string) => void;
  error(error: unknown): void;
}

/** Keeps tiles built for the view. Those of an earlier zoom stay underneath until the new ones cover them. */
export class Stage {
  /** The last is the one that is being built. */
  private grids: TileGrid[] = [];
  private shot: Shot | undefined;
  private wanted: Tile[] = [];
  private job: { readonly tile?: Tile; readonly work: Work } | undefined;
  private imageWaits = 0;
  /** Whether there was nothing to do but wait for something to load. */
  private isWaiting = false;
  private readonly prepared = new WeakSet<object>();
  private readonly slices = new Slices(() => this.step());
  private readonly context: TileContext;

  constructor(
    readonly painter: Painter,
    images: ImageStore,
    private readonly listener: StageListener,
  ) {
    this.context = {
      drawing: (signal, options) =>
        new DrawPass(this.grid.engine, images, {
          ...options,
          signal,
          fail: (error) => void (signal?.aborted || listener.error(error)),
        }),
      warn: listener.warning,
      wake: () => this.slices.wake(),
      report: (drawing, again, error) => {
        if (error !== undefined) listener.error(error);
        for (const warning of drawing.warnings.messages()) listener.warning(warning);
        if (drawing.missedImages === 0) return;
        this.imageWaits++;
        void images.settled().then(() => {
          this.imageWaits--;
          again();
          this.slices.wake();
          listener.changed();
        });
      },
    };
  }

  /** Whether all in view is built as it should finally be. */
  get isComplete(): boolean {
    return (
      this.shot?.isSettled === true &&
      !this.job &&
      this.imageWaits === 0 &&
      !this.unprepared &&
      this.wanted.every((tile) => this.isFresh(tile))
    );
  }

  show(shot: Shot): void {
    const { view, engine, isSettled } = shot;
    this.shot = shot;
    if (this.needsNewGrid(shot)) {
      const [built, unbuilt] = [true, false].map((is) =>
        this.grids.filter(
          ({ tiles, base }) =>
            is ===
            (base.projection === view.projection && [...tiles.values()].some((tile) => tile.built)),
        ),
      );
      for (const grid of [...unbuilt, ...built.splice(1, built.length + 1 - MAX_GRIDS)])
        this.dropGrid(grid);
      this.grids = [...built, new TileGrid(view, engine)];
    }
    if (isSettled) this.grid.alignTo(view);
    this.wanted = this.grid.wanted(view, (tile) => this.drop(tile));
    if (this.job?.tile && !this.wanted.includes(this.job.tile)) this.job = undefined;
    this.slices.wake();
  }

  shownLabels(view: View): ShownLabels {
    return {
      placed: this.grid.labels.placed,
      toLabels: this.grid.base.transform.after(view.transform.inverse()),
    };
  }

  draw(sinceLastMs?: number): void {
    const { view, scene, engine } = this.shot!;
    if (this.wanted.every((tile) => tile.built))
      for (const grid of this.grids.splice(0, this.grids.length - 1)) this.dropGrid(grid);
    const placed: PlacedTile<unknown>[] = [];
    for (const grid of this.grids) {
      for (const tile of grid.tiles.values()) {
        const box = tile.built && grid.shownBox(tile, view);
        if (box && (grid === this.grid || !this.grid.covers(view, box)))
          placed.push({ tile: tile.built!.tile, toScreen: grid.placing(tile, view) });
      }
    }
    this.painter.drawFrame(
      placed,
      scene.background,
      { width: engine.sizing.deviceWidth, height: engine.sizing.deviceHeight },
      sinceLastMs,
    );
  }

  /** Stops building, for good. */
  pause(): void {
    this.slices.stop();
  }

  destroy(): void {
    this.pause();
    for (const grid of this.grids.splice(0)) this.dropGrid(grid);
    this.painter.destroy();
  }

  private get grid(): TileGrid {
    return this.grids[this.grids.length - 1];
  }

  private get unprepared(): Scene['layers'][number]['source'] | undefined {
    return this.shot!.scene.layers.find(({ source }) => !this.prepared.has(source))?.source;
  }

  private needsNewGrid({ view, engine, isSettled }: Shot): boolean {
    const grid = this.grid as TileGrid | undefined;
    if (grid?.base.projection !== view.projection || grid.base.pixelRatio !== view.pixelRatio)
      return true;
    if (isSettled) return grid.engine !== engine || !grid.suits(view);
    const built = this.wanted.flatMap((tile) => (tile.built ? [tile.built.tile] : []));
    const isLive = built.length === this.wanted.length && this.painter.keepsUpWith(built);
    return grid.driftOf(view) > (isLive ? DRIFT.live : DRIFT.stretched);
  }

  /** A tile's layers, once they have loaded and the labels of all that is wanted are placed. */
  private layersOf(tile: Tile): TileLayer[] | undefined {
    const { scene } = this.shot!;
    const { labels, base } = this.grid;
    const labelled = scene.layers.filter(
      (layer) => layer.showsAt(base.zoom) && isKnownToHaveLabels(this.grid.engine, layer),
    );
    return tile.layersOf(
      scene,
      labels.covers(
        labelled,
        this.wanted.map(({ box }) => box),
        this.context,
      )
        ? labels
        : undefined,
      this.context,
    );
  }

  private isFresh(tile: Tile): boolean {
    const { scene } = this.shot!;
    const { built } = tile;
    const layers = this.layersOf(tile);
    if (
      !built ||
      built.shift !== this.grid.shift ||
      built.scene.background !== scene.background ||
      built.layers.length !== layers?.length
    )
      return false;
    return layers.every((layer, i) => layer === built.layers[i]);
  }

  private step(): boolean {
    try {
      this.job ??= this.nextJob();
      if (!this.job && this.isWaiting && this.isComplete) this.listener.changed();
      this.isWaiting = !this.job && !this.isComplete;
      if (!this.job) return false;
      if (!this.job.work.next().done) return true;
    } catch (error) {
      this.job = undefined;
      this.listener.error(error);
      return false;
    }
    this.job = undefined;
    this.listener.changed();
    return true;
  }

  /** Sources are indexed first. Then comes the tile that has waited longest, so that a scene that keeps changing starves none. */
  private nextJob(): Stage['job'] {
    const source = this.unprepared;
    if (source) {
      this.prepared.add(source);
      return { work: source.prepare() };
    }
    const { scene } = this.shot!;
    for (const tile of this.wanted.toSorted((a, b) => (a.built?.at ?? 0) - (b.built?.at ?? 0))) {
      const layers = !this.isFresh(tile) && this.layersOf(tile);
      if (layers) return { tile, work: this.build(tile, layers, scene) };
    }
    return undefined;
  }

  private *build(tile: Tile, layers: TileLayer[], scene: Scene): Work {
    const { shift, base } = this.grid;
    const made = yield* this.painter.build(
      { layers, background: scene.background, pixelRatio: base.pixelRatio, shift },
      tile.built?.tile,
    );
    tile.built = { tile: made, layers, scene, shift, at: performance.now() };
  }

  private drop(tile: Tile): void {
    if (this.job?.tile === tile) this.job = undefined;
    if (tile.built) this.painter.free(tile.built.tile);
    tile.built = undefined;
    tile.abandon();
  }

  private dropGrid(grid: TileGrid): void {
    grid.labels.stop();
    for (const tile of grid.tiles.values()) this.drop(tile);
  }
}
