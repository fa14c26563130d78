import type { AnyFeature } from '../engine/coverage.js';
import type { Color, Style } from '../style/style.js';
import { classify, type ClassOptions } from './classes.js';
import { kindOf, sampleOf } from './kinds.js';
import type { StyleOf, Theme } from './theme.js';
import { valueOf } from './values.js';

/** A row of the legend shows so many classes of feature. */
const MAX_SWATCHES = 3;
const SWATCH_RADIUS_PX = 5;

/** Colours features by a property. */
export function colorBy(
  features: readonly AnyFeature[],
  property: string,
  base: StyleOf,
  options: ClassOptions,
  warn: (message: string) => void,
): Theme {
  const classes = classify(
    features.map((feature) => valueOf(feature, property)),
    options,
    warn,
  );
  const indexOf = (feature: AnyFeature): number => classes.indexOf(valueOf(feature, property));
  // Most features share their base style, and so can share their coloured one.
  let made = { from: {}, styles: [] as Style[] };
  const colored = (style: Style, feature: AnyFeature, index: number): Style => {
    const isArea = kindOf(feature) === 'area';
    if (made.from !== style) made = { from: style, styles: [] };
    return (made.styles[2 * index + Number(isArea)] ??= inColor(
      style,
      classes.list[index].color,
      isArea,
    ));
  };

  const examples = classes.list.map(() => new Map<object, AnyFeature>());
  for (const feature of features) {
    const kinds = examples[indexOf(feature)];
    if (kinds.size < MAX_SWATCHES && !kinds.has(sampleOf(feature).constructor))
      kinds.set(sampleOf(feature).constructor, feature);
  }
  const entries = classes.list.flatMap(({ label }, index) => {
    const shown =
      examples[index].size > 0 || index === classes.list.length - 1
        ? [...examples[index].values()]
        : [features[0]];
    return shown.length === 0
      ? []
      : {
          label,
          swatches: shown.map((feature) => ({
            feature: sampleOf(feature),
            style: colored(readable(base(feature, 0) ?? {}), feature, index),
          })),
        };
  });
  return {
    apply: (style, feature) => colored(style, feature, indexOf(feature)),
    legend: { title: property, entries },
  };
}

/** Every part takes the colour, since a user's renderer may read any. An area's outline keeps its own, and a hollow one is filled. */
function inColor(style: Style, color: Color, isArea: boolean): Style {
  return {
    ...style,
    fill: { ...style.fill, color, opacity: style.fill?.opacity || 1 },
    dot: { ...style.dot, color },
    stroke: isArea ? style.stroke : { ...style.stroke, color },
  };
}

/** A dot that suits a million points is too small to show its colour. */
function readable(style: Style): Style {
  return {
    ...style,
    dot: { ...style.dot, radius: Math.max(SWATCH_RADIUS_PX, style.dot?.radius ?? 0) },
  };
}
