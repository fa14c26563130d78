import type { AnyFeature } from './coverage.js';
import type { Layer } from './layer.js';

/** A style function is not run over more features than this just to find how far they reach. */
const MAX_FEATURES_TO_STYLE = 20_000;
const SAMPLE_SIZE = 512;
/** A reach that comes from a sample is doubled, and is never less than this. */
const MIN_SAMPLED_REACH_PX = 256;

interface Measuring {
  measure(feature: AnyFeature): number;
  /** Whether what was measured will hold, and is worth keeping. */
  isFinal(): boolean;
}

/** One engine's record of how far each layer's drawing reaches, which is the margin that the layer's source is searched with. */
export class LayerReaches {
  private readonly latest = new WeakMap<Layer, { zoom: number | undefined; reachPx: number }>();

  of(layer: Layer, viewZoom: number, measuring: Measuring): number {
    if (layer.options.reachPx !== undefined) return layer.options.reachPx;
    const zoom = typeof layer.style === 'function' ? viewZoom : undefined;
    const latest = this.latest.get(layer);
    if (latest && latest.zoom === zoom) return latest.reachPx;

    const { known } = layer.source;
    const step = zoom !== undefined && known.length > MAX_FEATURES_TO_STYLE ? Math.floor(known.length / SAMPLE_SIZE) : 1;
    let reachPx = 0;
    for (let i = 0; i < known.length; i += step) {
      const reach = measuring.measure(known[i]);
      if (reach > reachPx) reachPx = reach;
    }
    if (step > 1) reachPx = Math.max(MIN_SAMPLED_REACH_PX, 2 * reachPx);
    // Nothing needs a wider margin than this, and an endless one could not be searched.
    reachPx = Math.min(reachPx, 2 ** 20);
    if (measuring.isFinal()) this.latest.set(layer, { zoom, reachPx });
    return reachPx;
  }
}
