import type { AnyFeature } from '../engine/coverage.js';
import type { LegendEntry } from '../engine/legend.js';
import type { Color, Style } from '../style/style.js';
import { classify, type ClassOptions, type ColorClass, NO_DATA } from './classes.js';
import { isArea } from './kinds.js';
import { chooseSample, LEGEND_ZOOM } from './legend-samples.js';
import type { StyleFunction, Theme } from './theme.js';
import { readProperty } from './values.js';

/** A row of the legend has a swatch for each type of feature in its class, up to this many. */
const MAX_SWATCHES_PER_ROW = 3;
const MIN_SWATCH_RADIUS_PX = 5;

/** Makes the theme that colours features by a property. */
export function createColorTheme(
  features: readonly AnyFeature[],
  property: string,
  baseStyle: StyleFunction,
  options: ClassOptions,
  warn: (message: string) => void,
): Theme {
  const values = features.map((feature) => readProperty(feature, property));
  const { classes, indexOf } = classify(values, options, warn);
  const classIndexOf = (feature: AnyFeature): number => indexOf(readProperty(feature, property));

  const examplesByClass = pickExamples(features, classes, classIndexOf);
  const entries: LegendEntry[] = [];
  for (const [classIndex, colorClass] of classes.entries()) {
    const examples = examplesByClass[classIndex];
    if (examples.length === 0) {
      // An empty class keeps its row, so the scale has no gap. "No data" is not on the scale.
      if (colorClass === NO_DATA) continue;
      examples.push(features[0]);
    }
    entries.push(createLegendEntry(colorClass, examples, baseStyle));
  }

  const styles = new ColoredStyleCache(classes);
  return {
    apply: (style, feature) => styles.get(style, classIndexOf(feature), isArea(feature)),
    legend: { title: property, entries },
  };
}

/**
 * Keeps the coloured forms of the latest base style. Most features share their base style, so they
 * can share their coloured one too.
 */
class ColoredStyleCache {
  private baseStyle: Style | undefined;
  /** The coloured styles for areas, by the index of their class. */
  private areaStyles: Style[] = [];
  /** The same for features that are not areas. */
  private otherStyles: Style[] = [];

  constructor(private readonly classes: readonly ColorClass[]) {}

  get(baseStyle: Style, classIndex: number, isForArea: boolean): Style {
    if (baseStyle !== this.baseStyle) {
      this.baseStyle = baseStyle;
      this.areaStyles = [];
      this.otherStyles = [];
    }
    const styles = isForArea ? this.areaStyles : this.otherStyles;
    styles[classIndex] ??= recolor(baseStyle, this.classes[classIndex].color, isForArea);
    return styles[classIndex];
  }
}

/** For each class, picks the first feature of each type that is in it. */
function pickExamples(
  features: readonly AnyFeature[],
  classes: readonly ColorClass[],
  classIndexOf: (feature: AnyFeature) => number,
): AnyFeature[][] {
  const examplesByClass = classes.map(() => new Map<object, AnyFeature>());
  for (const feature of features) {
    const examplesByType = examplesByClass[classIndexOf(feature)];
    if (examplesByType.size >= MAX_SWATCHES_PER_ROW) continue;

    const type = chooseSample(feature).constructor;
    if (!examplesByType.has(type)) examplesByType.set(type, feature);
  }
  return examplesByClass.map((examplesByType) => [...examplesByType.values()]);
}

function createLegendEntry(
  { label, color }: ColorClass,
  examples: readonly AnyFeature[],
  baseStyle: StyleFunction,
): LegendEntry {
  const swatches = examples.map((feature) => {
    const style = enlargeSmallDot(baseStyle(feature, LEGEND_ZOOM) ?? {});
    return { feature: chooseSample(feature), style: recolor(style, color, isArea(feature)) };
  });
  return { label, swatches };
}

/**
 * Gives the colour to every part of a style, since a user's renderer may read any of them. An
 * area's outline keeps its own colour, and a hollow area is filled.
 */
function recolor(style: Style, color: Color, isForArea: boolean): Style {
  return {
    ...style,
    fill: { ...style.fill, color, opacity: style.fill?.opacity || 1 },
    dot: { ...style.dot, color },
    stroke: isForArea ? style.stroke : { ...style.stroke, color },
  };
}

/** A dot that suits a million points on the map is too small to show its colour in a legend. */
function enlargeSmallDot(style: Style): Style {
  const radius = Math.max(MIN_SWATCH_RADIUS_PX, style.dot?.radius ?? 0);
  return { ...style, dot: { ...style.dot, radius } };
}
