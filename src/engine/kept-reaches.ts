import { RecentMap } from '../caching/recent-map.js';
import type { View } from '../geometry/view.js';
import type { Layer } from './layer.js';
import type { LayerEdit } from './layer-edit.js';
import type { Reach } from './reach.js';

/** For each layer. It is enough for all the zoom levels of a tile service. */
const MAX_VIEWS = 32;

/** A layer's reach, and what it holds for. */
export interface KeptReach extends Reach {
  readonly holdsForAllViews: boolean;
  /** `undefined` if it holds at all times. */
  readonly timeMs: number | undefined;
  /** The version of the layer that it was measured for. */
  readonly edit: LayerEdit;
}

const ALL_VIEWS = '';

/**
 * Each layer's reach in the views that it was last drawn in. It lives as long as the layer, or any
 * version of it in the same chain of edits.
 */
export class KeptReaches {
  private readonly byLayer = new WeakMap<object, RecentMap<string, KeptReach>>();

  get(layer: Layer, view: View, timeMs: number): KeptReach | undefined {
    const reaches = this.byLayer.get(layer.edit.chain);
    const kept = reaches?.get(ALL_VIEWS) ?? reaches?.get(keyOf(view));
    const holdsNow = kept?.timeMs === undefined || kept.timeMs === timeMs;
    return holdsNow ? kept : undefined;
  }

  keep(layer: Layer, view: View, reach: KeptReach): void {
    const reaches = this.byLayer.get(layer.edit.chain) ?? new RecentMap(MAX_VIEWS);
    this.byLayer.set(layer.edit.chain, reaches);
    reaches.delete(ALL_VIEWS);
    reaches.set(reach.holdsForAllViews ? ALL_VIEWS : keyOf(view), reach);
  }
}

function keyOf({ projection, zoom, bearing }: View): string {
  return `${projection.name} ${zoom} ${bearing}`;
}
