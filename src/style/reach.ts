import { OFFSET_MITER_LIMIT } from '../geometry/offset.js';
import { DEFAULT_TEXT_PX, type Label, sectionsOf } from './label.js';
import { DEFAULT_MITER_LIMIT, DEFAULT_RADIUS_PX, type Dot, type Stroke } from './style.js';

/** The length of an arrowhead on a line of this width. It is three quarters as wide. */
export function arrowheadLength(widthPx: number): number {
  return Math.min(3 * widthPx + 5, 7 * widthPx);
}

export function outerHalfWidth({ width = 1, gap }: Stroke): number {
  return gap ? gap / 2 + width : width / 2;
}

/** How many pixels a stroke can reach beyond its path. */
export function strokeReach(stroke: Stroke | undefined): number {
  if (!stroke) return 0;
  const { width = 1, offset = 0, miterLimit = DEFAULT_MITER_LIMIT } = stroke;
  const corner = outerHalfWidth(stroke) * Math.max(stroke.join === 'miter' ? miterLimit : 1, stroke.cap === 'square' ? Math.SQRT2 : 1);
  return Math.max(corner, stroke.arrow ? arrowheadLength(width) : 0) + 2 * OFFSET_MITER_LIMIT * Math.abs(offset);
}

/** How many pixels a dot reaches from its centre. */
export function dotReach(dot: Dot | undefined): number {
  return dot ? (dot.radius ?? DEFAULT_RADIUS_PX) + (dot.stroke ? (dot.stroke.width ?? 1) : 0) : 0;
}

/** About how many pixels a label can reach from its anchor: as far as its longest line could be long. */
export function labelReach(label: Label): number {
  const { size = DEFAULT_TEXT_PX, maxWidth = 10, offset = [0, 0], icon } = label;
  const characters = sectionsOf(label).reduce((sum, { text = ' ' }) => sum + text.length, 0);
  return size * (Math.min(0.7 * characters, 1.5 * maxWidth) + Math.hypot(...offset) + 1) + (icon ? Math.max(icon.image.width, icon.image.height) * (icon.scale ?? 1) : 0);
}
