import type { TileFeature } from './tile-features.js';

/** Says which of a tile layer's properties need to be decoded. */
export interface PropertySelection {
  /** The names of the properties. Default all of them. */
  keys?: Set<string>;
  /** The property to use as each feature's id. Default the id that is stored with the feature. */
  readonly idKey?: string;
}

/** A tile of features in named layers: a vector tile, or a tile that was cut from GeoJSON. */
export interface VectorContent {
  /** The name by which messages refer to the tile. */
  readonly name: string;
  /** Makes the features of one layer. Each call decodes them anew. */
  decode(
    layerName: string,
    selection: PropertySelection,
    warn: (message: string) => void,
  ): TileFeature[];
}
