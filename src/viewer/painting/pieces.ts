// A tile has the features of a layer in pieces, so that an edit to one feature needs new meshes for
// only one piece.

import type { AnyFeature } from '../../engine/coverage.js';
import type { Layer } from '../../engine/layer.js';
import type { LayerEdit } from '../../engine/layer-edit.js';
import { idKey } from '../../sources/id-key.js';
import type { Batch } from '../../sources/source.js';
import { haveSameItems } from '../../caching/same-items.js';

/** Each piece is a mesh of its own, which takes about as long to set up as this many features. */
const MIN_FEATURES_PER_PIECE = 48;
const MAX_PIECES_PER_BATCH = 32;

/** Some features that follow each other in a batch. */
export interface Piece {
  /** It is the same for the piece in the same place in another version of the layer. */
  readonly name: string;
  readonly batch: Batch<AnyFeature>;
}

/** Whether a layer's features can be edited, and can be drawn apart from each other. */
export function mayBeCut(layer: Layer, batches: readonly Batch<AnyFeature>[]): boolean {
  const { heatmap, opacity, readsState } = layer.options;
  if (heatmap !== undefined || opacity !== undefined) return false;
  if (!layer.source.findById) return readsState === true || layer.states !== undefined;
  return batches.some(({ features }) => features[0]?.id !== undefined);
}

export function cutIntoPieces(layer: Layer, batches: readonly Batch<AnyFeature>[]): Piece[] {
  return batches.flatMap((batch, batchIndex) => {
    // A vector tile's features stay together, since their outlines lie over all their fills.
    const isInOrder = layer.source.findById && !layer.options.sortKey;
    if (!isInOrder) return [{ name: `${batchIndex}`, batch }];
    return cutBatch(batch, batchIndex);
  });
}

/** The cuts go by the features' places in their source, which edits to others do not change. */
function cutBatch(batch: Batch<AnyFeature>, batchIndex: number): Piece[] {
  const { features, orderOf = (index): number => index } = batch;
  const pieceCount = Math.min(MAX_PIECES_PER_BATCH, features.length / MIN_FEATURES_PER_PIECE);
  if (pieceCount < 2) return [{ name: `${batchIndex}`, batch }];

  const spread = orderOf(features.length - 1) - orderOf(0) + 1;
  const span = 2 ** Math.ceil(Math.log2(spread / pieceCount));
  const pieces: Piece[] = [];
  for (let start = 0; start < features.length;) {
    const number = Math.floor(orderOf(start) / span);
    let end = start + 1;
    while (end < features.length && orderOf(end) < (number + 1) * span) end++;

    pieces.push({ name: `${batchIndex} ${number}`, batch: sliceBatch(batch, start, end) });
    start = end;
  }
  return pieces;
}

function sliceBatch(batch: Batch<AnyFeature>, start: number, end: number): Batch<AnyFeature> {
  const { features, view, gapPx } = batch;
  return {
    features: features.slice(start, end),
    view,
    gapPx: gapPx && ((index): number => gapPx(start + index)),
  };
}

/** Makes a test of whether a piece draws the same as it did before some edits. */
export function createUntouchedTest(
  edits: readonly LayerEdit[],
): (piece: Piece, earlier: Piece) => boolean {
  const stateKeys = new Set(edits.flatMap(({ stateKey }) => stateKey ?? []));
  const hasNewState = ({ id }: AnyFeature): boolean => id !== undefined && stateKeys.has(idKey(id));
  // A feature may have been changed in place, and then given to `update`.
  const touched = new Set(edits.flatMap(({ features }) => features ?? []));

  return ({ batch: { features } }, earlier) => {
    if (!haveSameItems(features, earlier.batch.features)) return false;
    if (stateKeys.size > 0 && features.some(hasNewState)) return false;
    return !features.some((feature) => touched.has(feature));
  };
}
