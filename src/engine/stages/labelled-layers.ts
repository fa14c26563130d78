// Which layers have labels, and how large. Gathering labels means running a layer's renderers one
// more time, so it is done only for layers that need it.

import type { View } from '../../geometry/view.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import type { AnyEngine } from '../render-engine.js';
import { measureLayerReach } from './measure-reach.js';

const MAX_LABEL_REACH_PX = 1024;

/**
 * Whether a layer's options or style say that it has labels, or it has been seen to propose one.
 */
export function isKnownToHaveLabels(engine: AnyEngine, layer: Layer): boolean {
  if (layer.options.labels === 'only') return true;
  if (typeof layer.style !== 'function' && layer.style.label !== undefined) return true;
  return engine.caches.layersWithLabels.has(layer);
}

/** Whether a layer's labels have to be gathered in a view. */
export function showsLabels(pass: DrawPass, layer: Layer, view: View): boolean {
  if (!layer.showsAt(view.zoom)) return false;
  // Measuring runs the layer's style function, and notes whether it returns any label.
  measureLayerReach(pass, layer, view);
  return isKnownToHaveLabels(pass.engine, layer);
}

/** How far a layer's labels may extend from their anchors, in CSS pixels. */
export function labelReachPx(pass: DrawPass, layer: Layer, view: View): number {
  const { tileReach } = layer.options;
  const reachPx = tileReach?.(view.zoom) ?? 2 * measureLayerReach(pass, layer, view).measuredPx;
  return Math.min(MAX_LABEL_REACH_PX, reachPx) * Math.max(1, pass.engine.sizing.textScale);
}
