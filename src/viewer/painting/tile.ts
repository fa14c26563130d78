import { shiftBatch } from '../../engine/shift-batch.js';
import type { AnyFeature } from '../../engine/coverage.js';
import type { DrawPass } from '../../engine/draw-pass.js';
import type { Layer } from '../../engine/layer.js';
import type { Scene } from '../../engine/scene.js';
import { findFeatures } from '../../engine/stages/find-features.js';
import { measureLayerReach } from '../../engine/stages/measure-reach.js';
import { paintLabels } from '../../engine/stages/paint-labels.js';
import { paintLayer } from '../../engine/stages/paint-layer.js';
import { type Box, grownBox, type Pixel } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import type { Batch } from '../../sources/source.js';
import type { GridLabels } from './grid-labels.js';
import type { TileLayer, Work } from './painter.js';

/** How far beyond a tile its features are looked for, on top of their own reach. */
const MAX_MARGIN_PX = 64;

/** What a tile needs from the stage that it is on. */
export interface TileContext {
  drawing(signal?: AbortSignal, options?: { wantsAllProperties: boolean }): DrawPass;
  /** Tells of what a drawing ran into, and of its error if it had one. It calls `again` if the layer will have to be drawn again. */
  report(drawing: DrawPass, again: () => void, error?: unknown): void;
  readonly warn: (message: string) => void;
  /** Something has loaded. */
  wake(): void;
}

interface Load {
  loaded?: TileLayer;
  lettered?: TileLayer & { readonly labels: readonly PlacedLabel[] };
}

/** One square of a grid: the features in it, layer by layer, and what a painter has made of them. */
export class Tile {
  built:
    | {
        readonly tile: unknown;
        readonly layers: readonly TileLayer[];
        readonly scene: Scene;
        readonly shift: Pixel;
        readonly at: number;
      }
    | undefined;
  private readonly loads = new Map<Layer, Load>();
  private readonly life = new AbortController();
  private readonly view: View;

  /** `box` is in the pixels of the grid's view. */
  constructor(
    readonly column: number,
    readonly row: number,
    readonly box: Box,
    base: View,
  ) {
    this.view = base.cropped(box);
  }

  /** The scene's layers in this tile, each followed by its labels, once all have loaded. Asking starts the loading. */
  layersOf(
    scene: Scene,
    labels: GridLabels | undefined,
    context: TileContext,
  ): TileLayer[] | undefined {
    for (const layer of this.loads.keys())
      if (!scene.layers.includes(layer)) this.loads.delete(layer);
    const loads = scene.layers.map((layer) => this.loads.get(layer) ?? this.load(layer, context));
    if (!labels || loads.some(({ loaded }) => !loaded)) return undefined;
    return loads.flatMap((load, i) => [
      load.loaded!,
      ...this.lettered(load, scene.layers[i], labels),
    ]);
  }

  /** Cancels what is still loading. */
  abandon(): void {
    this.life.abort();
  }

  private lettered(load: Load, layer: Layer, grid: GridLabels): TileLayer[] {
    const labels = grid.in(layer, this.box);
    if (labels.length === 0) return [];
    const { box, view } = this;
    const { labelling } = grid;
    if (load.lettered?.labels.length !== labels.length || load.lettered.labels[0] !== labels[0]) {
      load.lettered = {
        key: labels,
        labels,
        *paint(surface, shift): Work {
          surface.openGroup(layer.groupAt(view.zoom));
          paintLabels(labels, {
            surface,
            visibleBox: grownBox(box, MAX_MARGIN_PX),
            shift: {
              x: shift.x / view.pixelRatio - box.left,
              y: shift.y / view.pixelRatio - box.top,
            },
            warn: labelling!.warn,
          });
          surface.closeGroup();
          yield;
        },
      };
    }
    return [load.lettered];
  }

  private load(layer: Layer, context: TileContext): Load {
    const { view } = this;
    const load: Load = {};
    const drawing = context.drawing(this.life.signal);
    const again = (): void => void (this.loads.get(layer) === load && this.loads.delete(layer));
    this.loads.set(layer, load);
    void this.query(layer, drawing)
      .catch((error: unknown) => {
        if (!this.life.signal.aborted) context.report(drawing, again, error);
        return [];
      })
      .then((batches) => {
        load.loaded = {
          key: load,
          *paint(surface, { x, y }): Work {
            surface.openGroup(layer.groupAt(view.zoom));
            try {
              yield* paintLayer(drawing, {
                layer,
                batches: batches.map((batch) =>
                  shiftBatch(batch, { x: x / view.pixelRatio, y: y / view.pixelRatio }),
                ),
                view,
                surface,
              });
              context.report(drawing, again);
            } catch (error) {
              context.report(drawing, again, error);
            }
            surface.closeGroup();
          },
        };
        context.wake();
      });
    return load;
  }

  /** Symbols keep their size as the tile shrinks in a zoom, so those that are twice their reach away are taken in. */
  private async query(layer: Layer, drawing: DrawPass): Promise<Batch<AnyFeature>[]> {
    if (layer.options.labels === 'only') return [];
    const { view } = this;
    const margin =
      Math.min(
        MAX_MARGIN_PX,
        layer.source.reachesOverTiles
          ? Infinity
          : Math.ceil(measureLayerReach(drawing, layer, view.zoom).measuredPx),
      ) + 1;
    const batches = await findFeatures(drawing, layer, view.cropped(grownBox(view.box(), margin)));
    return batches
      .map((batch) => shiftBatch(batch, { x: -margin, y: -margin }))
      .map((batch) => ({
        ...batch,
        view: batch.view.with({ width: view.width, height: view.height }),
      }));
  }
}
