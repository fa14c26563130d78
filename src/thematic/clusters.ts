import type { PointFeature } from '../../features/point-feature.js';
import { Layer, type LayerOptions } from '../engine/layer.js';
import { ClusterSource } from '../sources/cluster-source.js';
import type { Style } from '../style/style.js';
import { DOT, sampleOf } from './kinds.js';
import type { StyleOf } from './theme.js';
import { formatNumber } from './values.js';

const GATHERING_PX = 40;
/** By the number of digits in a cluster's count. */
const COLORS = ['#4a86b5', '#2f6a9e', '#214f80', '#16365c', '#0d2140'];

/** Points that merge into counted discs where they crowd. One that stands alone has its own style. */
export function clusterLayer(
  points: readonly PointFeature<object>[],
  styleOf: StyleOf,
  options: LayerOptions,
): Layer {
  const source = new ClusterSource(points, GATHERING_PX);
  const leasts = [2, 10, 100, 1000, 10_000].filter((least) => least <= points.length);
  const entries = [
    {
      label: '1',
      swatches: [{ feature: sampleOf(points[0]), style: styleOf(points[0], 0) ?? {} }],
    },
    ...leasts.map((least, i) => ({
      label: `${formatNumber(least)}${i === leasts.length - 1 ? ' or more' : ` – ${formatNumber(leasts[i + 1] - 1)}`}`,
      swatches: [{ feature: DOT, style: clusterStyle(least) }],
    })),
  ];
  const style = (point: PointFeature<object>, zoom: number): Style | undefined => {
    const count = source.countOf(point);
    return count === undefined ? styleOf(point, zoom) : clusterStyle(count);
  };
  return new Layer(source, style, {
    ...options,
    legend: [...(options.legend ?? []), { title: 'Points', entries }],
  });
}

function clusterStyle(count: number): Style {
  const digits = Math.min(COLORS.length, String(count).length);
  const text =
    count < 10_000
      ? String(count)
      : count < 999_500
        ? `${Math.round(count / 1000)}k`
        : `${(count / 1e6).toFixed(1)}M`;
  return {
    dot: {
      radius: 7 + 3 * digits,
      color: COLORS[digits - 1],
      stroke: { color: 'white', width: 1.5 },
    },
    label: { text, size: 11, color: 'white', overlap: 'always' },
  };
}
