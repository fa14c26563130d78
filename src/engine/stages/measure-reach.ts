// Stage 1: measure how far a layer draws beyond its features' bounds. That is its "reach". A wide
// stroke or a large icon shows in a view although its feature lies outside, so the search for
// features needs a margin of that much.

import type { View } from '../../geometry/view.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import { warningOrThrow } from '../drawing-errors.js';
import { drawsStyleOnly } from '../draws-style-only.js';
import type { KeptReach } from '../kept-reaches.js';
import type { Layer } from '../layer.js';
import { isBelievable, type Reach, worldWidthPx } from '../reach.js';
import { ReachMeter } from '../reach-meter.js';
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

  const outlastsPass = typeof layer.style !== 'function' || mayKeepResults(pass, layer);
  const { layerReaches } = outlastsPass ? pass.engine.caches : pass;
  const kept = layerReaches.get(layer, view, pass.options.timeMs ?? 0);
  if (kept) {
    if (kept.timeMs !== undefined) pass.readTime(layer);
    return kept;
  }

  const measuringPass = pass.branch();
  const reach = measureFeatures(measuringPass, layer, view);
  pass.warnings.addAll(measuringPass.warnings);
  pass.missedImages += measuringPass.missedImages;
  pass.dependsOnTime ||= measuringPass.dependsOnTime;

  // An icon's size is not known until it has loaded, so a reach that lacks one is not kept.
  if (measuringPass.missedImages === 0) layerReaches.keep(layer, view, reach);
  return reach;
}

function measureFeatures(pass: DrawPass, layer: Layer, view: View): KeptReach {
  const features = layer.source.known;
  const hasStyleFunction = typeof layer.style === 'function';
  const maySample = hasStyleFunction && layer.options.reachPx === undefined;
  const isSampled = maySample && features.length > MAX_FEATURES_TO_STYLE;
  const stride = isSampled ? Math.floor(features.length / SAMPLE_SIZE) : 1;
  const isPlain = plainFeatureTest(pass);
  const meter = new ReachMeter(pass, layer, view);

  let measuredPx = 0;
  let marginPx = 0;
  let hasSkipped = false;
  for (let i = 0; i < features.length; i++) {
    const feature = features[i];
    if (i % stride !== 0 && isPlain(feature)) {
      hasSkipped = true;
      continue;
    }
    try {
      const style = layer.styleOf(feature, view.zoom, pass.styleContext);
      if (!style) continue;
      // Noting this now spares the second pass that a label found in painting would need.
      if (style.label) pass.engine.caches.layersWithLabels.add(layer);

      const reach = meter.measure(feature, style);
      if (reach.measuredPx > measuredPx) measuredPx = reach.measuredPx;
      if (reach.marginPx > marginPx) marginPx = reach.marginPx;
    } catch (error) {
      pass.warnings.add(warningOrThrow(error, pass.engine, layer, feature));
    }
  }

  if (hasSkipped) marginPx = Math.max(marginPx, MIN_SAMPLED_MARGIN_PX, 2 * measuredPx);
  return {
    measuredPx,
    marginPx,
    holdsForAllViews: !hasStyleFunction && !meter.dependsOnView,
    timeMs: pass.dependsOnTime ? (pass.options.timeMs ?? 0) : undefined,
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
