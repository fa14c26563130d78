// Stage 5: paint a layer's features on a surface. paint-labels.ts then puts its labels on top.

import type { View } from '../../geometry/view.js';
import type { Batch } from '../../sources/source.js';
import {
  coarseDensityGrid,
  DensitySurface,
  fineDensityGrid,
} from '../../surfaces/density-surface.js';
import type { Surface } from '../../surfaces/surface.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import { inTimedSteps } from '../steps.js';
import { BatchDrawer, type BatchTarget } from './batch-drawer.js';

/** A layer's features in a view, and the surface to paint them on. */
export interface LayerTarget {
  readonly layer: Layer;
  readonly batches: readonly Batch<AnyFeature>[];
  readonly view: View;
  readonly surface: Surface;
}

/** Paints a layer's features, but not their labels. It yields about once a millisecond. */
export function* paintLayer(pass: DrawPass, target: LayerTarget): Generator<void, void> {
  const { layer, batches, view } = target;
  const { heatmap, hasCoarseHeat, labels } = layer.options;
  if (labels === 'only' || !layer.showsAt(view.zoom)) return;

  // A heatmap's renderers draw on a surface that adds up their dots, which is then coloured.
  const gridFor = hasCoarseHeat ? coarseDensityGrid : fineDensityGrid;
  const density = heatmap && new DensitySurface(view.pixelBox(), gridFor(view));
  const surface = density ?? target.surface;
  for (const batch of batches) {
    yield* paintBatch(pass, { layer, batch, surface });
  }
  if (density) density.paintOn(target.surface, heatmap);
}

function* paintBatch(pass: DrawPass, target: BatchTarget): Generator<void, void> {
  const { batch, surface } = target;
  const drawer = new BatchDrawer(pass, target);
  surface.openGroup({ tile: batch.tile });
  try {
    yield* inTimedSteps(batch.features.length, (index) => drawer.drawFeature(index));
  } finally {
    surface.closeGroup();
  }
}
