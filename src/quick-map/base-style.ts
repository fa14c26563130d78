import type { AnyFeature } from '../engine/coverage.js';
import { DEFAULT_STYLE } from '../style/simple-style.js';
import type { Style } from '../style/style.js';

/** What the user chose. */
export interface Look {
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly radius?: number;
}

/** Each file gets colours of its own. */
const COLORS = [
  { fill: DEFAULT_STYLE.fill.color, stroke: DEFAULT_STYLE.stroke.color, dot: DEFAULT_STYLE.dot.color },
  { fill: '#f3cf9e', stroke: '#a4560b', dot: '#7b3fa0' },
  { fill: '#b9dcb0', stroke: '#2f6f35', dot: '#12827a' },
  { fill: '#d5c2e6', stroke: '#643d8c', dot: '#c22f74' },
];

/** The style for a file's features. The more of them there are, the finer its lines and dots. */
export function baseStyle(features: readonly AnyFeature[], look: Look, { index, isOverBasemap }: { index: number; isOverBasemap: boolean }): Style {
  const colors = COLORS[index % COLORS.length];
  const { length } = features;
  const [width, radius] = length <= 100 ? [1.5, 5] : length <= 1000 ? [0.8, 4] : length <= 20_000 ? [0.5, 2.5] : [0.3, 1];
  const hasRing = look.stroke !== undefined || look.strokeWidth !== undefined || (look.radius ?? radius) > 2;
  return {
    fill: { color: look.fill ?? colors.fill, opacity: look.fill === undefined && (isOverBasemap || index > 0) ? 0.75 : 1 },
    stroke: { color: look.stroke ?? colors.stroke, width: look.strokeWidth ?? width, cap: 'round' },
    dot: {
      color: look.fill ?? colors.dot,
      radius: look.radius ?? radius,
      stroke: hasRing ? { color: look.stroke ?? 'white', width: look.strokeWidth ?? Math.min(1, width) } : undefined,
    },
  };
}
