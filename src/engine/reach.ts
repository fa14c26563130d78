import type { View } from '../geometry/view.js';

/** More than any map's width. A source cannot be searched with an infinite margin. */
export const UNLIMITED_PX = 2 ** 48;

/** A stated reach up to this is believed at every zoom. */
const MAX_PLAIN_REACH_PX = 4096;

/** How far something draws beyond its bounds, in CSS pixels. */
export interface Reach {
  /** As far as it is known to draw. */
  readonly measuredPx: number;
  /** As far as it could draw, which is the margin to search for it with. */
  readonly marginPx: number;
}

/** A search with this margin finds every feature, in the copies of the world that are nearest. */
export function worldWidthPx({ projection, zoom }: View): number {
  return projection.period === undefined ? UNLIMITED_PX : projection.period * 2 ** zoom;
}

/** Whether a stated reach is small enough to be believed at every zoom. */
export function isPlainReach(reachPx: number): boolean {
  return reachPx <= MAX_PLAIN_REACH_PX;
}

/**
 * A stated reach that is wider than the world only means "very far". Taken at its word, it would
 * have every feature drawn in many copies of the world, so the drawing is measured instead.
 */
export function isBelievable(reachPx: number, view: View): boolean {
  return isPlainReach(reachPx) || reachPx <= worldWidthPx(view);
}
