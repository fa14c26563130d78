// The order in which labels get their turn to be placed. No part of it depends on the view, so
// every image and tile of a map agrees on which of two overlapping labels wins.

import type { Pixel } from '../geometry/pixel.js';

const HEIGHT_STEPS_PER_PX = 16;

/** Where a proposal comes in its layer's data. It breaks ties between labels of equal priority. */
export interface SourceOrder {
  /** The top of the feature's tile, as a fraction of the world's height, or 0 with no tile. */
  readonly tileTop: number;
  /** The left of the feature's tile, as a fraction of the world's width, or 0 with no tile. */
  readonly tileLeft: number;
  /** Among the features of the tile, or of the whole source. */
  readonly featureIndex: number;
  /** Among the labels of one feature. */
  readonly labelIndex: number;
}

/** Where a candidate comes among its layer's labels. Those of a higher layer go first. */
export interface Rank {
  /** Higher priorities go first. */
  readonly priority: number;
  readonly order: SourceOrder;
  /** For labels that are placed from the bottom of the image up, the site's height. Otherwise 0. */
  readonly height: number;
  /** Among the lines of one proposal, and the pieces into which its tile cuts them. */
  readonly pieceIndex: number;
  /** Among the sites of one piece: the distance along its line, or else the site's index. */
  readonly siteOrder: number;
  /** The site's pixel. It tells apart copies of the world. */
  readonly x: number;
  readonly y: number;
}

/** A comparison for `sort`, which puts first the candidate that is placed first. */
export function compareRanks(a: Rank, b: Rank): number {
  if (a.priority !== b.priority) return b.priority - a.priority;
  if (a.order.tileLeft !== b.order.tileLeft) return a.order.tileLeft - b.order.tileLeft;
  if (a.order.tileTop !== b.order.tileTop) return a.order.tileTop - b.order.tileTop;
  if (a.height !== b.height) return a.height - b.height;
  const bySource = compareWithinTile(a.order, b.order);
  if (bySource !== 0) return bySource;
  if (a.pieceIndex !== b.pieceIndex) return a.pieceIndex - b.pieceIndex;
  if (a.siteOrder !== b.siteOrder) return a.siteOrder - b.siteOrder;
  if (a.y !== b.y) return a.y - b.y;
  return a.x - b.x;
}

/** How high a site is on the image, in steps so coarse that rounding errors do not matter. */
export function heightOf(site: Pixel): number {
  return -Math.round(site.y * HEIGHT_STEPS_PER_PX);
}

function compareWithinTile(a: SourceOrder, b: SourceOrder): number {
  if (a.featureIndex !== b.featureIndex) return a.featureIndex - b.featureIndex;
  return a.labelIndex - b.labelIndex;
}
