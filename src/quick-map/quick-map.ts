import { globe, graticule } from '../basemap/graticule.js';
import { worldBasemap } from '../basemap/world.js';
import type { AnyFeature } from '../engine/coverage.js';
import { Layer } from '../engine/layer.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { Scene } from '../engine/scene.js';
import { sceneProjection } from '../engine/scene-view.js';
import { readData } from '../formats/read-data.js';
import type { DataFile, ReadOptions } from '../formats/reading.js';
import type { ViewOptions } from '../geometry/camera.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import type { Font } from '../style/font.js';
import { simpleStyle } from '../style/simple-style.js';
import type { Style } from '../style/style.js';
import { kindOf } from '../thematic/kinds.js';
import { thematicMap, type ThematicOptions } from '../thematic/thematic-map.js';
import { noSuchProperty, propertyNamed, valueOf } from '../thematic/values.js';
import { baseStyle, labelFor, type Look, type Place } from './base-style.js';

/** A data file, or a style or tiles as `loadStyle` takes them. */
export type MapInput = DataFile | { readonly name: string; readonly style: string | object };

export interface QuickMapOptions
  extends
    Look,
    Omit<ReadOptions, 'space' | 'onProgress'>,
    Pick<
      ThematicOptions,
      | 'colorBy'
      | 'sizeBy'
      | 'palette'
      | 'breaks'
      | 'classes'
      | 'heatmap'
      | 'cluster'
      | 'title'
      | 'scaleBar'
    > {
  readonly background?: string;
  readonly basemap?: string;
  readonly label?: string;
  readonly legend?: boolean;
  /** With true, its step suits the zoom. */
  readonly graticule?: boolean | number;
  readonly outline?: boolean;
  readonly projection?: ViewOptions['projection'];
}

export interface QuickMapMeans {
  readonly registry: RendererRegistry;
  readonly fonts: readonly Font[];
  readonly loadStyle: (
    style: string | object,
    options: { fonts: readonly Font[] },
  ) => Promise<Scene>;
  readonly warn: (message: string) => void;
  readonly progress?: (name: string, fraction: number) => void;
}

interface Data {
  readonly name: string;
  readonly features: readonly AnyFeature[];
}

/** Around a lone place, the world basemap has something to show at this zoom. */
const WORLD_POINT_ZOOM = 4;

/** A map of some files and styles, with a layer for each file and a look that needs no style. */
export async function quickMap(
  inputs: readonly MapInput[],
  options: QuickMapOptions,
  means: QuickMapMeans,
): Promise<Scene> {
  const { basemap, title, scaleBar } = options;
  const parts: (Scene | Data)[] =
    basemap === undefined
      ? []
      : [await (basemap === 'world' ? worldBasemap() : means.loadStyle(basemap, means))];
  for (const input of inputs)
    parts.push(
      await ('style' in input
        ? means.loadStyle(input.style, means)
        : dataOf(input, options, means)),
    );
  const scenes = parts.filter((part) => part instanceof Scene);
  const data = parts.filter((part): part is Data => !(part instanceof Scene));
  const themed = themedAmong(data, options);

  const layers = parts.flatMap((part, at): readonly Layer[] => {
    if (part instanceof Scene) return part.layers;
    const place = {
      index: data.indexOf(part),
      isOverBasemap: scenes.some((scene) => parts.indexOf(scene) < at),
      isThemed: themed.includes(part),
    };
    if (!place.isThemed)
      return [
        new Layer(part.features, styleFor(part, options, means, place), {
          name: layerName(part.name),
        }),
      ];
    // The files that have the property share one scale, and lie where the last of them does.
    return part === themed.at(-1)
      ? themedLayers(
          {
            name: themed.map(({ name }) => name).join(', '),
            features: themed.flatMap(({ features }) => features),
          },
          options,
          means,
          place,
        )
      : [];
  });
  const view =
    data.length === 0
      ? scenes.at(-1)?.view
      : basemap === 'world' && isOnePlace(layers)
        ? { zoom: WORLD_POINT_ZOOM }
        : undefined;
  // In a projection that has an edge, a basemap's background is the Earth's, and not the page's.
  const isCurved =
    (await sceneProjection(new Scene([]), { projection: options.projection })).home !== undefined;
  const ground = isCurved ? scenes[0]?.background : undefined;
  const background =
    options.background ?? (scenes.length > 0 && !isCurved ? scenes[0].background : 'white');
  const firstData = layers.findIndex(({ options: { role } }) => role !== 'basemap');
  if (options.graticule)
    layers.splice(
      firstData < 0 ? layers.length : firstData,
      0,
      graticule({ stepDegrees: options.graticule === true ? undefined : options.graticule }),
    );
  return new Scene(
    [
      ...(ground ? [globe({ fill: { color: ground } }).with({ name: 'ground' })] : []),
      ...layers,
      ...(options.outline ? [globe()] : []),
    ],
    {
      background,
      view,
      title,
      scaleBar,
      font: means.fonts,
      warnings: scenes.flatMap(({ warnings }) => warnings),
    },
  );
}

