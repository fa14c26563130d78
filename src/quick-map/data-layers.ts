// Turns the features of data files into layers, plain or thematic.

import type { AnyFeature } from '../engine/coverage.js';
import { Layer } from '../engine/layer.js';
import type { Font } from '../style/font.js';
import { simpleStyle } from '../style/simple-style.js';
import type { Style } from '../style/style.js';
import { isPoint } from '../thematic/kinds.js';
import { thematicMap, type ThematicOptions } from '../thematic/thematic-map.js';
import { describeUnknownProperty, findProperty, readProperty } from '../thematic/values.js';
import { chooseBaseStyle, type FileRole, type StyleChoices } from './base-style.js';
import { createFeatureLabel } from './feature-label.js';

/** The features that were read from a file. */
export interface Dataset {
  /** The file's path, or the paths of several files with commas between them. */
  readonly name: string;
  readonly features: readonly AnyFeature[];
}

type ThemeChoices = Pick<
  ThematicOptions,
  'colorBy' | 'sizeBy' | 'palette' | 'breaks' | 'classes' | 'heatmap' | 'cluster'
>;

/** How data files are drawn. */
export interface DataLayerOptions extends StyleChoices, ThemeChoices {
  /** The property to label features with. Default none. */
  readonly label?: string;
  /** Whether a thematic map has a legend. Default true. */
  readonly legend?: boolean;
}

/** What the layers of data files need from whoever makes the map. */
export interface DataLayerContext {
  /** The fonts for labels, in the order that they are tried. */
  readonly fonts: readonly Font[];
  /** This is also called later, while the layers are drawn. */
  readonly warn: (message: string) => void;
}

const NAME_SEPARATOR = ', ';

/**
 * Picks the files that the thematic options apply to. If they suit none, it picks all, so that
 * `thematicMap` gets to say what is wrong.
 */
export function pickThemedDatasets(
  datasets: readonly Dataset[],
  { colorBy, sizeBy, heatmap, cluster }: DataLayerOptions,
): readonly Dataset[] {
  const properties = [colorBy, sizeBy].filter((property) => property !== undefined);
  const usesPoints = heatmap || cluster;
  if (properties.length === 0 && !usesPoints) return [];
  if (datasets.length === 0) throw new RangeError('a thematic map needs a data file');

  const suited = datasets.filter(({ features }) => {
    const hasProperty = properties.some((name) => findProperty(features, name) !== undefined);
    return hasProperty || (usesPoints && features.some(isPoint));
  });
  return suited.length > 0 ? suited : datasets;
}

/** Makes the layer of a file that no thematic option applies to. */
export function createPlainLayer(
  dataset: Dataset,
  role: FileRole,
  options: DataLayerOptions,
  context: DataLayerContext,
): Layer {
  const style = createStyleFunction(dataset, role, options, context);
  return new Layer(dataset.features, style, { name: toLayerName(dataset.name) });
}

/** Makes the layers of one thematic map from several files, so that they share its scales. */
export function createThemedLayers(
  datasets: readonly Dataset[],
  role: FileRole,
  options: DataLayerOptions,
  context: DataLayerContext,
): readonly Layer[] {
  const { colorBy, sizeBy, palette, breaks, classes, heatmap, cluster, radius } = options;
  const name = datasets.map((dataset) => dataset.name).join(NAME_SEPARATOR);
  const features = datasets.flatMap((dataset) => dataset.features);

  // With `sizeBy`, the radius is that of the largest dot, and not of every dot.
  const styleOptions = sizeBy === undefined ? options : { ...options, radius: undefined };
  const style = createStyleFunction({ name, features }, role, styleOptions, context);

  try {
    const theme = { colorBy, sizeBy, palette, breaks, classes, heatmap, cluster, radius };
    const scene = thematicMap(features, { ...theme, style, name: toLayerName(name) });
    for (const warning of scene.warnings) {
      context.warn(`${name}: ${warning}`);
    }
    if (options.legend !== false) return scene.layers;
    return scene.layers.map((layer) => layer.with({ legend: undefined }));
  } catch (cause) {
    throw new Error(`${name}: ${(cause as Error).message}`, { cause });
  }
}

/** Starts from the base style, lets a feature's own properties change it, and adds any label. */
function createStyleFunction(
  { name, features }: Dataset,
  role: FileRole,
  options: DataLayerOptions,
  context: DataLayerContext,
): (feature: AnyFeature) => Style {
  const warn = (message: string): void => context.warn(`${name}: ${message}`);
  const styleOf = simpleStyle(chooseBaseStyle(features, options, role), { warn });
  if (options.label === undefined) return styleOf;

  const labelProperty = findProperty(features, options.label);
  if (labelProperty === undefined) {
    warn(describeUnknownProperty(features, options.label));
    return styleOf;
  }

  return (feature) => {
    const value = readProperty(feature, labelProperty);
    const label = createFeatureLabel(feature, value, context.fonts, options.radius);
    return { ...styleOf(feature), label };
  };
}

/** Drops the folders from paths. Layer names end up in SVG and PDF files, which get shared. */
function toLayerName(datasetName: string): string {
  const paths = datasetName.split(NAME_SEPARATOR);
  const fileNames = paths.map((path) => path.replace(/^.*[/\\]/s, ''));
  return fileNames.join(NAME_SEPARATOR);
}
