// Which layers have labels, and how large. Gathering labels means running a layer's renderers one
// more time, so it is done only for layers that need it.

import type { View } from '../../geometry/view.js';
import type { DrawPass } from '../draw-pass.js';
import type { Layer } from '../layer.js';
import type { AnyEngine } from '../render-engine.js';
import { runsUserCode } from '../user-code.js';
import type { CellGrid } from './cell-grid.js';
import { measureLayerReach } from './measure-reach.js';

// A layer's labels are assumed to extend between these distances from their anchors.
const MIN_LABEL_REACH_PX = 128;
const MAX_LABEL_REACH_PX = 1024;

/**
 * Whether a layer's options or style say that it has labels, or it has been seen to propose one.
 */
export function isKnownToHaveLabels(engine: AnyEngine, layer: Layer): boolean {
  if (layer.options.labels === 'only') return true;
  if (typeof layer.style !== 'function' && layer.style.label !== undefined) return true;
  return engine.caches.layersWithLabels.has(layer.lineage);
}

/** Whether a layer's labels have to be gathered in a view. */
export function showsLabels(pass: DrawPass, layer: Layer, view: View): boolean {
  if (!layer.showsAt(view.zoom)) return false;
  // Measuring runs the layer's style function, and notes whether it returns any label.
  measureLayerReach(pass, layer, view);
  return isKnownToHaveLabels(pass.engine, layer);
}

/** How far a layer's labels may extend beyond the cells that they belong to, in CSS pixels. */
export function reachBeyondCellPx(
  pass: DrawPass,
  layer: Layer,
  grid: CellGrid,
  view: View,
): number {
  const { engine } = pass;
  const { textScale } = engine.sizing;
  const { tileReach, tileOverhang } = layer.options;
  const scale = Math.max(1, textScale);

  const mayKeepToCell = grid.holdsWholeTiles(layer) && !runsUserCode(layer, engine);
  const overhangPx = mayKeepToCell ? tileOverhang?.(view.zoom) : undefined;
  if (overhangPx !== undefined) return Math.min(MAX_LABEL_REACH_PX, overhangPx) * scale;

  const reachPx = tileReach?.(view.zoom) ?? 2 * measureLayerReach(pass, layer, view).measuredPx;
  return Math.max(MIN_LABEL_REACH_PX * textScale, Math.min(MAX_LABEL_REACH_PX, reachPx) * scale);
}
