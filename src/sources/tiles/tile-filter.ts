import type { Warn } from '../../errors/warn.js';
import type { View } from '../../geometry/view.js';
import type { TileFeature } from './tile-features.js';
import type { FeatureGroup, FeatureTable } from './vector-content.js';

/** Chooses which of a tile layer's features a style's layer draws. */
export interface TileFilter {
  /** Whether it reads ids or geometry, and so has to be tested on each feature. */
  readonly readsWholeFeature: boolean;
  /** Gives the same key for any two views in which the filter passes the same features. */
  keyFor(view: View): number | string;
  /** Gives 1 for each group that passes, and 0 for each other. */
  testGroups(groups: readonly FeatureGroup[], view: View, warn: Warn): Uint8Array;
  passesFeature(feature: TileFeature, view: View, warn: Warn): boolean;
}

/** The indexes of the features in a table that pass a filter, in order. */
export function filterTable(
  table: FeatureTable,
  filter: TileFilter,
  view: View,
  warn: Warn,
): number[] {
  const { groups, groupIndexes } = table;
  const indexes: number[] = [];

  if (filter.readsWholeFeature) {
    for (let index = 0; index < groupIndexes.length; index++) {
      // A damaged feature passes, so that it gets its warning.
      const feature = table.featureAt(index);
      if (!feature || filter.passesFeature(feature, view, warn)) indexes.push(index);
    }
    return indexes;
  }

  const groupPasses = filter.testGroups(groups, view, warn);
  if (!groupPasses.includes(1)) return indexes;

  for (let index = 0; index < groupIndexes.length; index++) {
    if (groupPasses[groupIndexes[index]] === 1) indexes.push(index);
  }
  return indexes;
}
