import { PointFeature } from '../../features/point-feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import type { Font } from '../style/font.js';
import { DEFAULT_TEXT_PX, type Label } from '../style/label.js';
import { DEFAULT_STYLE } from '../style/simple-style.js';
import type { Style } from '../style/style.js';
import { kindOf } from '../thematic/kinds.js';
import { THEMATIC_STYLE } from '../thematic/thematic-map.js';

/** What the user chose. */
export interface Look {
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly radius?: number;
}

/** Where a file lies among the others. */
export interface Place {
  readonly index: number;
  readonly isOverBasemap: boolean;
  readonly isThemed: boolean;
}

/** Each file gets colours of its own. */
const COLORS = [
  {
    fill: DEFAULT_STYLE.fill.color,
    stroke: DEFAULT_STYLE.stroke.color,
    dot: DEFAULT_STYLE.dot.color,
  },
  { fill: '#f3cf9e', stroke: '#a4560b', dot: '#7b3fa0' },
  { fill: '#b9dcb0', stroke: '#2f6f35', dot: '#12827a' },
  { fill: '#d5c2e6', stroke: '#643d8c', dot: '#c22f74' },
];

/** The style for a file's features. The more of them there are, the finer its lines and dots. */
export function baseStyle(
  features: readonly AnyFeature[],
  look: Look,
  { index, isOverBasemap, isThemed }: Place,
): Style {
  const colors = isThemed
    ? {
        fill: THEMATIC_STYLE.fill.color,
        stroke: THEMATIC_STYLE.stroke.color,
        dot: THEMATIC_STYLE.dot.color,
      }
    : COLORS[index % COLORS.length];
  const { length } = features;
  const [width, radius] =
    length <= 100 ? [1.5, 5] : length <= 1000 ? [0.8, 4] : length <= 20_000 ? [0.5, 2.5] : [0.3, 1];
  const hasRing =
    look.stroke !== undefined || look.strokeWidth !== undefined || (look.radius ?? radius) > 2;
  return {
    fill: {
      color: look.fill ?? colors.fill,
      opacity: look.fill === undefined && !isThemed && (isOverBasemap || index > 0) ? 0.75 : 1,
    },
    stroke: {
      color: look.stroke ?? colors.stroke,
      width:
        look.strokeWidth ??
        (isThemed
          ? width * (features.some((feature) => kindOf(feature) === 'area') ? 0.5 : 2)
          : width),
      cap: 'round',
    },
    dot: {
      color: look.fill ?? colors.dot,
      radius: look.radius ?? radius,
      stroke: hasRing
        ? {
            color: look.stroke ?? (isThemed ? THEMATIC_STYLE.dot.stroke.color : 'white'),
            width: look.strokeWidth ?? Math.min(isThemed ? 0.6 : 1, width),
          }
        : undefined,
    },
  };
}

/** A label for a feature: beside a point, along a line, or in the middle of an area. Larger features go first. */
export function labelFor(
  feature: AnyFeature,
  value: unknown,
  font: readonly Font[],
  { radius = 5 }: Look,
): Label | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  const [west, south, east, north] = feature.bounds();
  const away = (radius + 1) / DEFAULT_TEXT_PX;
  const beside: Label['anchors'] = [
    { anchor: 'left', offset: [away, 0] },
    { anchor: 'right', offset: [-away, 0] },
    { anchor: 'top', offset: [0, away] },
    { anchor: 'bottom', offset: [0, -away] },
  ];
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return {
    text,
    font,
    color: '#222',
    halo: { color: 'white', width: 1.25 },
    justify: 'auto',
    priority: east - west + north - south,
    anchors: feature instanceof PointFeature ? beside : undefined,
  };
}
