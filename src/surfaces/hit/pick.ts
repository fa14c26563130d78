import type { AnyFeature } from '../../engine/coverage.js';
import { Drawing } from '../../engine/drawing.js';
import type { ImageStore } from '../../engine/image-store.js';
import { Labelling, type Placed } from '../../engine/labelling.js';
import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { type Box, boxAround, cornersOf, grownBox, type Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { spacesMeet } from '../../labels/collisions.js';
import { HitSurface } from './hit-surface.js';

export interface PickOptions {
  /** How many CSS pixels away a feature may be. Default 0. */
  tolerancePx?: number;
  /** The layers to look in. Default all. */
  layers?: readonly Layer[];
}

/** @internal The labels that a viewer has placed, and the way from its pixels to theirs. */
export interface ShownLabels {
  readonly placed: Placed;
  readonly toLabels: Transform;
}

/** @internal The features that are drawn at a pixel or in a box, topmost first. They are the very objects that were put in the layers. */
export async function pick(
  engine: AnyEngine,
  scene: Scene,
  view: View,
  images: ImageStore,
  target: Pixel | Box,
  options: PickOptions,
  shown?: ShownLabels,
): Promise<AnyFeature[]> {
  const box = grownBox(
    boxAround('x' in target ? [target] : cornersOf(target)),
    options.tolerancePx ?? 0,
  );
  if (!Number.isFinite(box.left + box.top + box.right + box.bottom))
    throw new RangeError(
      'picking needs a pixel, as { x, y }, or a box, as { left, top, right, bottom }',
    );
  const cropped = view.cropped(box);
  const surface = new HitSurface(cropped.box());
  const drawing = new Drawing(engine, images, { wantsAllProperties: true });
  const { placed, toLabels } = shown ?? (await placeLabels(engine, drawing, scene, view));
  const found = new Set<AnyFeature>();
  for (const layer of scene.layers
    .filter((each) => each.source.isPickable && (options.layers?.includes(each) ?? true))
    .reverse()) {
    const amongLabels = toLabels.applyToBox(box);
    for (const { feature, spaces } of placed.get(layer) ?? [])
      if (spaces.some((space) => spacesMeet(space, amongLabels))) found.add(feature);
    for (const batch of layer.options.labels === 'only'
      ? []
      : (await drawing.query(layer, cropped)).reverse()) {
      const frame = drawing.frameFor(batch, surface);
      surface.openGroup({ tile: batch.tile });
      for (let i = batch.features.length - 1; i >= 0; i--) {
        surface.isHit = false;
        drawing.paintFeatures(layer, batch, frame, i, i + 1);
        if (surface.isHit) found.add(batch.features[i]);
      }
      surface.closeGroup();
    }
  }
  return drawing.imagesMissed > 0
    ? images.settled().then(() => pick(engine, scene, view, images, target, options, shown))
    : [...found];
}

async function placeLabels(
  engine: AnyEngine,
  drawing: Drawing,
  scene: Scene,
  view: View,
): Promise<ShownLabels> {
  const toLabels = new Transform(1, 0, -view.transform.dx, -view.transform.dy);
  return {
    placed: await Labelling.ofMap(engine, view, () => {}).exactlyIn(
      toLabels.applyToBox(view.box()),
      scene.layers,
      drawing,
    ),
    toLabels,
  };
}
