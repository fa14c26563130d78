import type { Box } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Surface } from '../surfaces/surface.js';
import { Drawing } from './drawing.js';
import type { ImageStore } from './image-store.js';
import type { LabelCache } from './label-cache.js';
import { Labelling, type Placed } from './labelling.js';
import type { AnyEngine } from './render-engine.js';
import type { Scene } from './scene.js';
import { runToEnd } from './steps.js';

/** A renderer that keeps asking for new images is not waited for more often than this. */
const MAX_PASSES = 8;

/** What a scene is drawn into. One that is begun may be dropped, for another to be begun. */
export interface Output<T> {
  /** The parts of the view that are drawn one after another. Default the whole. */
  readonly windows?: readonly Box[];
  /** An empty surface for a window. */
  begin(window: number): Surface;
  /** Takes what is on the surface, in the same turn as `begin`, so that one surface can serve many drawings. The last window's result counts. */
  end(): T;
}

export interface Composition {
  readonly engine: AnyEngine;
  readonly scene: Scene;
  readonly view: View;
  readonly images: ImageStore;
  /** Draws over the map, on a surface that shows a window of it. */
  readonly overlay?: (surface: Surface, window: Box) => void;
  readonly signal?: AbortSignal;
  readonly labels?: LabelCache;
}

/** Draws a whole scene. If it turns out to need images that had not loaded, or to have labels where none were expected, it draws again. */
export async function drawScene<T>(
  shot: Composition,
  newOutput: () => Output<T>,
): Promise<{ result: T; warnings: string[] }> {
  for (let pass = 1; ; pass++) {
    const drawing = new Drawing(shot.engine, shot.images, { signal: shot.signal });
    const drawn = await drawOnce(
      shot,
      drawing,
      newOutput(),
      () => drawing.isFinal || pass === MAX_PASSES,
    );
    if (drawn)
      return {
        result: drawn.result,
        warnings: [...shot.scene.warnings, ...drawing.warnings.list()],
      };
    shot.labels?.clear();
    await shot.images.settled();
  }
}

async function drawOnce<T>(
  { engine, scene, view, overlay, signal, labels }: Composition,
  drawing: Drawing,
  output: Output<T>,
  isWanted: () => boolean,
): Promise<{ result: T } | undefined> {
  const labelling =
    labels?.for(engine, scene, view, drawing.warnings.once) ??
    Labelling.ofMap(engine, view, drawing.warnings.once);
  const amongLabels = ({ transform: { dx, dy }, width, height }: View): Box => ({
    left: -dx,
    top: -dy,
    right: width - dx,
    bottom: height - dy,
  });
  let placing: Promise<Placed> | undefined;
  let drawn: { result: T } | undefined;
  for (const [i, window] of (output.windows ?? [view.box()]).entries()) {
    const part = view.cropped(window);
    const loading = Promise.all(
      scene.layers.map(async (layer) =>
        layer.options.labels === 'only' ? [] : drawing.query(layer, part),
      ),
    );
    const [batches, placed] = await Promise.all([
      loading,
      (placing ??= labelling.exactlyIn(amongLabels(view), scene.layers, drawing)),
    ]);
    signal?.throwIfAborted();
    if (!isWanted()) return undefined;
    const surface = output.begin(i);
    scene.layers.forEach((layer, at) => {
      surface.openGroup(layer.groupAt(view.zoom));
      runToEnd(drawing.paintLayer(layer, batches[at], part, surface));
      labelling.paint(placed.get(layer)!, surface, amongLabels(part), part.transform.apply(0, 0));
      surface.closeGroup();
    });
    overlay?.(surface, window);
    if (!isWanted()) return undefined;
    drawn = { result: output.end() };
  }
  return drawn;
}
