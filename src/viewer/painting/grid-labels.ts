import { MapLabels } from '../../engine/stages/place-labels.js';
import type { Layer } from '../../engine/layer.js';
import { type Box, boxAround, boxesMeet, cornersOf, grownBox } from '../../geometry/pixel.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { View } from '../../geometry/view.js';
import { Slices } from './slices.js';
import type { TileContext } from './tile.js';

/** After so many regions, the labels are placed afresh, so that a long pan does not gather them without end. */
const MAX_REGIONS = 24;
/** Labels this far outside a tile are built into it, since they reach in once it shrinks in a zoom. */
const TILE_MARGIN_PX = 48;

/**
 * The labels of one grid, in the pixels of the view that it began with. They are placed a region at a time, and
 * a label that has been placed stays as it is, so none flickers in a pan.
 */
export class GridLabels {
  labelling: MapLabels | undefined;
  placed = new Map<Layer, PlacedLabel[]>();
  private layers: readonly Layer[] = [];
  private regions: Box[] = [];
  private busy: AbortController | undefined;

  constructor(
    private readonly base: View,
    private readonly engine: AnyEngine,
  ) {}

  /** Whether the labels of these layers are placed all over some tiles. If not, it sets about that. */
  covers(layers: readonly Layer[], tiles: readonly Box[], context: TileContext): boolean {
    const isSame =
      layers.length === this.layers.length && layers.every((layer, i) => layer === this.layers[i]);
    if (!isSame || this.regions.length > MAX_REGIONS) {
      this.stop();
      [this.layers, this.regions, this.labelling, this.placed] = [
        layers,
        [],
        undefined,
        new Map<Layer, PlacedLabel[]>(),
      ];
    }
    const open = tiles.filter(
      (tile) =>
        !this.regions.some(
          (region) =>
            region.left <= tile.left &&
            region.top <= tile.top &&
            region.right >= tile.right &&
            region.bottom >= tile.bottom,
        ),
    );
    if (layers.length === 0 || (open.length === 0 && !this.busy)) return true;
    if (!this.busy) void this.place(boxAround(open.flatMap(cornersOf)), context);
    return false;
  }

  /** A layer's labels that may show in a tile. */
  in(layer: Layer, tile: Box): PlacedLabel[] {
    const near = grownBox(tile, TILE_MARGIN_PX);
    return (this.placed.get(layer) ?? []).filter(
      ({ icon, text }) =>
        (icon && boxesMeet(icon.box, near)) || (text && boxesMeet(text.box, near)),
    );
  }

  stop(): void {
    this.busy?.abort();
    this.busy = undefined;
  }

  private async place(region: Box, context: TileContext): Promise<void> {
    const busy = (this.busy = new AbortController());
    const drawing = context.drawing(busy.signal, { wantsAllProperties: true });
    const labelling = (this.labelling ??= new MapLabels(this.engine, this.base, context.warn));
    const { placed } = this;
    let failure: unknown;
    try {
      const found = await labelling.placeQuickly(region, {
        pass: drawing,
        layers: this.layers,
        marginPx: TILE_MARGIN_PX,
        run: (work) => (busy.signal.throwIfAborted(), Slices.finish(work)),
      });
      for (const [layer, labels] of found)
        placed.set(layer, [...new Set([...(placed.get(layer) ?? []), ...labels])]);
    } catch (error) {
      failure = error;
    }
    if (busy.signal.aborted) return;
    this.busy = undefined;
    this.regions.push(region);
    context.report(drawing, () => (this.layers = []), failure);
    context.wake();
  }
}
