// Makes the map that the command line shows for some files, with no style needed from the user.

import { appendAll } from '../../features/append-all.js';
import { globe } from '../basemap/globe.js';
import { graticule } from '../basemap/graticule.js';
import { worldBasemap } from '../basemap/world.js';
import type { Layer } from '../engine/layer.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { sceneProjection } from '../engine/scene-view.js';
import { Scene, type SceneOptions } from '../engine/scene.js';
import { readData } from '../formats/read-data.js';
import type { DataFile, ReadOptions } from '../formats/reading.js';
import type { ViewOptions } from '../geometry/view-options.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import type { Font } from '../style/font.js';
import type { Color } from '../style/style.js';
import {
  createPlainLayer,
  createThemedLayers,
  type DataLayerContext,
  type DataLayerOptions,
  type Dataset,
  pickThemedDatasets,
} from './data-layers.js';

/** A data file, or a style or tiles as `loadStyle` takes them. */
export type MapInput = DataFile | { readonly name: string; readonly style: string | object };

/** What the user may choose about a quick map. These are the command line's flags. */
export interface QuickMapOptions
  extends
    DataLayerOptions,
    Omit<ReadOptions, 'space' | 'onProgress'>,
    Pick<SceneOptions, 'title' | 'scaleBar'> {
  /** Default the lowest basemap's own, or else white. */
  readonly background?: string;
  /** `'world'` for the built-in outlines, or a style or tiles. Default none. */
  readonly basemap?: string;
  /** The step between grid lines in degrees, or true for one that suits the zoom. Default none. */
  readonly graticule?: boolean | number;
  /** Whether to draw the edge of the Earth. Default false. */
  readonly outline?: boolean;
  /** The projection that the map will be drawn in. Default Web Mercator. */
  readonly projection?: ViewOptions['projection'];
}

/** What a quick map needs from its host, which is either Node or a browser. */
export interface QuickMapContext extends DataLayerContext {
  readonly registry: RendererRegistry;
  readonly loadStyle: (
    style: string | object,
    options: { fonts: readonly Font[]; renderers: RendererRegistry },
  ) => Promise<Scene>;
  /** Called as a file is read, with the fraction from 0 to 1 that is done. */
  readonly progress?: (name: string, fraction: number) => void;
}

/** An input once it is loaded. A style or tiles become a scene, which serves as a basemap. */
type LoadedInput = Scene | Dataset;

/** Around a lone place, the world basemap has something to show at this zoom. */
const WORLD_POINT_ZOOM = 4;

/** Makes a map of some files and styles. They are stacked in order, from the bottom up. */
export async function quickMap(
  inputs: readonly MapInput[],
  options: QuickMapOptions,
  context: QuickMapContext,
): Promise<Scene> {
  const loaded = await loadInputs(inputs, options, context);
  const basemaps = loaded.filter(isBasemap);
  const layers = stackLayers(loaded, options, context);
  const view = chooseView(loaded, layers, options);
  const { pageColor, groundColor } = await chooseBackgrounds(basemaps, options);

  if (options.graticule) insertGraticule(layers, options.graticule);
  if (groundColor) layers.unshift(globe({ fill: { color: groundColor } }).with({ name: 'ground' }));
  if (options.outline) layers.push(globe());

  return new Scene(layers, {
    background: options.background ?? pageColor,
    view,
    title: options.title,
    scaleBar: options.scaleBar,
    font: context.fonts,
    warnings: basemaps.flatMap((basemap) => basemap.warnings),
  });
}

function isBasemap(input: LoadedInput): input is Scene {
  return input instanceof Scene;
}

function isDataset(input: LoadedInput): input is Dataset {
  return !isBasemap(input);
}

