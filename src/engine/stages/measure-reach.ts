// Stage 1: measure how far a layer draws beyond its features' bounds. That is its "reach". A wide
// stroke or a large icon shows in a view although its feature lies outside, so the search for
// features needs a margin of that much.

import { labelReach } from '../../style/label-reach.js';
import type { Style } from '../../style/style.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import { warningOrThrow } from '../drawing-errors.js';
import type { LayerReach } from '../engine-caches.js';
import type { Layer } from '../layer.js';
import type { ReachContext, Renderer } from '../renderer.js';
import { mayKeepResults } from '../user-code.js';

/** A smooth edge touches pixels this far beyond its shape. */
export const ANTIALIAS_PX = 1;

/** Past this many features, a style function is run on only a sample of them. */
const MAX_FEATURES_TO_STYLE = 20_000;
const SAMPLE_SIZE = 512;
/** A sample may miss the largest feature, so its reach is doubled, and raised to at least this. */
const MIN_SAMPLED_MARGIN_PX = 256;
/** A source cannot be searched with an infinite margin. */
const MAX_REACH_PX = 2 ** 20;

/** Measures the reach of single features. Renderers are given it to measure the parts of theirs. */
export class ReachMeter implements ReachContext {
  readonly image: ReachContext['image'];

  constructor(private readonly pass: DrawPass) {
    this.image = pass.image;
  }

  readonly reachOf = (feature: AnyFeature, style: Style): number =>
    this.reachWith(this.pass.engine.rendererFor(feature), feature, style);

  /** A renderer states its own reach. The engine adds that of the style's label and shift. */
  reachWith(renderer: Renderer, feature: AnyFeature, style: Style): number {
    const { textScale, symbolScale } = this.pass.engine.sizing;
    const { label, shift } = style;
    let reachPx = renderer.reach(feature, style, this);
    if (label) reachPx = Math.max(reachPx, labelReach(label) * textScale);
    if (shift) reachPx += Math.hypot(shift.x, shift.y) * symbolScale;
    return reachPx;
  }
}

/** The furthest that any of a layer's features draws beyond its bounds, at a zoom. */
export function measureLayerReach(pass: DrawPass, layer: Layer, zoom: number): LayerReach {
  const { reachPx } = layer.options;
  if (reachPx !== undefined) return { measuredPx: reachPx, marginPx: reachPx };

  const hasStyleFunction = typeof layer.style === 'function';
  const outlastsPass = !hasStyleFunction || mayKeepResults(pass, layer);
  const { layerReaches } = outlastsPass ? pass.engine.caches : pass;
  const holdsForZoom = hasStyleFunction ? zoom : undefined;
  const kept = layerReaches.get(layer);
  if (kept && kept.zoom === holdsForZoom) return kept;

  const missedImagesBefore = pass.missedImages;
  const reach = measureFeatures(pass, layer, zoom);
  // An icon's size is not known until it has loaded, so a reach that lacks one is not kept.
  if (pass.missedImages === missedImagesBefore) {
    layerReaches.set(layer, { ...reach, zoom: holdsForZoom });
  }
  return reach;
}

function measureFeatures(pass: DrawPass, layer: Layer, zoom: number): LayerReach {
  const features = layer.source.known;
  const isSampled = typeof layer.style === 'function' && features.length > MAX_FEATURES_TO_STYLE;
  const stride = isSampled ? Math.floor(features.length / SAMPLE_SIZE) : 1;
  const meter = new ReachMeter(pass);

  let measuredPx = 0;
  for (let i = 0; i < features.length; i += stride) {
    const feature = features[i];
    try {
      const style = layer.styleOf(feature, zoom, pass.styleContext);
      if (!style) continue;
      // Noting this now spares the second pass that a label found in painting would need.
      if (style.label) pass.engine.caches.layersWithLabels.add(layer);
      const reachPx = meter.reachOf(feature, style);
      if (reachPx > measuredPx) measuredPx = Math.min(reachPx, MAX_REACH_PX);
    } catch (error) {
      pass.warnings.add(warningOrThrow(error, layer, feature));
    }
  }

  const marginPx = isSampled ? Math.max(MIN_SAMPLED_MARGIN_PX, 2 * measuredPx) : measuredPx;
  return { measuredPx, marginPx };
}
