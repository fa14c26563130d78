// A feature's "reach" is how far its drawing extends beyond its geometry. The engine uses it to
// find features that lie outside the view and yet show in it.

import { OFFSET_MITER_LIMIT } from '../geometry/offset.js';
import { DEFAULT_MITER_LIMIT, DEFAULT_RADIUS_PX, type Dot, type Stroke } from './style.js';

/** How many half widths the corners of a ribbon's joins can be from their vertex. */
const RIBBON_CORNER_REACH = 2;

/** The length in pixels of an arrowhead on a line of this width. It is three quarters as wide. */
export function arrowheadLength(widthPx: number): number {
  // The second term keeps the head small on a very thin line.
  return Math.min(3 * widthPx + 5, 7 * widthPx);
}

/** The pixels from a stroke's path to its outer edge. A gap puts a whole line on each side. */
export function outerHalfWidth({ width = 1, gap }: Stroke): number {
  return gap ? gap / 2 + width : width / 2;
}

/** How many pixels a stroke can reach beyond its path. */
export function strokeReach(stroke: Stroke | undefined): number {
  if (!stroke) return 0;
  const { width = 1, offset = 0, miterLimit = DEFAULT_MITER_LIMIT } = stroke;

  // A miter's tip and a square cap's corners stick out further than the sides do.
  const joinFactor = stroke.join === 'miter' ? miterLimit : 1;
  const capFactor = stroke.cap === 'square' ? Math.SQRT2 : 1;
  // The inner corner of a ribbon's join can stick out past the end of a short edge.
  const ribbonFactor = stroke.ribbon ? RIBBON_CORNER_REACH : 1;
  const outlineReach = outerHalfWidth(stroke) * Math.max(joinFactor, capFactor, ribbonFactor);
  const arrowReach = stroke.arrow ? arrowheadLength(width) : 0;

  // At a sharp corner, an offset line lies further from the path than its offset.
  const offsetReach = 2 * OFFSET_MITER_LIMIT * Math.abs(offset);
  return Math.max(outlineReach, arrowReach) + offsetReach;
}

/** How many pixels a dot reaches from its centre. */
export function dotReach(dot: Dot | undefined): number {
  if (!dot) return 0;

  const radius = dot.radius ?? DEFAULT_RADIUS_PX;
  const strokeWidth = dot.stroke ? (dot.stroke.width ?? 1) : 0;
  return radius + strokeWidth;
}
