import type { PointFeature } from '../../features/point-feature.js';
import { Layer, type LayerOptions } from '../engine/layer.js';
import type { Legend } from '../engine/legend.js';
import { MERCATOR } from '../geometry/mercator.js';
import { PLANE } from '../geometry/plane.js';
import { parseColor } from '../style/color.js';
import type { Color, Gradient, Style } from '../style/style.js';
import { SAMPLE_AREA } from './legend-samples.js';
import { colorsOf, type Palette } from './palettes.js';

type Point = PointFeature<object>;

interface HeatmapOptions {
  /** How far each point's glow reaches. */
  readonly radiusPx: number;
  readonly palette: Palette | undefined;
  /** The heading of the legend. */
  readonly title: string;
  /** How much a point counts for. Without this, each counts for 1. */
  readonly weightOf: ((point: Point) => number) | undefined;
}

const COLOR_COUNT = 6;
const DEFAULT_PALETTE = ['#ffe98a', '#fdb24c', '#f2552c', '#b10026', '#67001f'];
const FIRST_COLOR_OPACITY = 0.7;
const COLOR_OPACITY = 0.9;

/** The peak density is estimated from at most this many points. */
const MAX_SAMPLED_POINTS = 50_000;
/** A point's glow is a Gaussian bell, whose radius is this many standard deviations. */
const SIGMAS_PER_RADIUS = 3;
const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

/**
 * Makes a layer that shows the density of some points. At every zoom, the densest place in all the
 * data has the palette's last colour.
 */
export function createHeatmapLayer(
  points: readonly Point[],
  options: HeatmapOptions,
  layerOptions: LayerOptions,
): Layer {
  const { palette = DEFAULT_PALETTE, title } = options;
  const colors = colorsOf(palette, COLOR_COUNT, 'ordered');
  return new Layer(points, createPointStyle(points, options), {
    ...layerOptions,
    heatmap: createGradient(colors),
    legend: [createLegend(title, colors)],
  });
}

/** Scales the weights so that the peak density is 1. The peak is found again for each new zoom. */
function createPointStyle(
  points: readonly Point[],
  { radiusPx, weightOf }: HeatmapOptions,
): (point: Point, zoom: number) => Style {
  let latestZoom = NaN;
  let peakDensity = 1;
  let unweightedStyle: Style = {};

  return (point, zoom) => {
    if (zoom !== latestZoom) {
      peakDensity = estimatePeakDensity(points, weightOf, radiusPx / 2 ** zoom);
      unweightedStyle = { dot: { radius: radiusPx, weight: 1 / peakDensity } };
      latestZoom = zoom;
    }
    if (!weightOf) return unweightedStyle;
    return { dot: { radius: radiusPx, weight: weightOf(point) / peakDensity } };
  };
}

/**
 * Estimates the greatest density from the fullest cell of a grid. A cell is as large as a point's
 * bell would be if it were flattened to a square block of the same height and volume.
 */
function estimatePeakDensity(
  points: readonly Point[],
  weightOf: HeatmapOptions['weightOf'],
  radiusWorldUnits: number,
): number {
  const projection = points[0].space === 'plane' ? PLANE : MERCATOR;
  const cellSide = (radiusWorldUnits / SIGMAS_PER_RADIUS) * SQRT_TWO_PI;
  const stride = Math.ceil(points.length / MAX_SAMPLED_POINTS);

  const weightByCell = new Map<string, number>();
  let peakWeight = 0;
  for (let i = 0; i < points.length; i += stride) {
    const [lon, lat] = points[i].bounds();
    const { x, y } = projection.toWorld(lon, lat);
    const cell = `${Math.floor(x / cellSide)} ${Math.floor(y / cellSide)}`;

    // A sampled point also stands for those that were skipped, unless it is the first in its cell,
    // where it may really be alone.
    const weight = weightOf?.(points[i]) ?? 1;
    const weightSoFar = weightByCell.get(cell);
    const cellWeight = weightSoFar === undefined ? weight : weightSoFar + weight * stride;
    weightByCell.set(cell, cellWeight);
    peakWeight = Math.max(peakWeight, cellWeight);
  }
  // The bell of a point with weight 1 has a height of 1 / √(2π).
  return (peakWeight || 1) / SQRT_TWO_PI;
}

/** Densities differ by orders of magnitude, so the colours go by their square root. */
function createGradient(colors: readonly Color[]): Gradient {
  const stops = colors.map((color, index) => {
    const density = ((index + 1) / COLOR_COUNT) ** 2;
    const opacity = index === 0 ? FIRST_COLOR_OPACITY : COLOR_OPACITY;
    return [density, fade(color, opacity)] as const;
  });
  return [[0, 'transparent'], ...stops];
}

function fade(color: Color, opacity: number): Color {
  const [red, green, blue, alpha] = parseColor(color);
  return [red, green, blue, alpha * opacity];
}

/** The legend is a strip of the colours, from "High" at the top to "Low" at the bottom. */
function createLegend(title: string, colors: readonly Color[]): Legend {
  const entries = colors.map((color, index) => ({
    label: labelColor(index),
    swatches: [{ feature: SAMPLE_AREA, style: { fill: { color } } }],
  }));
  return { title, entries: entries.reverse() };
}

function labelColor(index: number): string {
  if (index === 0) return 'Low';
  return index === COLOR_COUNT - 1 ? 'High' : '';
}
