import type { AnyFeature } from '../engine/coverage.js';
import type { Drawing } from '../engine/drawing.js';
import type { Layer } from '../engine/layer.js';
import type { Scene } from '../engine/scene.js';
import { grownBox, type Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import type { Batch } from '../sources/source.js';
import type { Surface } from '../surfaces/surface.js';
import type { TileLayer, Work } from './painter.js';

/** The clock is read after a run of features that is sized to take about this long. */
const STEP_MS = 1;

/** What a tile needs from the stage that it is on. */
export interface TileContext {
  drawing(): Drawing;
  /** Tells of what a drawing ran into, and of its error if it had one. It calls `again` if the layer will have to be drawn again. */
  report(drawing: Drawing, again: () => void, error?: unknown): void;
  /** Something has loaded. */
  wake(): void;
}

/** One square of a grid: the features in it, layer by layer, and what a painter has made of them. */
export class Tile {
  built: { readonly tile: unknown; readonly layers: readonly TileLayer[]; readonly scene: Scene; readonly shift: Pixel; readonly at: number } | undefined;
  private readonly loads = new Map<Layer, { loaded?: TileLayer }>();

  constructor(
    readonly column: number,
    readonly row: number,
    private readonly view: View,
  ) {}

  /** The scene's layers in this tile, once all have loaded. Asking starts the loading. */
  layersOf(scene: Scene, context: TileContext): TileLayer[] | undefined {
    for (const layer of this.loads.keys()) if (!scene.layers.includes(layer)) this.loads.delete(layer);
    const layers = scene.layers.map((layer) => (this.loads.get(layer) ?? this.load(layer, context)).loaded);
    return layers.every((layer) => layer !== undefined) ? layers : undefined;
  }

  private load(layer: Layer, context: TileContext): { loaded?: TileLayer } {
    const load: { loaded?: TileLayer } = {};
    const drawing = context.drawing();
    const again = (): void => void (this.loads.get(layer) === load && this.loads.delete(layer));
    this.loads.set(layer, load);
    void this.query(layer, drawing)
      .catch((error: unknown) => {
        context.report(drawing, again, error);
        return [];
      })
      .then((batches) => {
        load.loaded = {
          key: load,
          *paint(surface, shift): Work {
            surface.openGroup({ layerName: layer.name ?? '', opacity: layer.options.opacity });
            try {
              for (const batch of batches) yield* paintBatch(drawing, layer, shifted(batch, shift), surface);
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
  private async query(layer: Layer, drawing: Drawing): Promise<Batch<AnyFeature>[]> {
    const margin = Math.min(64, drawing.reachOf(layer, this.view.zoom).seenPx) + 1;
    const batches = await drawing.query(layer, this.view.cropped(grownBox(this.view.box(), margin)));
    return batches.map((batch) => ({ ...batch, view: batch.view.cropped(grownBox(batch.view.box(), -margin)) }));
  }
}

function shifted(batch: Batch<AnyFeature>, { x, y }: Pixel): Batch<AnyFeature> {
  const { view } = batch;
  return { ...batch, view: view.with({ transform: new Transform(1, 0, x / view.pixelRatio, y / view.pixelRatio).after(view.transform) }) };
}

function* paintBatch(drawing: Drawing, layer: Layer, batch: Batch<AnyFeature>, surface: Surface): Work {
  const frame = drawing.frameFor(batch, surface);
  for (let start = 0, count = 1; start < batch.features.length; ) {
    const began = performance.now();
    const end = Math.min(batch.features.length, start + count);
    drawing.paintFeatures(layer, batch, frame, start, end);
    count = performance.now() - began < STEP_MS / 2 ? Math.min(2 * count, 512) : Math.ceil(count / 2);
    start = end;
    yield;
  }
}
