import type { Layer } from '../../engine/layer.js';
import { isKnownToHaveLabels } from '../../engine/stages/labelled-layers.js';
import type { View } from '../../geometry/view.js';
import type { Band } from '../painting/bands.js';
import type { PlacedSprite } from '../painting/painter.js';
import type { Moment } from '../painting/rounds.js';
import type { Tile } from '../painting/tile.js';
import type { TileContext } from '../painting/tile-context.js';
import type { TileGrid } from '../painting/tile-grid.js';
import { FloaterMaker } from './floater-maker.js';
import { FloatingLabels } from './floating-labels.js';
import type { PlacementResult } from './grid-labels.js';

/** Labels are in a hurry if their layers change twice within this time, and for this long after. */
const HURRY_MS = 400;

/** What labels are needed for. */
export interface LabelScene {
  readonly grid: TileGrid;
  readonly view: View;
  readonly visibleTiles: readonly Tile[];
  readonly bands: readonly Band[];
  readonly moment: Moment;
}

/** Keeps the labels in view placed, and knows which of them float on screen. */
export class LabelKeeper {
  readonly floaterMaker = new FloaterMaker();
  private readonly floating = new FloatingLabels();
  private shown: PlacementResult | undefined;
  private lastLayers: readonly Layer[] = [];
  private lastTimeMs = 0;
  private lastChangeMs = -Infinity;
  /** It runs while the labels are in a hurry. */
  private hurryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly context: TileContext) {}

  /** Whether the labels on screen are as they will stay. */
  get isAtRest(): boolean {
    const willBeRefined = this.shown?.isRough === true && !this.hasAnimatedLabels;
    return !willBeRefined && !this.isFading;
  }

  get isFading(): boolean {
    return this.floating.isFadingAt(performance.now());
  }

  get hasAnimatedLabels(): boolean {
    return this.lastLayers.some((layer) => this.context.isAnimated(layer));
  }

  /** Whether all the labels in view are placed. Asking also starts to place them. */
  request({ grid, view, visibleTiles, bands, moment }: LabelScene): boolean {
    const { engine, baseView, labels } = grid;
    const layers = moment.scene.layers.filter(
      (layer) => layer.showsAt(baseView.zoom) && isKnownToHaveLabels(engine, layer),
    );
    this.noteChange(layers, moment.timeMs);

    const floatingLayers = bands.flatMap((band) => [...band.floating]);
    const floating = new Set(floatingLayers.map(({ lineage }) => lineage));
    // Labels that are built into a tile are needed for all of it, and the others only in view.
    const allFloat = layers.every(({ lineage }) => floating.has(lineage));
    const boxes = allFloat ? grid.blocksIn(view) : visibleTiles.map(({ box }) => box);

    const isHurried = this.hurryTimer !== undefined;
    const request = { layers, floating, boxes, timeMs: moment.timeMs, isHurried };
    return labels.ensurePlaced(request, this.context);
  }

  /**
   * Puts the latest labels on screen, if they are of that time. Returns whether that is a change.
   */
  show(grid: TileGrid, view: View, options: { timeMs: number; fades: boolean }): boolean {
    const { latest } = grid.labels;
    if (!latest || latest === this.shown) return false;
    if (this.hasAnimatedLabels && latest.request.timeMs !== options.timeMs) return false;

    this.shown = latest;
    grid.labels.shown = latest;
    const fades = options.fades && !latest.request.isHurried;
    this.floating.show(latest.floaters, view, { fades });
    return true;
  }

  /** Where the floating labels of some layers go in a frame. */
  placeSprites(layers: readonly Layer[], view: View): PlacedSprite[] {
    return this.floating.place(layers, view, performance.now());
  }

  /** Takes all floating labels off the screen. */
  clear(): void {
    this.shown = undefined;
    this.floating.clear();
  }

  stop(): void {
    clearTimeout(this.hurryTimer);
  }

  private noteChange(layers: readonly Layer[], timeMs: number): void {
    const hasNewVersion = layers.some(
      (layer) => this.context.isChanging(layer) && !this.lastLayers.includes(layer),
    );
    const hasNewTime = timeMs !== this.lastTimeMs && this.hasAnimatedLabels;
    this.lastLayers = layers;
    this.lastTimeMs = timeMs;
    if (!hasNewVersion && !hasNewTime) return;

    const nowMs = performance.now();
    const isSoonAfterLast = nowMs - this.lastChangeMs < HURRY_MS;
    this.lastChangeMs = nowMs;
    if (!isSoonAfterLast) return;

    clearTimeout(this.hurryTimer);
    this.hurryTimer = setTimeout(() => {
      this.hurryTimer = undefined;
      this.context.wake();
    }, HURRY_MS);
  }
}
