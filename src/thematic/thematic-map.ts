import type { PointFeature } from '../../features/point-feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import { Layer, type LayerOptions, type LayerStyle } from '../engine/layer.js';
import { Scene, type SceneOptions } from '../engine/scene.js';
import type { Style } from '../style/style.js';
import { checkClassOptions, type ClassOptions } from './classes.js';
import { createClusterLayer } from './clusters.js';
import { createColorTheme } from './color-by.js';
import { createHeatmapLayer } from './heatmap.js';
import { isArea, isPoint } from './kinds.js';
import { LEGEND_ZOOM } from './legend-samples.js';
import { checkSizes, createSizeTheme, readSize } from './size-by.js';
import { applyThemes, type StyleFunction, type Theme } from './theme.js';
import { toPoints } from './to-points.js';
import { requireProperty } from './values.js';

/** The options of `thematicMap`. */
export interface ThematicOptions<F = AnyFeature>
  extends ClassOptions, SceneOptions, Pick<LayerOptions, 'name' | 'attribution'> {
  /** The property to colour by: numbers in ranges, and text in categories. Default none. */
  readonly colorBy?: string;
  /**
   * The property that sets the area of dots, the width of lines, or a point's weight in a heatmap.
   * A polygon gets a dot. Default none.
   */
  readonly sizeBy?: string;
  /** Whether to draw the density of the points in place of the points. Default false. */
  readonly heatmap?: boolean;
  /** Whether to merge points that crowd together. Default false. */
  readonly cluster?: boolean;
  /**
   * The radius, in CSS pixels, of the largest dot with `sizeBy`, or of each point's glow in a
   * heatmap. Default 20.
   */
  readonly radius?: number;
  /** The style that is then coloured and sized. Default thin grey outlines. */
  readonly style?: LayerStyle<F>;
}

/** The default style. It is quiet, so that the colours and sizes of the data stand out. */
export const THEMATIC_STYLE = Object.freeze({
  fill: { color: '#e9edf0' },
  stroke: { color: 'rgb(60 60 60 / 55%)', width: 0.6, cap: 'round' as const },
  dot: { color: '#e0532f', stroke: { color: 'rgb(40 40 40 / 70%)', width: 0.6 } },
}) satisfies Style;

const DEFAULT_RADIUS_PX = 20;

/** What every kind of thematic map is made from: the options, checked and with their defaults. */
interface MapSettings {
  /** The property to colour by, as the features spell it. */
  readonly colorProperty: string | undefined;
  /** The property to size by, as the features spell it. */
  readonly sizeProperty: string | undefined;
  readonly baseStyle: StyleFunction;
  readonly radiusPx: number;
  readonly classOptions: ClassOptions;
  readonly layerOptions: Pick<LayerOptions, 'name' | 'attribution'>;
  /** The scene's warnings, which are added to as the layers are made. */
  readonly warnings: string[];
}

/**
 * Makes a map that shows the features' data, with a legend. Its layers can also be put in any other
 * scene.
 */
export function thematicMap<F extends AnyFeature>(
  features: Iterable<F>,
  options: ThematicOptions<NoInfer<F>>,
): Scene<Layer<F | PointFeature<object>>> {
  if (options.heatmap && options.cluster) {
    throw new RangeError('a map has either a heatmap or clusters, not both');
  }
  checkClassOptions(options);

  const allFeatures: AnyFeature[] = [...features];
  if (allFeatures.length === 0) return new Scene([], options);

  const settings = readSettings(allFeatures, options);
  const layers = createLayers(allFeatures, options, settings);
  return new Scene(layers as Layer<F>[], { ...options, warnings: settings.warnings });
}

function readSettings(
  features: readonly AnyFeature[],
  options: ThematicOptions<never>,
): MapSettings {
  const { colorBy, sizeBy, name, attribution } = options;
  const { radius = DEFAULT_RADIUS_PX, style = THEMATIC_STYLE } = options;
  return {
    colorProperty: colorBy === undefined ? undefined : requireProperty(features, colorBy),
    sizeProperty: sizeBy === undefined ? undefined : requireProperty(features, sizeBy),
    baseStyle: typeof style === 'function' ? (style as StyleFunction) : () => style,
    radiusPx: radius,
    classOptions: options,
    layerOptions: { name, attribution },
    warnings: [...(options.warnings ?? [])],
  };
}

function createLayers(
  features: readonly AnyFeature[],
  { heatmap, cluster }: ThematicOptions<never>,
  settings: MapSettings,
): Layer[] {
  if (heatmap) return createHeatmapLayers(features, settings);
  if (cluster) return createClusterLayers(features, settings);
  if (settings.sizeProperty !== undefined) {
    return createSizedLayers(features, settings.sizeProperty, settings);
  }
  return [createThemedLayer(features, colorThemesFor(features, settings), settings)];
}

