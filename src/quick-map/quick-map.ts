import { worldBasemap } from '../basemap/world.js';
import { Layer } from '../engine/layer.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { readData } from '../formats/read-data.js';
import type { ViewOptions } from '../geometry/camera.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import { simpleStyle } from '../style/simple-style.js';
import { baseStyle, type Look } from './base-style.js';

export interface MapInput {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface QuickMapOptions extends Look {
  readonly background?: string;
  readonly basemap?: string;
  readonly layer?: string;
  readonly projection?: ViewOptions['projection'];
}

/** Around a lone place, the world basemap has something to show at this zoom. */
const WORLD_POINT_ZOOM = 4;

/** A map of some files, with a layer for each and a look that needs no style. */
export async function quickMap(inputs: readonly MapInput[], options: QuickMapOptions, registry: RendererRegistry, warn: (message: string) => void): Promise<Scene> {
  const basemap = options.basemap ? await worldBasemap() : undefined;
  const layers = inputs.map(({ name, bytes }, index) => {
    const { features, warnings } = readData(bytes, name, registry, { layer: options.layer, space: options.projection === 'plane' ? 'plane' : 'lonlat' });
    warnings.forEach(warn);
    const base = baseStyle(features, options, { index, isOverBasemap: basemap !== undefined });
    return new Layer(features, simpleStyle(base, { warn: (message) => warn(`${name}: ${message}`) }), { name });
  });
  const view = layers.length === 0 ? basemap?.view : basemap && isOnePlace(layers) ? { zoom: WORLD_POINT_ZOOM } : undefined;
  return new Scene([...(basemap?.layers ?? []), ...layers], { background: options.background ?? basemap?.background ?? 'white', view });
}

function isOnePlace(layers: readonly Layer[]): boolean {
  const bounds = tightestBounds(layers.map((layer) => tightestBounds(layer.source.extents(), 'lonlat')!), 'lonlat');
  return bounds !== undefined && bounds[0] === bounds[2] && bounds[1] === bounds[3];
}
