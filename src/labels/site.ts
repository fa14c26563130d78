import type { Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { MeasuredLine } from './measured-line.js';
import type { Proposal } from './proposal.js';

/**
 * A site on the edge between two tiles belongs to the tile that starts there. The edges are moved
 * back by this fraction of a tile, so that rounding errors do not decide that.
 */
const EDGE_TOLERANCE = 1e-7;

/** A point where a label may go. */
export interface Site extends Pixel {
  /** For a label that follows a line: that line, and how far along it the site is, in pixels. */
  readonly line?: MeasuredLine;
  readonly distance?: number;
}

/** A site of a label that follows a line. */
export type LineSite = Required<Site>;

/** Whether a site was found along a line, and not at a point. */
export function isLineSite(site: Site): site is LineSite {
  return site.line !== undefined;
}

/** The transform that takes a proposal's tile from pixels to the unit square, if it has a tile. */
export function pixelsToUnitTile({ tile }: Proposal): Transform | undefined {
  if (!tile) return undefined;

  const topLeft = tile[0];
  const topRight = tile[1];
  const dx = topRight.x - topLeft.x;
  const dy = topRight.y - topLeft.y;
  return new Transform(dx, dy, topLeft.x, topLeft.y).inverse();
}

/**
 * Whether a site is inside its proposal's tile, or the proposal has none. Tiles repeat the features
 * near their edges, so this keeps a label from being made twice.
 */
export function isInOwnTile(proposal: Proposal, site: Pixel): boolean {
  const toUnitTile = pixelsToUnitTile(proposal);
  if (!toUnitTile) return true;

  const { x, y } = toUnitTile.apply(site.x, site.y);
  return Math.min(x, y) > -EDGE_TOLERANCE && Math.max(x, y) < 1 - EDGE_TOLERANCE;
}
