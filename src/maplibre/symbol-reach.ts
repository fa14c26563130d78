import type { LayerProperties } from './properties.js';

/** A label along a line is taken to be no longer than twice this many ems. */
const HALF_LINE_EMS = 14;
const ICON_PX = 64;

/** How far a layer's circles or labels may reach from their points, judged from the style alone. It says how many tiles around a view are needed. */
export function symbolReach(layer: LayerProperties, zoom: number): number {
  const read = layer.readerFor(undefined, zoom);
  /** Where features differ, it is a value that few styles pass. */
  const most = (name: string, generous: number): number =>
    layer.varies(name) ? generous : Math.hypot(...[read<number | number[]>(name) ?? 0].flat());
  const { type } = layer.json;
  if (type === 'heatmap') return most('heatmap-radius', 128);
  if (type === 'circle')
    return (
      most('circle-radius', 192) + most('circle-stroke-width', 32) + most('circle-translate', 0)
    );
  if (type !== 'symbol') return 0;
  const isCentred =
    !layer.has('text-variable-anchor') &&
    !layer.has('text-variable-anchor-offset') &&
    !layer.varies('text-anchor') &&
    read<string>('text-anchor') === 'center';
  const width =
    read<string>('symbol-placement') === 'point'
      ? most('text-max-width', 20) * (isCentred ? 0.75 : 1.5)
      : HALF_LINE_EMS;
  const size = layer.varies('text-size') ? 32 : layer.sizeAt('text-size', read, zoom);
  const text =
    size * (width + most('text-offset', 3) + most('text-radial-offset', 3) + 1) +
    most('text-translate', 0);
  return Math.max(
    text,
    (ICON_PX + most('icon-offset', ICON_PX)) * most('icon-size', 2) + most('icon-translate', 0),
  );
}
