import { RecentMap } from '../caching/recent-map.js';
import type { View } from '../geometry/view.js';
import type { Layer } from './layer.js';
import type { Reach } from './reach.js';

/** For each layer. It is enough for all the zoom levels of a tile service. */
const MAX_VIEWS = 32;

/** A layer's reach, and what it holds for. */
export interface KeptReach extends Reach {
  readonly holdsForAllViews: boolean;
  /** `undefined` if it holds at all times. */
  readonly timeMs: number | undefined;
}

const ALL_VIEWS = '';

/** Each layer's reach in the views that it was last drawn in. It lives as long as the layer. */
export class KeptReaches {
  private readonly byLayer = new WeakMap<Layer, RecentMap<string, KeptReach>>();

  get(layer: Layer, view: View, timeMs: number): KeptReach | undefined {
    const reaches = this.byLayer.get(layer);
    const kept = reaches?.get(ALL_VIEWS) ?? reaches?.get(keyOf(view));
    const holdsNow = kept?.timeMs === undefined || kept.timeMs === timeMs;
    return holdsNow ? kept : undefined;
  }

  keep(layer: Layer, view: View, reach: KeptReach): void {
    const reaches = this.byLayer.get(layer) ?? new RecentMap(MAX_VIEWS);
    this.byLayer.set(layer, reaches);
    reaches.set(reach.holdsForAllViews ? ALL_VIEWS : keyOf(view), reach);
  }
}

function keyOf({ projection, zoom, bearing }: View): string {
  return `${projection.name} ${zoom} ${bearing}`;
}
