import type { View } from '../geometry/view.js';
import type { Surface } from '../surfaces/surface.js';
import { Drawing } from './drawing.js';
import type { ImageStore } from './image-store.js';
import { atOnce, Labelling } from './labelling.js';
import type { AnyEngine } from './render-engine.js';
import type { Scene } from './scene.js';

/** A renderer that keeps asking for new images is not waited for more often than this. */
const MAX_PASSES = 8;

export interface Output<T> {
  /** An empty surface. */
  begin(): Surface;
  /** Draws over the map. */
  readonly overlay?: (surface: Surface) => void;
  /** Takes the picture. It is called in the same turn as `begin`, so one surface can serve many drawings. */
  end(): T;
}

/** Draws a whole scene. If it turns out to need images that had not loaded, or to have labels where none were expected, it draws again. */
export async function drawScene<T>(engine: AnyEngine, scene: Scene, view: View, images: ImageStore, output: Output<T>, signal?: AbortSignal): Promise<{ result: T; warnings: string[] }> {
  for (let pass = 1; ; pass++) {
    const drawing = new Drawing(engine, images, { signal });
    const layers = await Promise.all(scene.layers.map(async (layer) => [layer, await drawing.query(layer, view)] as const));
    const labelling = new Labelling(engine, drawing.warnings.once);
    await labelling.add(drawing, layers.filter(([layer]) => drawing.hasLabels(layer)), view.box());
    signal?.throwIfAborted();
    if (drawing.isFinal || pass === MAX_PASSES) {
      const surface = output.begin();
      for (const [layer, batches] of layers) {
        surface.openGroup(layer.groupAt(view.zoom));
        atOnce(drawing.paintLayer(layer, batches, view, surface));
        labelling.paint(labelling.placed.get(layer) ?? [], surface, view.box());
        surface.closeGroup();
      }
      output.overlay?.(surface);
    }
    if (drawing.isFinal || pass === MAX_PASSES) return { result: output.end(), warnings: [...scene.warnings, ...drawing.warnings.list()] };
    await images.settled();
  }
}
