import type { AnyFeature } from '../../engine/coverage.js';
import type { DrawPass } from '../../engine/draw-pass.js';
import { drawsStyleOnly } from '../../engine/draws-style-only.js';
import type { Layer } from '../../engine/layer.js';
import { editsBetween, touchedFeatures } from '../../engine/layer-edit.js';
import { areEqual } from '../../labels/plain-values.js';

/**
 * Whether two versions of a layer surely have the same labels. They do if they differ only in the
 * states of some features, and those change neither a label nor what a user's renderer may propose.
 */
export function hasSameLabels(earlier: Layer, later: Layer, pass: DrawPass, zoom: number): boolean {
  const edits = editsBetween(earlier.edit, later.edit);
  if (!edits?.every(({ stateKey }) => stateKey !== undefined)) return false;

  const keepsLabel = (feature: AnyFeature): boolean => {
    if (!drawsStyleOnly(pass.engine, Object.getPrototypeOf(feature) as object)) return false;
    const before = earlier.styleOf(feature, zoom, pass.styleContext);
    const after = later.styleOf(feature, zoom, pass.styleContext);
    return areEqual([before?.label, before?.shift], [after?.label, after?.shift]);
  };

  try {
    const touched = touchedFeatures(edits);
    return touched !== undefined && touched.every(keepsLabel);
  } catch {
    // The error is reported when the feature is drawn.
    return false;
  }
}
