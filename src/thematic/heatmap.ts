import type { PointFeature } from '../../features/point-feature.js';
import { Layer, type LayerOptions } from '../engine/layer.js';
import { MERCATOR } from '../geometry/mercator.js';
import { PLANE } from '../geometry/plane.js';
import { parseColor } from '../style/color.js';
import type { Color, Gradient, Style } from '../style/style.js';
import { SQUARE } from './kinds.js';
import { colorsOf, type Palette } from './palettes.js';

type Point = PointFeature<object>;

const STEPS = 6;
const DEFAULT_PALETTE = ['#ffe98a', '#fdb24c', '#f2552c', '#b10026', '#67001f'];
/** The peak is estimated from so many points. */
const SAMPLE_SIZE = 50_000;

/** The density of some points. At every zoom, the densest place in all the data has the last colour. */
export function heatmapLayer(
  points: readonly Point[],
  weightOf: ((point: Point) => number) | undefined,
  look: { radius: number; palette?: Palette; title: string },
  options: LayerOptions,
): Layer {
  const { radius, palette = DEFAULT_PALETTE, title } = look;
  const colors = colorsOf(palette, STEPS, 'ordered');
  // Densities differ by orders of magnitude, so the colours go by their square root.
  const heatmap: Gradient = [
    [0, 'transparent'],
    ...colors.map(
      (color, i) => [((i + 1) / STEPS) ** 2, faded(color, i === 0 ? 0.7 : 0.9)] as const,
    ),
  ];
  const entries = colors
    .map((color, i) => ({
      label: i === 0 ? 'Low' : i === STEPS - 1 ? 'High' : '',
      swatches: [{ feature: SQUARE, style: { fill: { color } } }],
    }))
    .reverse();
  let latest = { zoom: NaN, peak: 1, style: {} as Style };
  const styleOf = (point: Point, zoom: number): Style => {
    if (latest.zoom !== zoom) {
      const peak = peakOf(points, weightOf, radius / 2 ** zoom);
      latest = { zoom, peak, style: { dot: { radius, weight: 1 / peak } } };
    }
    return weightOf ? { dot: { radius, weight: weightOf(point) / latest.peak } } : latest.style;
  };
  return new Layer(points, styleOf, { ...options, heatmap, legend: [{ title, entries }] });
}

/** About the greatest density, from the fullest square of a grid whose squares hold as much as a dot's bell. `radius` is in the sheet's units. */
function peakOf(
  points: readonly Point[],
  weightOf: ((point: Point) => number) | undefined,
  radius: number,
): number {
  const projection = points[0].space === 'plane' ? PLANE : MERCATOR;
  const side = (radius / 3) * Math.sqrt(2 * Math.PI);
  const step = Math.ceil(points.length / SAMPLE_SIZE);
  const sums = new Map<string, number>();
  let peak = 0;
  for (let i = 0; i < points.length; i += step) {
    const [lon, lat] = points[i].bounds();
    const { x, y } = projection.toSheet(lon, lat);
    const key = `${Math.floor(x / side)} ${Math.floor(y / side)}`;
    const weight = weightOf?.(points[i]) ?? 1;
    // A sampled point stands for those that were passed over only where it has company.
    sums.set(key, sums.has(key) ? sums.get(key)! + weight * step : weight);
    peak = Math.max(peak, sums.get(key)!);
  }
  return (peak || 1) / Math.sqrt(2 * Math.PI);
}

function faded(color: Color, opacity: number): Color {
  const [red, green, blue, alpha] = parseColor(color);
  return [red, green, blue, alpha * opacity];
}
