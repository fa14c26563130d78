import type { Style } from '../style/style.js';
import type { AnyFeature } from './coverage.js';

/** One part of a map's legend. */
export interface Legend {
  readonly title?: string;
  readonly entries: readonly LegendEntry[];
}

export interface LegendEntry {
  readonly label: string;
  /** Drawn side by side, each by its feature's own renderer. Where a feature lies does not matter. */
  readonly swatches: readonly Swatch[];
}

export interface Swatch {
  readonly feature: AnyFeature;
  readonly style: Style;
}
