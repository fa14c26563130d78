import type { AnyFeature } from '../../engine/coverage.js';
import type { DrawPass } from '../../engine/draw-pass.js';
import type { Layer } from '../../engine/layer.js';
import { editsBetween, type LayerEdit, touchedFeatures } from '../../engine/layer-edit.js';
import { shiftBatch } from '../../engine/shift-batch.js';
import { findFeatures } from '../../engine/stages/find-features.js';
import { measureLayerReach } from '../../engine/stages/measure-reach.js';
import { paintLayer } from '../../engine/stages/paint-layer.js';
import { growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import { MemorySource } from '../../sources/memory-source.js';
import type { Batch } from '../../sources/source.js';
import type { Drawing, TileLayer, Work } from './painter.js';
import { createUntouchedTest, cutIntoPieces, mayBeCut, type Piece } from './pieces.js';
import type { TileContext } from './tile-context.js';

/** How far beyond a tile features are looked for at most, on top of their own reach. */
export const MAX_MARGIN_PX = 64;
/** After an edit to more features than this, the next is likely to touch every piece too. */
const MAX_SMALL_EDIT = 256;
/** More features than this take long to build again, so they are cut up before their first edit. */
const MAX_FEATURES_UNCUT = 4096;

/** What a layer's features in a tile are found and drawn with. */
export interface LayerSetting {
  /** The view of the tile. */
  readonly view: View;
  /** The time that it is drawn at, which matters only if it is animated. */
  readonly timeMs: number;
  readonly context: TileContext;
  /** Called when what was drawn has to be thrown away, because an image has loaded since. */
  readonly invalidate: () => void;
}

/** One version of one layer, as far as it shows in one tile. */
export class LayerInTile {
  isLoaded = false;
  /** What to paint, once it has loaded. There is nothing if it has no features here. */
  tileLayer: TileLayer | undefined;
  private pieces = new Map<string, Piece & Drawing>();
  private readonly loading = new AbortController();
  private readonly pass: DrawPass;

  constructor(
    readonly layer: Layer,
    readonly setting: LayerSetting,
  ) {
    this.pass = setting.context.createPass(this.loading.signal, 'loading');
  }

  /**
   * Finds the features, and takes over what it can from an earlier version. A layer that fails to
   * load is reported, and counts as empty so that the rest is drawn.
   */
  async load(earlier: LayerInTile | undefined): Promise<void> {
    const { layer, pass } = this;
    const { context, invalidate } = this.setting;
    const { signal } = this.loading;
    const mayShare = earlier?.isLoaded && !context.isAnimated(layer);
    const edits = mayShare ? editsBetween(earlier.layer.edit, layer.edit) : undefined;

    let failure: unknown;
    try {
      if (edits && (await this.isBeyond(edits))) {
        this.tileLayer = earlier!.tileLayer;
        this.pieces = earlier!.pieces;
      } else {
        this.tileLayer = this.createTileLayer(await this.findBatches(), earlier, edits);
      }
    } catch (error) {
      failure = error;
    }

    if (!signal.aborted) context.finishPass(pass, invalidate, failure);
    this.isLoaded = true;
  }

  cancel(): void {
    this.loading.abort();
  }

  /** Whether the features that some edits touch are all too far away to show in the tile. */
  private async isBeyond(edits: readonly LayerEdit[]): Promise<boolean> {
    const touched = touchedFeatures(edits);
    if (!touched || touched.length > MAX_SMALL_EDIT || movedInPlace(edits)) return false;

    // A heatmap spreads its dots beyond their reach.
    if (this.layer.options.heatmap) return false;

    const { marginPx } = measureLayerReach(this.pass, this.layer, this.setting.view);
    const searchPx = marginPx + MAX_MARGIN_PX + 2;
    const batches = await new MemorySource(touched).query(this.setting.view, searchPx);
    return batches.every(({ features }) => features.length === 0);
  }

  /** Finds the features in the tile and a margin around it, placed in the tile's pixels. */
  private async findBatches(): Promise<Batch<AnyFeature>[]> {
    const { view } = this.setting;
    const marginPx = this.measureMarginPx();
    const widerView = view.crop(growBox(view.pixelBox(), marginPx));
    const batches = await findFeatures(this.pass, this.layer, widerView);

    return batches.map((batch) => {
      const shifted = shiftBatch(batch, { x: -marginPx, y: -marginPx });
      return { ...shifted, view: shifted.view.with({ width: view.width, height: view.height }) };
    });
  }

  /**
   * Symbols keep their size while a zoom shrinks the tile, so they reach in from further away. The
   * search allows for their reach once, and this margin allows for it a second time.
   */
  private measureMarginPx(): number {
    if (this.layer.source.reachesOverTiles) return MAX_MARGIN_PX + 1;

    const { measuredPx } = measureLayerReach(this.pass, this.layer, this.setting.view);
    return Math.min(MAX_MARGIN_PX, Math.ceil(measuredPx)) + 1;
  }

  private createTileLayer(
    batches: readonly Batch<AnyFeature>[],
    earlier: LayerInTile | undefined,
    edits: readonly LayerEdit[] | undefined,
  ): TileLayer | undefined {
    if (batches.every(({ features }) => features.length === 0)) return undefined;

    const { layer } = this;
    const whole = { ...this.createDrawing(batches), layer };
    const isSmallEdit = edits && (touchedFeatures(edits)?.length ?? 0) <= MAX_SMALL_EDIT;
    const isLarge = batches.some(({ features }) => features.length > MAX_FEATURES_UNCUT);
    const isWorthCutting = isSmallEdit ?? (isLarge && !earlier);
    if (!isWorthCutting || !mayBeCut(layer, batches)) return whole;

    const isUntouched = createUntouchedTest(edits ?? []);
    let keptCount = 0;
    for (const piece of cutIntoPieces(layer, batches)) {
      const old = edits && earlier?.pieces.get(piece.name);
      const isKept = old && isUntouched(piece, old);
      if (isKept) keptCount++;
      this.pieces.set(
        piece.name,
        isKept ? old : { ...piece, ...this.createDrawing([piece.batch]) },
      );
    }

    const isAllKept = keptCount === this.pieces.size && keptCount === earlier?.pieces.size;
    return isAllKept ? earlier.tileLayer : { ...whole, pieces: [...this.pieces.values()] };
  }

  private createDrawing(batches: readonly Batch<AnyFeature>[]): Drawing {
    const { layer, pass } = this;
    const { view, context, invalidate } = this.setting;
    return {
      key: {},
      *paint(surface, shift): Work {
        surface.hasBlended = false;
        surface.openGroup(layer.groupAt(view.zoom));
        try {
          const shiftPx = { x: shift.x / view.pixelRatio, y: shift.y / view.pixelRatio };
          const shifted = batches.map((batch) => shiftBatch(batch, shiftPx));
          yield* paintLayer(pass, { layer, batches: shifted, view, surface });
          context.finishPass(pass, invalidate);
        } catch (error) {
          context.finishPass(pass, invalidate, error);
        }
        surface.closeGroup();
        if (surface.hasBlended) context.noteBlending(layer);
      },
    };
  }
}

/** Whether a feature was changed in place, so that where it was before is not known. */
function movedInPlace(edits: readonly LayerEdit[]): boolean {
  return edits.some(({ features = [] }) => new Set(features).size < features.length);
}
