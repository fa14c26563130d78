import type { AnyFeature } from './coverage.js';
import type { KeptReach, LayerReach } from './engine-caches.js';
import type { Layer } from './layer.js';

const MAX_FEATURES_TO_STYLE = 20_000;
const SAMPLE_SIZE = 512;
const MIN_SAMPLED_REACH_PX = 256;

interface Measuring {
  measure(feature: AnyFeature): number;
  isFinal(): boolean;
}

export function layerReach(
  kept: WeakMap<Layer, KeptReach>,
  layer: Layer,
  viewZoom: number,
  measuring: Measuring,
): LayerReach {
  const { reachPx } = layer.options;
  if (reachPx !== undefined) return { measuredPx: reachPx, marginPx: reachPx };
  const zoom = typeof layer.style === 'function' ? viewZoom : undefined;
  const latest = kept.get(layer);
  if (latest && latest.zoom === zoom) return latest;

  const { known } = layer.source;
  const step =
    zoom !== undefined && known.length > MAX_FEATURES_TO_STYLE
      ? Math.floor(known.length / SAMPLE_SIZE)
      : 1;
  let measuredPx = 0;
  for (let i = 0; i < known.length; i += step) {
    const reach = measuring.measure(known[i]);
    if (reach > measuredPx) measuredPx = Math.min(reach, 2 ** 20);
  }
  const reach = {
    zoom,
    measuredPx,
    marginPx: step > 1 ? Math.max(MIN_SAMPLED_REACH_PX, 2 * measuredPx) : measuredPx,
  };
  if (measuring.isFinal()) kept.set(layer, reach);
  return reach;
}
