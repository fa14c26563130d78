// Stage 2: ask a layer's source for the features that may show in a view.

import type { Feature } from '../../../features/feature.js';
import { ViewError } from '../../geometry/view-error.js';
import type { View } from '../../geometry/view.js';
import { LoaderError } from '../../sources/loader/feature-loader.js';
import { SourceError } from '../../sources/source-errors.js';
import type { Batch } from '../../sources/source.js';
import { HEAT_REACH } from '../../surfaces/density-surface.js';
import type { AnyFeature } from '../coverage.js';
import type { DrawPass } from '../draw-pass.js';
import { describeLayer } from '../drawing-errors.js';
import type { Layer } from '../layer.js';
import { mayKeepResults, runsUserCode } from '../user-code.js';
import { checkAssumedReach } from './assumed-reach.js';
import { ANTIALIAS_PX, measureLayerReach } from './measure-reach.js';

/** Loads the features of a layer that may show in a view, in the order in which to draw them. */
export async function findFeatures(
  pass: DrawPass,
  layer: Layer,
  view: View,
): Promise<Batch<AnyFeature>[]> {
  checkSpace(layer, view);
  if (!layer.showsAt(view.zoom)) return [];

  warnOfMissedClass(pass, layer);
  const batches = await querySource(pass, layer, view);
  if (layer.source.hasUnknownReach && layer.options.reachPx === undefined) {
    for (const batch of batches) {
      checkAssumedReach(pass, layer, batch);
    }
  }
  return batches.map((batch) => arrangeForDrawing(batch, layer, view.zoom));
}

async function querySource(pass: DrawPass, layer: Layer, view: View): Promise<Batch<AnyFeature>[]> {
  let { source } = layer;
  if (source.forPicture && !mayKeepResults(pass, layer)) source = source.forPicture(pass.picture);

  const marginPx = searchMarginPx(pass, layer, view);
  const context = runsUserCode(layer, pass.engine)
    ? pass.contextWithAllProperties
    : pass.queryContext;
  try {
    return await source.query(view, marginPx, context, maxReachPx(pass, layer, view.zoom));
  } catch (error) {
    if (!(error instanceof LoaderError)) throw error;

    const message = `${describeLayer(layer)}: its source failed: ${error.message}`;
    context.fail(new SourceError(message, { cause: error.cause }));
    return [];
  }
}

function warnOfMissedClass({ engine, warnings }: DrawPass, { source }: Layer): void {
  const missed = source.findMissedClass?.(engine.renderers.tileClasses);
  if (!missed) return;
  warnings.once(`no tile is read as ${missed.name}; give loadStyle the registry, as "renderers"`);
}

/** Features on a plane cannot be shown in a projection of the Earth, nor the other way round. */
function checkSpace(layer: Layer, { projection }: View): void {
  const { space } = layer.source;
  if (space && space !== projection.space) {
    throw new ViewError(
      `${describeLayer(layer)} is in the space "${space}", ` +
        `which the projection "${projection.name}" cannot show`,
    );
  }
}

/** How far outside the view a feature can lie and still draw into it. */
function searchMarginPx(pass: DrawPass, layer: Layer, view: View): number {
  const { tileReach, heatmap } = layer.options;
  const reachPx = tileReach
    ? tileReach(view.zoom) * pass.engine.sizing.symbolScale
    : measureLayerReach(pass, layer, view).marginPx;
  const spread = heatmap ? HEAT_REACH : 1;
  return reachPx * spread + ANTIALIAS_PX;
}

/** How far outside the view a feature is sure to draw nothing into it. */
function maxReachPx({ engine }: DrawPass, layer: Layer, zoom: number): number {
  const { maxReach } = layer.options;
  if (!maxReach || runsUserCode(layer, engine)) return Infinity;

  const { lineScale, symbolScale } = engine.sizing;
  return maxReach(zoom) * Math.max(1, lineScale, symbolScale) + ANTIALIAS_PX;
}

/** Applies the layer's `sortKey` and `heatmap` options to a batch. */
function arrangeForDrawing(
  batch: Batch<AnyFeature>,
  layer: Layer,
  zoom: number,
): Batch<AnyFeature> {
  const { sortKey, heatmap } = layer.options;
  if (sortKey) return sortBatch(batch, (feature) => sortKey(feature as Feature, zoom) ?? 0);
  // A heatmap spreads its dots beyond their stated reach, so none may be skipped as too far away.
  if (heatmap) return { ...batch, gapPx: undefined };
  return batch;
}

function sortBatch(
  batch: Batch<AnyFeature>,
  keyOf: (feature: AnyFeature) => number,
): Batch<AnyFeature> {
  const entries = batch.features.map((feature, index) => ({
    feature,
    sourceIndex: batch.orderOf?.(index) ?? index,
    key: keyOf(feature),
  }));
  entries.sort((a, b) => a.key - b.key);
  return {
    ...batch,
    features: entries.map(({ feature }) => feature),
    orderOf: (index) => entries[index].sourceIndex,
    // It goes by the indexes from before the sort.
    gapPx: undefined,
  };
}
