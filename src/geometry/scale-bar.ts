import { metresPerWorldUnit } from './ground-scale.js';
import type { View } from './view.js';

/** How long to draw a scale bar, and what to write on it. */
export interface ScaleBarMeasure {
  readonly widthPx: number;
  /** The distance that the bar stands for, such as "500 m". On a plane, it has no unit. */
  readonly text: string;
}

/**
 * Finds the longest round distance that fits in `maxWidthPx`, at the scale of a view's centre.
 * Returns undefined if the centre is off the map.
 */
export function measureScaleBar(view: View, maxWidthPx: number): ScaleBarMeasure | undefined {
  const { projection } = view;
  const worldCenter = view.transform.inverse().apply(view.width / 2, view.height / 2);
  const metresPerPx = metresPerWorldUnit(projection, worldCenter) / 2 ** view.zoom;
  const isOnMap = metresPerPx > 0;
  if (!isOnMap) return undefined;

  const distance = roundDown(metresPerPx * maxWidthPx);
  const text = projection.space === 'plane' ? formatNumber(distance) : formatMetres(distance);
  return { widthPx: distance / metresPerPx, text };
}

/** Rounds down to 1, 2 or 5 times a power of ten. */
function roundDown(value: number): number {
  const powerOfTen = 10 ** Math.floor(Math.log10(value));
  if (5 * powerOfTen <= value) return 5 * powerOfTen;
  if (2 * powerOfTen <= value) return 2 * powerOfTen;
  return powerOfTen;
}

function formatMetres(metres: number): string {
  if (metres >= 1000) return `${formatNumber(metres / 1000)} km`;
  if (metres >= 1) return `${formatNumber(metres)} m`;
  return `${formatNumber(metres / 0.01)} cm`;
}

/** Writes one significant digit, which hides rounding errors such as 20.000000000000004. */
function formatNumber(value: number): string {
  return String(Number(value.toPrecision(1)));
}
