// MapLibre draws opaque fills and backgrounds first, and lets the depth buffer keep lower layers
// from covering them. A heatmap ignores that buffer, so it shows on top of them.

import { ALPHA, parseColor } from '../style/color.js';
import { ValueParser } from './expressions.js';
import type { GlobalState, LayerJSON } from './layer-json.js';
import { LayerProperties } from './layer-properties.js';
import { readColor } from './property-values.js';

/** The zooms at which a layer is tested. It must be opaque at each. */
const TESTED_ZOOMS = Array.from({ length: 25 }, (_, zoom) => zoom);

/** Moves each heatmap above the opaque fills and backgrounds that directly follow it. */
export function raiseHeatmaps(layers: readonly LayerJSON[], state: GlobalState): LayerJSON[] {
  const ordered: LayerJSON[] = [];
  let isAboveExtrusion = false;
  for (const layer of layers) {
    // From the first extrusion on, MapLibre draws every layer in its turn.
    isAboveExtrusion ||= layer.type === 'fill-extrusion';

    const firstHeatmap = ordered.findLastIndex(({ type }) => type !== 'heatmap') + 1;
    const followsHeatmap = firstHeatmap < ordered.length;
    const goesUnder = followsHeatmap && !isAboveExtrusion && isOpaqueArea(layer, state);
    ordered.splice(goesUnder ? firstHeatmap : ordered.length, 0, layer);
  }
  return ordered;
}

function isOpaqueArea(json: LayerJSON, state: GlobalState): boolean {
  const { type } = json;
  if (type !== 'fill' && type !== 'background') return false;

  const layer = new LayerProperties(json, new ValueParser(state), []);
  if (layer.has(`${type}-pattern`) || layer.has(`${type}-layer-opacity`)) return false;
  if (layer.isDataDriven(`${type}-color`) || layer.isDataDriven(`${type}-opacity`)) return false;

  return TESTED_ZOOMS.every((zoom) => {
    const read = layer.createReader(undefined, zoom);
    const color = parseColor(readColor(read, `${type}-color`));
    return color[ALPHA] === 1 && read(`${type}-opacity`) === 1;
  });
}
