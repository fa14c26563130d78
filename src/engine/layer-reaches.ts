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

export interface Reach {
  /** The furthest that any feature was seen to reach. */
  readonly seenPx: number;
  /** The margin to search the layer's source with. */
  readonly marginPx: number;
}

/** One engine's record of how far each layer's drawing reaches. */
export class LayerReaches {
  private readonly latest = new WeakMap<Layer, Reach & { zoom: number | undefined }>();

  of(layer: Layer, viewZoom: number, measuring: Measuring): Reach {
    const { reachPx } = layer.options;
    if (reachPx !== undefined) return { seenPx: reachPx, marginPx: reachPx };
    const zoom = typeof layer.style === 'function' ? viewZoom : undefined;
    const latest = this.latest.get(layer);
    if (latest && latest.zoom === zoom) return latest;

    const { known } = layer.source;
    const step =
      zoom !== undefined && known.length > MAX_FEATURES_TO_STYLE
        ? Math.floor(known.length / SAMPLE_SIZE)
        : 1;
    let seenPx = 0;
    for (let i = 0; i < known.length; i += step) {
      const reach = measuring.measure(known[i]);
      // An endless margin could not be searched.
      if (reach > seenPx) seenPx = Math.min(reach, 2 ** 20);
    }
    const reach = {
      zoom,
      seenPx,
      marginPx: step > 1 ? Math.max(MIN_SAMPLED_REACH_PX, 2 * seenPx) : seenPx,
    };
    if (measuring.isFinal()) this.latest.set(layer, reach);
    return reach;
  }
}
