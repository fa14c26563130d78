import { PointFeature } from '../../features/point-feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import type { Font } from '../style/font.js';
import { DEFAULT_TEXT_PX, type Label } from '../style/label.js';

/** Unless the user chose a radius, a label keeps clear of the largest dot that a file may get. */
const DEFAULT_DOT_RADIUS_PX = 5;
const GAP_FROM_DOT_PX = 1;

/**
 * Makes the label that shows a value: beside a point, along a line, or in the middle of an area.
 * An empty value gets none.
 */
export function createFeatureLabel(
  feature: AnyFeature,
  value: unknown,
  fonts: readonly Font[],
  dotRadiusPx = DEFAULT_DOT_RADIUS_PX,
): Label | undefined {
  if (value === undefined || value === null || value === '') return undefined;

  const [west, south, east, north] = feature.bounds();
  return {
    text: typeof value === 'string' ? value : JSON.stringify(value),
    font: fonts,
    color: '#222',
    halo: { color: 'white', width: 1.25 },
    justify: 'auto',
    // Where labels collide, the larger feature keeps its own.
    priority: east - west + north - south,
    anchors: feature instanceof PointFeature ? listAnchorsAroundDot(dotRadiusPx) : undefined,
  };
}

/** The places to try, in order: to the right of the dot, to its left, below it and above it. */
function listAnchorsAroundDot(radiusPx: number): Label['anchors'] {
  const offsetEms = (radiusPx + GAP_FROM_DOT_PX) / DEFAULT_TEXT_PX;
  return [
    { anchor: 'left', offset: [offsetEms, 0] },
    { anchor: 'right', offset: [-offsetEms, 0] },
    { anchor: 'top', offset: [0, offsetEms] },
    { anchor: 'bottom', offset: [0, -offsetEms] },
  ];
}
