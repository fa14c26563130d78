import type { Feature } from '../../features/feature.js';
import { Layer } from '../engine/layer.js';
import { BackgroundSource } from '../sources/background-source.js';
import type { Gradient } from '../style/style.js';
import type { ValueParser } from './expressions.js';
import type { GlobalState, LayerJSON } from './layer-json.js';
import { LayerProperties } from './layer-properties.js';
import { findMaxReachPx } from './max-reach.js';
import { sampleColorRamp } from './paint/color-ramp.js';
import { READS_STATE } from './property-keys.js';
import type { StyleSource } from './sources/style-source.js';
import { createStyleFunction, type StyleAssets } from './style-function.js';
import { estimateOverhangPx, estimateReachPx } from './symbols/symbol-reach.js';

/** What all the layers of a style share. */
export interface CompileContext extends StyleAssets {
  readonly state: GlobalState;
  readonly parser: ValueParser;
  readonly sources: ReadonlyMap<string, StyleSource>;
}

type OpacityFunction = (zoom: number) => number;
type SortKeyFunction = (feature: Feature<object>, zoom: number) => number;

/** Turns one layer of a MapLibre style into an ordinary layer with a style function. */
export function compileLayer(json: LayerJSON, context: CompileContext): Layer {
  const { id, type, minzoom = -Infinity, maxzoom = Infinity } = json;
  const layer = new LayerProperties(json, context.parser, context.sprites.names);
  const styleSource = json.source === undefined ? undefined : context.sources.get(json.source);
  const source = styleSource?.sourceForLayer(json, context.state) ?? new BackgroundSource();

  return new Layer<Feature<object>>(source, createStyleFunction(layer, context), {
    name: id,
    attribution: styleSource?.attribution,
    role: 'basemap',
    isCompiled: true,
    readsState: READS_STATE.test(JSON.stringify(json.paint ?? {})),
    // A view can have a zoom below 0, and a layer that starts at 0 should show there too.
    minZoom: minzoom === 0 ? undefined : minzoom,
    maxZoom: maxzoom,
    reachPx: 0,
    tileReach: oncePerZoom((zoom) => estimateReachPx(layer, zoom)),
    tileOverhang: oncePerZoom((zoom) => estimateOverhangPx(layer, zoom)),
    maxReach: oncePerZoom((zoom) => findMaxReachPx(layer, zoom)),
    opacity: compileOpacity(layer),
    heatmap: type === 'heatmap' ? compileHeatmapColors(layer) : undefined,
    hasCoarseHeat: true,
    sortKey: compileSortKey(layer),
    labels: type === 'symbol' ? 'only' : undefined,
  });
}

/** Remembers the last result, since a picture asks again for each of its cells of labels. */
function oncePerZoom<T>(measure: (zoom: number) => T): (zoom: number) => T {
  let last: { zoom: number; result: T } | undefined;
  return (zoom) => {
    if (last?.zoom !== zoom) last = { zoom, result: measure(zoom) };
    return last.result;
  };
}

/** This opacity applies to the layer as a whole, and not to each of its features. */
function compileOpacity(layer: LayerProperties): OpacityFunction | undefined {
  const { type } = layer.json;
  const isAlwaysWhole = type === 'heatmap' || type === 'fill-extrusion';
  const name = isAlwaysWhole ? `${type}-opacity` : `${type}-layer-opacity`;
  if (!layer.has(name) || layer.isDataDriven(name)) return undefined;

  return (zoom) => {
    const read = layer.createReader(undefined, zoom);
    return Math.max(0, read(name));
  };
}

function compileHeatmapColors(layer: LayerProperties): Gradient {
  const read = layer.createReader(undefined, 0);
  return sampleColorRamp(layer, read, 'heatmap-color', 'heatmapDensity');
}

/** A symbol layer gets none, because its sort key becomes the priority of each label. */
function compileSortKey(layer: LayerProperties): SortKeyFunction | undefined {
  const { type } = layer.json;
  // Where roofs overlap, the highest shows. That matters only if they can look different.
  const roofsDiffer = type === 'fill-extrusion' && layer.dataDrivenNames.some(isLookOfRoof);
  const name = roofsDiffer ? 'fill-extrusion-height' : `${type}-sort-key`;
  if (type === 'symbol' || !layer.has(name)) return undefined;

  return (feature, zoom) => {
    const read = layer.createReader(feature, zoom);
    return read(name) || 0;
  };
}

function isLookOfRoof(name: string): boolean {
  return name !== 'fill-extrusion-height' && name !== 'fill-extrusion-base';
}
