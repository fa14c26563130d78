// The order in which the labels of one layer are painted, which shows where they overlap.

import type { Lettering } from '../surfaces/surface.js';
import { ORIGIN } from './part-geometry.js';
import type { PlacedLabel } from './placed-label.js';
import { heightOf } from './rank.js';

/**
 * The parts of a layer's labels, from the bottom up: all the icons, and then all the text. The
 * labels must be in order of rank.
 */
export function listInPaintOrder(labels: readonly PlacedLabel[]): Lettering[] {
  const ordered = labels.toSorted((a, b) => compareBatches(a, b) || compareWithinBatch(a, b));

  const letterings: Lettering[] = [];
  for (const { icon } of ordered) {
    if (icon) letterings.push(icon);
  }
  for (const batch of splitIntoBatches(ordered)) {
    for (const { halo } of batch) {
      if (halo) letterings.push(halo);
    }
    for (const { text } of batch) {
      if (text) letterings.push(text);
    }
  }
  return letterings;
}

/**
 * A batch is the labels of one priority in one tile. The highest priority is painted first, and
 * tiles are painted from the top left of the image.
 */
function compareBatches(a: PlacedLabel, b: PlacedLabel): number {
  const byPriority = (b.label.priority ?? 0) - (a.label.priority ?? 0);
  if (byPriority) return byPriority;

  const isSameTile = a.order.tileTop === b.order.tileTop && a.order.tileLeft === b.order.tileLeft;
  if (isSameTile) return 0;

  const cornerA = a.tileCorner ?? ORIGIN;
  const cornerB = b.tileCorner ?? ORIGIN;
  return Math.round(cornerA.y - cornerB.y) || cornerA.x - cornerB.x;
}

/** Ordered by height, labels go from the top down. Of two level ones, the first ends on top. */
function compareWithinBatch(a: PlacedLabel, b: PlacedLabel): number {
  const isByHeight = a.label.order === 'viewport-y' && b.label.order === 'viewport-y';
  if (!isByHeight) return 0;
  return heightOf(b.site) - heightOf(a.site) || b.order.featureIndex - a.order.featureIndex;
}

function splitIntoBatches(ordered: readonly PlacedLabel[]): PlacedLabel[][] {
  const batches: PlacedLabel[][] = [];
  for (const placed of ordered) {
    const batch = batches.at(-1);
    if (batch && compareBatches(batch[0], placed) === 0) batch.push(placed);
    else batches.push([placed]);
  }
  return batches;
}
