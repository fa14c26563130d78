import type { View } from '../geometry/view.js';
import type { Surface } from '../surfaces/surface.js';
import { Drawing } from './drawing.js';
import type { ImageStore } from './image-store.js';
import type { AnyEngine } from './render-engine.js';
import type { Scene } from './scene.js';

/** A renderer that keeps asking for new images is not waited for more often than this. */
const MAX_PASSES = 8;

export interface Output<T> {
  /** An empty surface. */
  begin(): Surface;
  /** Takes the picture. It is called in the same turn as `begin`, so one surface can serve many drawings. */
  end(): T;
}

/** Draws a whole scene. If renderers asked for images that had not loaded, it waits for them and draws again. */
export async function drawScene<T>(engine: AnyEngine, scene: Scene, view: View, images: ImageStore, output: Output<T>): Promise<{ result: T; warnings: string[] }> {
  for (let pass = 1; ; pass++) {
    const drawing = new Drawing(engine, images);
    const batches = await Promise.all(scene.layers.map(async (layer) => drawing.query(layer, view)));
    if (drawing.imagesMissed === 0 || pass === MAX_PASSES) {
      const surface = output.begin();
      scene.layers.forEach((layer, i) => drawing.paintLayer(layer, batches[i], surface));
    }
    if (drawing.imagesMissed === 0 || pass === MAX_PASSES) return { result: output.end(), warnings: drawing.warnings.list() };
    await images.settled();
  }
}