/** Loads the `basemap` option and then each input, one at a time. */
async function loadInputs(
  inputs: readonly MapInput[],
  options: QuickMapOptions,
  context: QuickMapContext,
): Promise<LoadedInput[]> {
  const { loadStyle, fonts, registry: renderers } = context;
  const loaded: LoadedInput[] = [];
  if (options.basemap === 'world') {
    loaded.push(await worldBasemap());
  } else if (options.basemap !== undefined) {
    loaded.push(await loadStyle(options.basemap, { fonts, renderers }));
  }

  for (const input of inputs) {
    if ('style' in input) {
      loaded.push(await loadStyle(input.style, { fonts, renderers }));
    } else {
      loaded.push(await readDataset(input, options, context));
    }
  }
  return loaded;
}

async function readDataset(
  file: DataFile,
  options: QuickMapOptions,
  { registry, warn, progress }: QuickMapContext,
): Promise<Dataset> {
  const { name } = file;
  const { features, warnings } = await readData([file], registry, {
    ...options,
    space: options.projection === 'plane' ? 'plane' : 'lonlat',
    onProgress: (fraction) => progress?.(name, fraction),
  });
  for (const warning of warnings) {
    warn(warning);
  }
  return { name, features };
}

/** Lists the layers of all the inputs, from the bottom up. */
function stackLayers(
  loaded: readonly LoadedInput[],
  options: QuickMapOptions,
  context: QuickMapContext,
): Layer[] {
  const datasets = loaded.filter(isDataset);
  const themedDatasets = pickThemedDatasets(datasets, options);

  const layers: Layer[] = [];
  let isOverBasemap = false;
  for (const input of loaded) {
    if (isBasemap(input)) {
      appendAll(layers, input.layers);
      isOverBasemap = true;
      continue;
    }

    const isThemed = themedDatasets.includes(input);
    const role = { index: datasets.indexOf(input), isOverBasemap, isThemed };
    if (!isThemed) {
      layers.push(createPlainLayer(input, role, options, context));
    } else if (input === themedDatasets.at(-1)) {
      // The themed files are drawn together, in the place of the last of them.
      appendAll(layers, createThemedLayers(themedDatasets, role, options, context));
    }
  }
  return layers;
}

/** Gives the scene's own view. Whatever that leaves open is fitted to the data. */
function chooseView(
  loaded: readonly LoadedInput[],
  layers: readonly Layer[],
  { basemap }: QuickMapOptions,
): ViewOptions | undefined {
  if (loaded.every(isBasemap)) return loaded.at(-1)?.view;
  if (basemap === 'world' && isDataAtOnePlace(layers)) return { zoom: WORLD_POINT_ZOOM };
  return undefined;
}

function isDataAtOnePlace(layers: readonly Layer[]): boolean {
  const dataLayers = layers.filter(isDataLayer);
  const layerBounds = dataLayers.map(({ source }) => tightestBounds(source.extents(), 'lonlat')!);
  const bounds = tightestBounds(layerBounds, 'lonlat');
  if (!bounds) return false;

  const [west, south, east, north] = bounds;
  return west === east && south === north;
}

function isDataLayer(layer: Layer): boolean {
  return layer.options.role !== 'basemap';
}

/** Where the Earth has an edge, a basemap's background fills the Earth, and not the whole page. */
async function chooseBackgrounds(
  basemaps: readonly Scene[],
  options: QuickMapOptions,
): Promise<{ pageColor: Color | undefined; groundColor?: Color }> {
  const projection = await sceneProjection(new Scene([]), { projection: options.projection });
  if (basemaps.length === 0) return { pageColor: 'white' };

  const { background } = basemaps[0];
  const hasEdge = projection.isCurved;
  return hasEdge ? { pageColor: 'white', groundColor: background } : { pageColor: background };
}

/** Puts the graticule under the lowest layer of data, or on top if there is none. */
function insertGraticule(layers: Layer[], step: true | number): void {
  const stepDegrees = step === true ? undefined : step;
  const firstDataIndex = layers.findIndex(isDataLayer);
  const index = firstDataIndex === -1 ? layers.length : firstDataIndex;
  layers.splice(index, 0, graticule({ stepDegrees }));
}
