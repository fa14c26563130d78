import type { AnyFeature } from '../../engine/coverage.js';
import { Drawing } from '../../engine/drawing.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { type Box, boxAround, cornersOf, grownBox, type Pixel } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import { HitSurface } from './hit-surface.js';

export interface PickOptions {
  /** How many CSS pixels away a feature may be. Default 0. */
  tolerancePx?: number;
  /** The layers to look in. Default all. */
  layers?: readonly Layer[];
}

/** The features that are drawn at a pixel or in a box, topmost first. They are the very objects that were put in the layers. */
export async function pick(engine: AnyEngine, scene: Scene, view: View, images: ImageStore, target: Pixel | Box, { tolerancePx = 0, layers }: PickOptions): Promise<AnyFeature[]> {
  const box = grownBox(boxAround('x' in target ? [target] : cornersOf(target)), tolerancePx);
  if (!Number.isFinite(box.left + box.top + box.right + box.bottom)) throw new RangeError('picking needs a pixel, as { x, y }, or a box, as { left, top, right, bottom }');
  const cropped = view.cropped(box);
  const surface = new HitSurface(cropped.box());
  const drawing = new Drawing(engine, images);
  const found = new Set<AnyFeature>();
  for (const layer of scene.layers.filter((each) => layers?.includes(each) ?? true).reverse()) {
    for (const batch of (await drawing.query(layer, cropped)).reverse()) {
      const frame = drawing.frameFor(batch, surface);
      for (let i = batch.features.length - 1; i >= 0; i--) {
        surface.isHit = false;
        drawing.paintFeatures(layer, batch, frame, i, i + 1);
        if (surface.isHit) found.add(batch.features[i]);
      }
    }
  }
  return drawing.imagesMissed > 0 ? images.settled().then(() => pick(engine, scene, view, images, target, { tolerancePx, layers })) : [...found];
}
