// What a layer asks of its source, and what is done with the answer before it is drawn.

import type { Feature } from '../../features/feature.js';
import { ViewError } from '../geometry/camera.js';
import type { Pixel } from '../geometry/pixel.js';
import type { View } from '../geometry/view.js';
import type { Batch } from '../sources/source.js';
import type { AnyFeature } from './coverage.js';
import { describe } from './faults.js';
import type { Layer } from './layer.js';
import type { AnyEngine } from './render-engine.js';

export function checkSpace(layer: Layer, { projection }: View): void {
  const { space } = layer.source;
  if (space && space !== projection.space)
    throw new ViewError(
      `${describe(layer)} is in the space "${space}", which the projection "${projection.name}" cannot show`,
    );
}

/** Which properties a user's function or renderer reads cannot be known. */
export function needsAllProperties({ source, options }: Layer, { renderers }: AnyEngine): boolean {
  return (
    options.readsAnyProperty === true ||
    source.sparingClasses.some(
      ({ prototype }) => !Object.hasOwn(renderers.table.find(prototype) ?? {}, 'readsNoProperty'),
    )
  );
}

/** Sorted by the layer's key. A heatmap's dots reach further than they say, so they lose their gaps too. */
export function inOrder(
  batches: Batch<AnyFeature>[],
  { options: { sortKey, heatmap } }: Layer,
  zoom: number,
): Batch<AnyFeature>[] {
  if (!sortKey && !heatmap) return batches;
  return batches.map((batch) => {
    const keyed = batch.features
      .map((feature, i) => ({
        feature,
        order: batch.orderOf?.(i) ?? i,
        key: sortKey?.(feature as Feature, zoom) ?? 0,
      }))
      .sort((a, b) => a.key - b.key);
    return {
      ...batch,
      gapPx: undefined,
      orderOf: (i) => keyed[i].order,
      features: keyed.map(({ feature }) => feature),
    };
  });
}

export function shiftedBatch<F>(batch: Batch<F>, shift: Pixel): Batch<F> {
  return shift.x === 0 && shift.y === 0
    ? batch
    : {
        ...batch,
        view: batch.view.shifted(shift),
        tile: batch.tile?.map(({ x, y }) => ({ x: x + shift.x, y: y + shift.y })),
      };
}
