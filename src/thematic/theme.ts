import type { AnyFeature } from '../engine/coverage.js';
import type { Legend } from '../engine/legend.js';
import type { Style } from '../style/style.js';

/** Gives a feature's style at a zoom, or undefined to leave the feature out. */
export type StyleFunction = (feature: AnyFeature, zoom: number) => Style | undefined;

/** A way to change each feature's style by its data, and the legend that explains it. */
export interface Theme {
  apply(style: Style, feature: AnyFeature): Style;
  readonly legend: Legend;
}

/** Makes a style function that applies each theme in turn to a base style. */
export function applyThemes(baseStyle: StyleFunction, themes: readonly Theme[]): StyleFunction {
  return (feature, zoom) => {
    let style = baseStyle(feature, zoom);
    if (!style) return style;

    for (const theme of themes) {
      style = theme.apply(style, feature);
    }
    return style;
  };
}
