import type { Layer } from '../../engine/layer.js';
import type { PlacedLabels } from '../../engine/stages/find-candidates.js';
import { QuickLabels } from '../../engine/stages/place-labels-quickly.js';
import { type Box, boxAround, boxesMeet, cornersOf, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import { haveSameItems } from '../same-items.js';
import { MovingLabels } from './moving-labels.js';
import type { Work } from './painter.js';
import type { TileContext } from './tile-context.js';
import { runInSlices } from './time-slicer.js';

/** After so many regions all labels are placed afresh, so that a long pan does not pile them up. */
const MAX_REGIONS = 24;
/** Labels this far outside a tile are built into it, since they reach in as a zoom shrinks it. */
const TILE_MARGIN_PX = 48;

/** The labels that a frame needs. */
export interface LabelRequest {
  /** The layers that have labels. */
  readonly layers: readonly Layer[];
  /** The tiles that are in view. */
  readonly tiles: readonly Box[];
  readonly timeMs: number;
}

/**
 * The labels of one tile grid, in the CSS pixels of its base view. They are placed a region at a
 * time. Labels that are already placed stay put, so they don't flicker while panning. But if an
 * animated layer has labels, all that are in view compete for room again at each time.
 */
export class GridLabels {
  /** The labels that are on screen. They lag behind `placed` until tiles are built with those. */
  shown: PlacedLabels = new Map();
  private placed = new Map<Layer, PlacedLabel[]>();
  private placement: QuickLabels | MovingLabels | undefined;
  private layers: readonly Layer[] = [];
  /** Those of `layers` that are animated. */
  private movingLayers: readonly Layer[] = [];
  private timeMs = 0;
  /** The regions in which the labels of `layers` are placed. */
  private regions: Box[] = [];
  /** All the regions that the placement has worked on, and so holds the candidates of. */
  private visitedRegions: Box[] = [];
  /** Cancels the placement that is running, if there is one. */
  private running: AbortController | undefined;

  constructor(private readonly baseView: View) {}

  /**
   * Starts to place the layers' labels in those tiles that lack them. Returns true if there is
   * nothing left to place or to wait for.
   */
  ensurePlaced({ layers, tiles, timeMs }: LabelRequest, context: TileContext): boolean {
    const movingLayers = layers.filter((layer) => context.isAnimated(layer));
    const hasSameLayers =
      haveSameItems(layers, this.layers) && haveSameItems(movingLayers, this.movingLayers);
    if (!hasSameLayers || this.visitedRegions.length > MAX_REGIONS) {
      this.reset(layers, movingLayers);
    }
    if (layers.length === 0) return true;

    const isMoving = movingLayers.length > 0;
    if (isMoving && timeMs !== this.timeMs) this.forgetPlaced();
    this.timeMs = timeMs;
    if (this.running) return false;

    const missing = tiles.filter((tile) => !this.arePlacedIn(tile));
    if (missing.length === 0) return true;

    if (isMoving) this.forgetPlaced();
    const wanted = isMoving ? tiles : missing;
    void this.placeRegion(boxAround(wanted.flatMap(cornersOf)), context);
    return false;
  }

  /** Whether a tile has its labels, even if others that are in view are still waiting. */
  arePlacedIn(tile: Box): boolean {
    return this.regions.some((region) => encloses(region, tile));
  }

  /** Notes that the labels which are placed have reached the screen. */
  markAsShown(): void {
    if (this.regions.length > 0 || this.layers.length === 0) this.shown = this.placed;
  }

  /** A layer's labels that may show in a tile. */
  labelsNear(layer: Layer, tile: Box): PlacedLabel[] {
    const near = growBox(tile, TILE_MARGIN_PX);
    const labels = this.placed.get(layer) ?? [];
    return labels.filter(
      ({ icon, text }) =>
        (icon && boxesMeet(icon.box, near)) || (text && boxesMeet(text.box, near)),
    );
  }

  /** Cancels the placement that is running. */
  cancel(): void {
    this.running?.abort();
    this.running = undefined;
  }

  private reset(layers: readonly Layer[], movingLayers: readonly Layer[]): void {
    this.forgetPlaced();
    this.layers = layers;
    this.movingLayers = movingLayers;
    this.visitedRegions = [];
    this.placement = undefined;
  }

  private forgetPlaced(): void {
    this.cancel();
    this.regions = [];
    this.placed = new Map();
  }

  private createPlacement(): QuickLabels | MovingLabels {
    const { baseView, movingLayers } = this;
    if (movingLayers.length === 0) return new QuickLabels(baseView);
    return new MovingLabels(baseView, movingLayers);
  }

  private async placeRegion(region: Box, context: TileContext): Promise<void> {
    this.running = new AbortController();
    const { signal } = this.running;
    const pass = context.createPass(signal, { wantsAllProperties: true });
    this.placement ??= this.createPlacement();

    // A reset may replace `this.placed` in the meantime, and the new map must not get these labels.
    const { placed, layers } = this;
    const run = <T>(work: Work<T>): Promise<T> => {
      signal.throwIfAborted();
      return runInSlices(work);
    };
    let failure: unknown;
    try {
      const options = { pass, layers, marginPx: TILE_MARGIN_PX, run };
      const found = await this.placement.place(region, options);
      addLabels(placed, found);
    } catch (error) {
      failure = error;
    }
    if (signal.aborted) return;

    this.running = undefined;
    this.regions.push(region);
    const isNew = !this.visitedRegions.some((visited) => encloses(visited, region));
    if (isNew) this.visitedRegions.push(region);
    context.finishPass(pass, () => this.invalidate(), failure);
    context.wake();
  }

  /** Forgets the layers, so that the next call to `ensurePlaced` starts afresh. */
  private invalidate(): void {
    this.layers = [];
  }
}

/** A label near the edge of a region is found again with the next one, and is kept only once. */
function addLabels(placed: Map<Layer, PlacedLabel[]>, found: PlacedLabels): void {
  for (const [layer, labels] of found) {
    const earlier = placed.get(layer) ?? [];
    placed.set(layer, [...new Set([...earlier, ...labels])]);
  }
}

function encloses(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left &&
    outer.top <= inner.top &&
    outer.right >= inner.right &&
    outer.bottom >= inner.bottom
  );
}
