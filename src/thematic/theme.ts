import type { AnyFeature } from '../engine/coverage.js';
import type { Legend } from '../engine/legend.js';
import type { Style } from '../style/style.js';

export type StyleOf = (feature: AnyFeature, zoom: number) => Style | undefined;

/** A way to change each feature's style by its data, and the legend that explains it. */
export interface Theme {
  apply(style: Style, feature: AnyFeature): Style;
  readonly legend: Legend;
}
