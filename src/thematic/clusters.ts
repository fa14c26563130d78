import type { PointFeature } from '../../features/point-feature.js';
import { Layer, type LayerOptions } from '../engine/layer.js';
import type { Legend, LegendEntry } from '../engine/legend.js';
import { ClusterSource } from '../sources/cluster-source.js';
import type { Style } from '../style/style.js';
import { chooseSample, LEGEND_ZOOM, SAMPLE_POINT } from './legend-samples.js';
import type { StyleFunction } from './theme.js';
import { formatNumber } from './values.js';

/** Points within this distance of one another merge. */
const CLUSTER_RADIUS_PX = 40;

/** Discs come in five sizes, by the number of digits in the count. Each starts at this count. */
const MIN_COUNT_BY_SIZE = [2, 10, 100, 1000, 10_000];
const COLOR_BY_SIZE = ['#4a86b5', '#2f6a9e', '#214f80', '#16365c', '#0d2140'];
const BASE_RADIUS_PX = 7;
const RADIUS_PER_DIGIT_PX = 3;

/**
 * Makes a layer whose points merge into numbered discs where they crowd. A point that stands alone
 * is drawn in `pointStyle`.
 */
export function createClusterLayer(
  points: readonly PointFeature<object>[],
  pointStyle: StyleFunction,
  options: LayerOptions,
): Layer {
  const source = new ClusterSource(points, CLUSTER_RADIUS_PX);
  const legend = [...(options.legend ?? []), createLegend(points, pointStyle)];

  function style(point: PointFeature<object>, zoom: number): Style | undefined {
    const count = source.countOf(point);
    return count === undefined ? pointStyle(point, zoom) : styleCluster(count);
  }
  return new Layer(source, style, { ...options, legend });
}

/** The legend has a row for a lone point, and one for each size of cluster that could form. */
function createLegend(points: readonly PointFeature<object>[], pointStyle: StyleFunction): Legend {
  const [firstPoint] = points;
  const loneStyle = pointStyle(firstPoint, LEGEND_ZOOM) ?? {};
  const lonePoint = { feature: chooseSample(firstPoint), style: loneStyle };
  const entries: LegendEntry[] = [{ label: '1', swatches: [lonePoint] }];

  const minCounts = MIN_COUNT_BY_SIZE.filter((minCount) => minCount <= points.length);
  for (const [size, minCount] of minCounts.entries()) {
    const isLargest = size === minCounts.length - 1;
    const rangeEnd = isLargest ? 'or more' : `– ${formatNumber(minCounts[size + 1] - 1)}`;
    entries.push({
      label: `${formatNumber(minCount)} ${rangeEnd}`,
      swatches: [{ feature: SAMPLE_POINT, style: styleCluster(minCount) }],
    });
  }
  return { title: 'Points', entries };
}

function styleCluster(count: number): Style {
  const digitCount = Math.min(COLOR_BY_SIZE.length, String(count).length);
  return {
    dot: {
      radius: BASE_RADIUS_PX + RADIUS_PER_DIGIT_PX * digitCount,
      color: COLOR_BY_SIZE[digitCount - 1],
      stroke: { color: 'white', width: 1.5 },
    },
    label: { text: abbreviateCount(count), size: 11, color: 'white', overlap: 'always' },
  };
}

/** Writes a count briefly enough to fit on its disc, as in "9999", "12k" or "1.5M". */
function abbreviateCount(count: number): string {
  if (count < 10_000) return String(count);
  const thousands = Math.round(count / 1000);
  if (thousands < 1000) return `${thousands}k`;
  return `${(count / 1e6).toFixed(1)}M`;
}
