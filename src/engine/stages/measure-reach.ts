// Stage 1: measure how far a layer draws beyond its features' bounds. That is its "reach". A wide
// stroke or a large icon shows in a view although its feature lies outside, so the search for
// features needs a margin of that much.

import type { View } from '../../geometry/view.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import { warningOrThrow } from '../drawing-errors.js';
import { drawsStyleOnly } from '../draws-style-only.js';
import type { KeptReach, KeptReaches } from '../kept-reaches.js';
import type { Layer } from '../layer.js';
import { editsBetween, touchedFeatures } from '../layer-edit.js';
import { isBelievable, type Reach, worldWidthPx } from '../reach.js';
import { ReachMeter } from '../reach-meter.js';
import { inTimedSteps, runToEnd } from '../steps.js';
import { mayKeepResults } from '../user-code.js';
import { assumedReach } from './assumed-reach.js';

/** A smooth edge touches pixels this far beyond its shape. */
export const ANTIALIAS_PX = 1;

/** Past this many features, a style function is run on only a sample of the plain ones. */
const MAX_FEATURES_TO_STYLE = 20_000;
const SAMPLE_SIZE = 512;
/** A sample may miss the largest feature, so its reach is doubled, and raised to at least this. */
const MIN_SAMPLED_MARGIN_PX = 256;

/** The furthest that any of a layer's features draws beyond its bounds, in a view. */
export function measureLayerReach(pass: DrawPass, layer: Layer, view: View): Reach {
  return findKnownReach(pass, layer, view) ?? runToEnd(measureAndKeep(pass, layer, view));
}

/** Does in steps what `measureLayerReach` would do at once, so that it has nothing left to do. */
export function* prepareLayerReach(
  pass: DrawPass,
  layer: Layer,
  view: View,
): Generator<void, void> {
  if (!findKnownReach(pass, layer, view)) yield* measureAndKeep(pass, layer, view);
}

function findKnownReach(pass: DrawPass, layer: Layer, view: View): Reach | undefined {
  const { reachPx } = layer.options;
  if (reachPx !== undefined && isBelievable(reachPx, view)) {
    return { measuredPx: reachPx, marginPx: reachPx };
  }
  if (reachPx === undefined && layer.source.hasUnknownReach) {
    return assumedReach(pass.engine.sizing);
  }
  if (layer.source.known.length === 0) {
    return { measuredPx: 0, marginPx: reachPx === undefined ? 0 : worldWidthPx(view) };
  }

  const kept = keptReachesFor(pass, layer).get(layer, view, pass.options.timeMs ?? 0);
  if (kept?.timeMs !== undefined) pass.readTime(layer);
  // Edits only ever add to a reach, so that of a later version holds too.
  return kept && editsBetween(layer.edit, kept.edit) ? kept : undefined;
}

function keptReachesFor(pass: DrawPass, layer: Layer): KeptReaches {
  const outlastsPass = typeof layer.style !== 'function' || mayKeepResults(pass, layer);
  return outlastsPass ? pass.engine.caches.layerReaches : pass.layerReaches;
}

/** If the reach of an earlier version is known, only the features edited since are measured. */
function* measureAndKeep(pass: DrawPass, layer: Layer, view: View): Generator<void, Reach> {
  const layerReaches = keptReachesFor(pass, layer);
  const kept = layerReaches.get(layer, view, pass.options.timeMs ?? 0);
  const edits = kept && editsBetween(kept.edit, layer.edit);
  const touched = edits && touchedFeatures(edits);
  const measuringPass = pass.branch();
  const measured = yield* measureFeatures(
    measuringPass,
    layer,
    touched ?? layer.source.known,
    view,
  );
  const reach = kept && touched ? joinReaches(kept, measured) : measured;
  pass.warnings.addAll(measuringPass.warnings);
  pass.missedImages += measuringPass.missedImages;
  pass.dependsOnTime ||= measuringPass.dependsOnTime;

  // An icon's size is not known until it has loaded, so a reach that lacks one is not kept.
  if (measuringPass.missedImages === 0) layerReaches.keep(layer, view, reach);
  return reach;
}

function joinReaches(earlier: KeptReach, added: KeptReach): KeptReach {
  return {
    measuredPx: Math.max(earlier.measuredPx, added.measuredPx),
    marginPx: Math.max(earlier.marginPx, added.marginPx),
    holdsForAllViews: earlier.holdsForAllViews && added.holdsForAllViews,
    timeMs: earlier.timeMs ?? added.timeMs,
    edit: added.edit,
  };
}

function* measureFeatures(
  pass: DrawPass,
  layer: Layer,
  features: readonly AnyFeature[],
  view: View,
): Generator<void, KeptReach> {
  const hasStyleFunction = typeof layer.style === 'function';
  const maySample = hasStyleFunction && layer.options.reachPx === undefined;
  const isSampled = maySample && features.length > MAX_FEATURES_TO_STYLE;
  const stride = isSampled ? Math.floor(features.length / SAMPLE_SIZE) : 1;
  const isPlain = plainFeatureTest(pass);
  const meter = new ReachMeter(pass, layer, view);

  let measuredPx = 0;
  let marginPx = 0;
  let hasSkipped = false;
  function measureFeature(index: number): void {
    const feature = features[index];
    if (index % stride !== 0 && isPlain(feature)) {
      hasSkipped = true;
      return;
    }
    try {
      const style = layer.styleOf(feature, view.zoom, pass.styleContext);
      if (!style) return;
      // Noting this now spares the second pass that a label found in painting would need.
      if (style.label) pass.engine.caches.layersWithLabels.add(layer.lineage);

      const reach = meter.measure(feature, style);
      if (reach.measuredPx > measuredPx) measuredPx = reach.measuredPx;
      if (reach.marginPx > marginPx) marginPx = reach.marginPx;
    } catch (error) {
      pass.warnings.add(warningOrThrow(error, pass.engine, layer, feature));
    }
  }

  yield* inTimedSteps(features.length, measureFeature);

  if (hasSkipped) marginPx = Math.max(marginPx, MIN_SAMPLED_MARGIN_PX, 2 * measuredPx);
  return {
    measuredPx,
    marginPx,
    holdsForAllViews: !hasStyleFunction && !meter.dependsOnView,
    timeMs: pass.dependsOnTime ? (pass.options.timeMs ?? 0) : undefined,
    edit: layer.edit,
  };
}

/** Makes a test of whether a feature's style alone decides how far it draws. */
function plainFeatureTest({ engine }: DrawPass): (feature: AnyFeature) => boolean {
  // Features that follow each other are mostly of one class.
  let lastClass: unknown;
  let isLastPlain = false;
  return (feature) => {
    if (feature.constructor !== lastClass) {
      lastClass = feature.constructor;
      isLastPlain = drawsStyleOnly(engine, Object.getPrototypeOf(feature) as object);
    }
    return isLastPlain;
  };
}
