import type { Properties } from '../../features/feature.js';
import { worldBasemap } from '../basemap/world.js';
import { Layer } from '../engine/layer.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { readData } from '../formats/read-data.js';
import type { ViewOptions } from '../geometry/camera.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import type { Font } from '../style/font.js';
import { simpleStyle } from '../style/simple-style.js';
import { baseStyle, labelFor, type Look } from './base-style.js';

/** A data file's bytes, or a style or tiles as `loadStyle` takes them. */
export type MapInput = { readonly name: string; readonly bytes: Uint8Array } | { readonly name: string; readonly style: string | object };

export interface QuickMapOptions extends Look {
  readonly background?: string;
  readonly basemap?: string;
  readonly label?: string;
  readonly layer?: string;
  readonly projection?: ViewOptions['projection'];
}

export interface QuickMapMeans {
  readonly registry: RendererRegistry;
  readonly fonts: readonly Font[];
  readonly loadStyle: (style: string | object, options: { fonts: readonly Font[] }) => Promise<Scene>;
  readonly warn: (message: string) => void;
}

/** Around a lone place, the world basemap has something to show at this zoom. */
const WORLD_POINT_ZOOM = 4;

/** A map of some files and styles, with a layer for each file and a look that needs no style. */
export async function quickMap(inputs: readonly MapInput[], options: QuickMapOptions, means: QuickMapMeans): Promise<Scene> {
  const { basemap } = options;
  const scenes = basemap === undefined ? [] : [await (basemap === 'world' ? worldBasemap() : means.loadStyle(basemap, means))];
  const layers = [...(scenes[0]?.layers ?? [])];
  const data: Layer[] = [];
  for (const input of inputs) {
    if ('style' in input) scenes.push(await means.loadStyle(input.style, means));
    else data.push(dataLayer(input, options, means, { index: data.length, isOverBasemap: scenes.length > 0 }));
    layers.push(...('style' in input ? scenes[scenes.length - 1].layers : data.slice(-1)));
  }
  const view = data.length === 0 ? scenes.at(-1)?.view : basemap === 'world' && isOnePlace(data) ? { zoom: WORLD_POINT_ZOOM } : undefined;
  return new Scene(layers, { background: options.background ?? (scenes.length > 0 ? scenes[0].background : 'white'), view, warnings: scenes.flatMap(({ warnings }) => warnings) });
}

function dataLayer({ name, bytes }: { name: string; bytes: Uint8Array }, options: QuickMapOptions, { registry, fonts, warn }: QuickMapMeans, place: Parameters<typeof baseStyle>[2]): Layer {
  const { features, warnings } = readData(bytes, name, registry, { layer: options.layer, space: options.projection === 'plane' ? 'plane' : 'lonlat' });
  warnings.forEach(warn);
  const styleOf = simpleStyle(baseStyle(features, options, place), { warn: (message) => warn(`${name}: ${message}`) });
  const { label } = options;
  if (label === undefined) return new Layer(features, styleOf, { name });
  const textOf = ({ properties }: { properties: object }): unknown => (Object.hasOwn(properties, label) ? (properties as Properties)[label] : undefined);
  if (!features.some((feature) => textOf(feature) !== undefined)) warn(`${name}: no feature has the property "${label}"; the first has ${Object.keys(features[0].properties).join(', ') || 'none'}`);
  return new Layer(features, (feature) => ({ ...styleOf(feature), label: labelFor(feature, textOf(feature), fonts, options) }), { name });
}

function isOnePlace(layers: readonly Layer[]): boolean {
  const bounds = tightestBounds(layers.map((layer) => tightestBounds(layer.source.extents(), 'lonlat')!), 'lonlat');
  return bounds !== undefined && bounds[0] === bounds[2] && bounds[1] === bounds[3];
}
