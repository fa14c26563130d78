import type { Layer } from '../../engine/layer.js';
import type { PlacedLabels } from '../../engine/stages/find-candidates.js';
import { QuickLabels } from '../../engine/stages/place-labels-quickly.js';
import { type Box, boxAround, boxesMeet, cornersOf, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import { haveSameItems } from '../same-items.js';
import type { Work } from './painter.js';
import type { TileContext } from './tile-context.js';
import { runInSlices } from './time-slicer.js';

/** After so many regions all labels are placed afresh, so that a long pan does not pile them up. */
const MAX_REGIONS = 24;
/** Labels this far outside a tile are built into it, since they reach in as a zoom shrinks it. */
const TILE_MARGIN_PX = 48;

/**
 * The labels of one tile grid, in the CSS pixels of its base view. They are placed a region at a
 * time. Labels that are already placed stay put, so they don't flicker while panning.
 */
export class GridLabels {
  /** The engine's label placement, which remembers the room that is taken. */
  private placement: QuickLabels | undefined;
  placed = new Map<Layer, PlacedLabel[]>();
  private layers: readonly Layer[] = [];
  /** The regions in which the labels of `layers` are placed. */
  private regions: Box[] = [];
  /** Cancels the placement that is running, if there is one. */
  private running: AbortController | undefined;

  constructor(private readonly baseView: View) {}

  /**
   * Starts to place the layers' labels in those tiles that lack them. Returns true if there is
   * nothing left to place or to wait for.
   */
  ensurePlaced(layers: readonly Layer[], tiles: readonly Box[], context: TileContext): boolean {
    if (!haveSameItems(layers, this.layers) || this.regions.length > MAX_REGIONS) {
      this.reset(layers);
    }
    if (layers.length === 0) return true;
    if (this.running) return false;

    const missing = tiles.filter((tile) => !this.regions.some((region) => encloses(region, tile)));
    if (missing.length === 0) return true;

    void this.placeRegion(boxAround(missing.flatMap(cornersOf)), context);
    return false;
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

  private reset(layers: readonly Layer[]): void {
    this.cancel();
    this.layers = layers;
    this.regions = [];
    this.placement = undefined;
    this.placed = new Map();
  }

  private async placeRegion(region: Box, context: TileContext): Promise<void> {
    this.running = new AbortController();
    const { signal } = this.running;
    const pass = context.createPass(signal, { wantsAllProperties: true });
    this.placement ??= new QuickLabels(this.baseView);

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