/** Shows the density of the points, over any other features. Only those others can be coloured. */
function createHeatmapLayers(features: readonly AnyFeature[], settings: MapSettings): Layer[] {
  const { colorProperty, sizeProperty, radiusPx, classOptions, layerOptions } = settings;
  const { points, others } = separatePoints(features, 'heatmap');

  const layers: Layer[] = [];
  if (others.length > 0) {
    layers.push(createThemedLayer(others, colorThemesFor(others, settings), settings));
  } else if (colorProperty !== undefined) {
    settings.warnings.push(
      'ignored the property to colour by, since a heatmap is coloured by density',
    );
  }

  let weightOf: ((point: AnyFeature) => number) | undefined;
  if (sizeProperty !== undefined) {
    checkSizes(points, sizeProperty, warnAbout(sizeProperty, settings));
    weightOf = (point): number => readSize(point, sizeProperty) ?? 0;
  }
  const title = sizeProperty ?? 'Density';
  const heatmapOptions = { radiusPx, palette: classOptions.palette, title, weightOf };
  layers.push(createHeatmapLayer(points.flatMap(toPoints), heatmapOptions, layerOptions));
  return layers;
}

/** Shows the points in clusters, over any other features. All share one scale of colours. */
function createClusterLayers(features: readonly AnyFeature[], settings: MapSettings): Layer[] {
  const { baseStyle, layerOptions } = settings;
  const { points, others } = separatePoints(features, 'cluster map');
  const colorThemes = colorThemesFor(features, settings);
  const themes = [...colorThemes, ...sizeThemesFor(points, settings)];

  const layers: Layer[] = [];
  if (others.length > 0) {
    layers.push(new Layer(others, applyThemes(baseStyle, colorThemes), layerOptions));
  }

  const singlePoints = (points as PointFeature[]).flatMap(splitMultiPoint);
  const style = applyThemes(baseStyle, themes);
  const legend = themes.map((theme) => theme.legend);
  layers.push(createClusterLayer(singlePoints, style, { ...layerOptions, legend }));
  return layers;
}

/** Sizes dots and lines. An area cannot be sized, so it is drawn plain, with a dot on top. */
function createSizedLayers(
  features: readonly AnyFeature[],
  sizeProperty: string,
  settings: MapSettings,
): Layer[] {
  const { baseStyle, layerOptions } = settings;
  const areas = features.filter(isArea);
  const symbols = features.flatMap((feature) => (isArea(feature) ? toPoints(feature) : feature));
  const themes = [...colorThemesFor(symbols, settings), ...sizeThemesFor(symbols, settings)];

  const layers: Layer[] = [];
  if (areas.length > 0) {
    // An area's label goes with its dot.
    const unlabelled: StyleFunction = (area, zoom) => ({
      ...baseStyle(area, zoom),
      label: undefined,
    });
    layers.push(new Layer(areas, unlabelled, layerOptions));
  }

  // Large dots are drawn first, so that they do not hide small ones.
  const sizeOf = (feature: AnyFeature): number => readSize(feature, sizeProperty) ?? 0;
  symbols.sort((a, b) => sizeOf(b) - sizeOf(a));
  layers.push(createThemedLayer(symbols, themes, settings));
  return layers;
}

/** Makes a layer that is styled by some themes, and carries their legends. */
function createThemedLayer(
  features: readonly AnyFeature[],
  themes: readonly Theme[],
  { baseStyle, layerOptions }: MapSettings,
): Layer {
  const legend = themes.map((theme) => theme.legend);
  return new Layer(features, applyThemes(baseStyle, themes), { ...layerOptions, legend });
}

/** Gives a list of the one theme that colours the features, or an empty list without `colorBy`. */
function colorThemesFor(features: readonly AnyFeature[], settings: MapSettings): Theme[] {
  const { colorProperty, baseStyle, classOptions } = settings;
  if (colorProperty === undefined) return [];

  const warn = warnAbout(colorProperty, settings);
  return [createColorTheme(features, colorProperty, baseStyle, classOptions, warn)];
}

/** Gives a list of the one theme that sizes the features, or an empty list without `sizeBy`. */
function sizeThemesFor(features: readonly AnyFeature[], settings: MapSettings): Theme[] {
  const { sizeProperty, colorProperty, baseStyle, radiusPx } = settings;
  if (sizeProperty === undefined) return [];

  const options = {
    legendStyle: baseStyle(features[0], LEGEND_ZOOM) ?? {},
    maxRadiusPx: radiusPx,
    isColored: colorProperty !== undefined,
  };
  return [createSizeTheme(features, sizeProperty, options, warnAbout(sizeProperty, settings))];
}

/** Parts the points from the other features, for a kind of map that cannot do without points. */
function separatePoints(
  features: readonly AnyFeature[],
  mapName: string,
): { points: AnyFeature[]; others: AnyFeature[] } {
  const points = features.filter(isPoint);
  if (points.length === 0) throw new RangeError(`a ${mapName} needs points, and there are none`);
  return { points, others: features.filter((feature) => !isPoint(feature)) };
}

/** A point with one position is kept as it is, so that its own class still draws it. */
function splitMultiPoint(point: PointFeature): PointFeature<object> | PointFeature<object>[] {
  const hasOnePosition = point.geometry.coordinates.length <= 2;
  return hasOnePosition ? point : toPoints(point);
}

/** Makes a function that warns of something about one property. */
function warnAbout(property: string, { warnings }: MapSettings): (message: string) => void {
  return (message) => {
    warnings.push(`the property "${property}": ${message}`);
  };
}
