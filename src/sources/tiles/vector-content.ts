import type { Properties } from '../../../features/feature.js';
import type { TileGrid } from '../../../features/tile-grid.js';
import type { Box } from '../../geometry/box.js';
import type { Comparisons } from './comparisons.js';
import type { TileFeature } from './tile-features.js';

/** Says which of a tile layer's properties need to be decoded. */
export interface PropertySelection {
  /** The names of the properties that features need. Default all of them. */
  keys?: Set<string>;
  /** The property to use as each feature's id. Default the id that is stored with the feature. */
  readonly idKey?: string;
  /** The properties whose values filters read. Features are grouped by them. */
  readonly filterKeys: Set<string>;
  /** The properties of which filters ask only whether a feature has them. */
  readonly presenceKeys: Set<string>;
  /** Says which values of `filterKeys` filters cannot tell apart. By default they can tell all. */
  readonly comparisons?: Comparisons;
}

/** Features that no filter can tell apart, so that a filter is tested once for all of them. */
export interface FeatureGroup {
  /** The geometry type, as a vector tile numbers it. */
  readonly type: number;
  /** At least the properties that filters read, or values that no filter can tell from them. */
  readonly properties: Properties;
}

/** The features of one layer of one tile, by their index. Each is decoded only if it is needed. */
export interface FeatureTable {
  readonly grid: TileGrid;
  readonly groups: readonly FeatureGroup[];
  /** For each feature, the index of its group. */
  readonly groupIndexes: ArrayLike<number>;
  /** Whether the box around a feature meets a box in tile units. A damaged one meets any box. */
  meets(index: number, box: Box): boolean;
  /** Always gives the same object for an index, or `undefined` if the geometry is damaged. */
  featureAt(index: number): TileFeature | undefined;
}

/** A tile of features in named layers: a vector tile, or a tile that was cut from GeoJSON. */
export interface VectorContent {
  /** The name by which messages refer to the tile. */
  readonly name: string;
  /** Makes a new table of one layer's features, or `undefined` if the tile has no such layer. */
  readLayer(layerName: string, selection: PropertySelection): FeatureTable | undefined;
}
