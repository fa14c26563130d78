import type { AnyFeature } from '../../engine/coverage.js';
import type { DrawPass } from '../../engine/draw-pass.js';
import type { Layer } from '../../engine/layer.js';
import { BatchDrawer } from '../../engine/stages/batch-drawer.js';
import { findFeatures } from '../../engine/stages/find-features.js';
import { measureLayerReach } from '../../engine/stages/measure-reach.js';
import { growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { Batch } from '../../sources/source.js';
import { MeasuringSurface } from '../../surfaces/measuring-surface.js';
import type { Work } from './painter.js';
import { runInSlices } from './task-queue.js';

const FEATURES_PER_STEP = 64;

/** The furthest that a layer has been seen to draw beyond its features, at a zoom. */
interface FurthestReach {
  readonly zoom: number;
  readonly reachPx: number;
}

/** Finds out whether anything in a view moves: whether a feature there reads the time. */
export class MotionFinder {
  private readonly furthestReaches = new WeakMap<Layer, FurthestReach>();

  async isAnyInView(pass: DrawPass, layers: readonly Layer[], view: View): Promise<boolean> {
    for (const layer of layers) {
      // A layer that throws here does so in its tiles too, where the error is reported.
      const isMoving = await this.isInView(pass, layer, view).catch(() => false);
      if (isMoving) return true;
    }
    return false;
  }

  private async isInView(pass: DrawPass, layer: Layer, view: View): Promise<boolean> {
    const searchBox = growBox(view.pixelBox(), this.extraMarginPx(pass, layer, view));
    const batches = await findFeatures(pass, layer, view.crop(searchBox));
    // Measuring the layer reads the time for features anywhere, so a fresh pass is needed.
    return runInSlices(readsTime(pass.branch(), layer, batches));
  }

  /** A drawing that has shrunk out of the view may grow into it again, so it has to go on. */
  private extraMarginPx(pass: DrawPass, layer: Layer, view: View): number {
    const { measuredPx } = measureLayerReach(pass, layer, view);
    const earlier = this.furthestReaches.get(layer);
    const earlierPx = earlier?.zoom === view.zoom ? earlier.reachPx : 0;
    const reachPx = Math.max(earlierPx, measuredPx);
    this.furthestReaches.set(layer, { zoom: view.zoom, reachPx });
    return reachPx - measuredPx;
  }
}

/** Runs the features' renderers, until one of them reads the time. */
function* readsTime(
  pass: DrawPass,
  layer: Layer,
  batches: readonly Batch<AnyFeature>[],
): Work<boolean> {
  for (const batch of batches) {
    const drawer = new BatchDrawer(pass, { layer, batch, surface: new MeasuringSurface() });
    for (let index = 0; index < batch.features.length; index++) {
      drawer.drawFeature(index);
      if (pass.dependsOnTime) return true;
      if ((index + 1) % FEATURES_PER_STEP === 0) yield;
    }
  }
  return false;
}