async function dataOf(
  file: DataFile,
  options: QuickMapOptions,
  { registry, warn, progress }: QuickMapMeans,
): Promise<Data> {
  const { name } = file;
  const { features, warnings } = await readData([file], registry, {
    ...options,
    space: options.projection === 'plane' ? 'plane' : 'lonlat',
    onProgress: (fraction) => progress?.(name, fraction),
  });
  warnings.forEach(warn);
  return { name, features };
}

/** The files that the thematic options are for. If none suits them, it is all, and the error then says why. */
function themedAmong(
  data: readonly Data[],
  { colorBy, sizeBy, heatmap, cluster }: QuickMapOptions,
): readonly Data[] {
  const properties = [colorBy, sizeBy].filter((name) => name !== undefined);
  if (properties.length === 0 && !heatmap && !cluster) return [];
  if (data.length === 0) throw new RangeError('a thematic map needs a data file');
  const suited = data.filter(
    ({ features }) =>
      properties.some((name) => propertyNamed(features, name) !== undefined) ||
      ((heatmap || cluster) && features.some((feature) => kindOf(feature) === 'point')),
  );
  return suited.length > 0 ? suited : data;
}

function themedLayers(
  data: Data,
  options: QuickMapOptions,
  means: QuickMapMeans,
  place: Place,
): readonly Layer[] {
  const { colorBy, sizeBy, palette, breaks, classes, heatmap, cluster, radius } = options;
  const style = styleFor(
    data,
    sizeBy === undefined ? options : { ...options, radius: undefined },
    means,
    place,
  );
  try {
    const { layers, warnings } = thematicMap(data.features, {
      colorBy,
      sizeBy,
      palette,
      breaks,
      classes,
      heatmap,
      cluster,
      radius,
      style,
      name: layerName(data.name),
    });
    for (const warning of warnings) means.warn(`${data.name}: ${warning}`);
    return options.legend === false
      ? layers.map((layer) => layer.with({ legend: undefined }))
      : layers;
  } catch (cause) {
    throw new Error(`${data.name}: ${(cause as Error).message}`, { cause });
  }
}

function styleFor(
  { name, features }: Data,
  options: QuickMapOptions,
  { fonts, warn }: QuickMapMeans,
  place: Place,
): (feature: AnyFeature) => Style {
  const styleOf = simpleStyle(baseStyle(features, options, place), {
    warn: (message) => warn(`${name}: ${message}`),
  });
  const label = options.label === undefined ? undefined : propertyNamed(features, options.label);
  if (options.label !== undefined && label === undefined)
    warn(`${name}: ${noSuchProperty(features, options.label)}`);
  return label === undefined
    ? styleOf
    : (feature): Style => ({
        ...styleOf(feature),
        label: labelFor(feature, valueOf(feature, label), fonts, options),
      });
}

function isOnePlace(layers: readonly Layer[]): boolean {
  const bounds = tightestBounds(
    layers
      .filter(({ options }) => options.role !== 'basemap')
      .map((layer) => tightestBounds(layer.source.extents(), 'lonlat')!),
    'lonlat',
  );
  return bounds !== undefined && bounds[0] === bounds[2] && bounds[1] === bounds[3];
}

/** An SVG or a PDF has its layers' names in it, and the folders that files came from are not for its readers. */
function layerName(paths: string): string {
  return paths
    .split(', ')
    .map((path) => path.replace(/^.*[/\\]/s, ''))
    .join(', ');
}
