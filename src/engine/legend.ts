import type { Style } from '../style/style.js';
import type { AnyFeature } from './coverage.js';

/** One section of a map's legend, such as its colours or its sizes. */
export interface Legend {
  /** The heading of the section. Default none. */
  readonly title?: string;
  /** The rows, from top to bottom. */
  readonly entries: readonly LegendEntry[];
}

/** One row of a legend. */
export interface LegendEntry {
  /** The text beside the swatches. */
  readonly label: string;
  /** The samples of the row, which are drawn side by side. */
  readonly swatches: readonly Swatch[];
}

/** A sample in a legend. It is drawn by its feature's own renderer, as on the map. */
export interface Swatch {
  /** A feature of the kind to show. Where it lies does not matter. */
  readonly feature: AnyFeature;
  /** The style to draw it in. */
  readonly style: Style;
}
