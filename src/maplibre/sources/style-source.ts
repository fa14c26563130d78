import type { Feature } from '../../../features/feature.js';
import type { Position } from '../../../features/position.js';
import type { Source } from '../../sources/source.js';
import type { GeoJSONTiling } from '../../sources/tiles/geojson-tiles.js';
import type { TileSourceJSON } from '../../sources/tiles/open-archive.js';
import type { HeightEncoding } from '../../sources/tiles/raster-tile.js';
import type { TileClass } from '../../sources/tiles/tile-class.js';
import type { GlobalState, LayerJSON } from '../layer-json.js';

/** For each property of a cluster: how to merge values, and how to get a value from a point. */
export type ClusterPropertiesJSON = Record<string, [reduce: unknown, map: unknown]>;

/** One entry of a style's `sources`. It has the fields of every type of source. */
export interface SourceJSON extends TileSourceJSON, GeoJSONTiling, Partial<HeightEncoding> {
  readonly type: string;
  /** A GeoJSON source's data, or the URL of that. */
  readonly data?: unknown;
  /** Chooses which features of a GeoJSON source are kept. */
  readonly filter?: unknown;
  /** The property to use as a feature's id, either for all source layers or for each by name. */
  readonly promoteId?: string | Record<string, string>;
  readonly clusterProperties?: ClusterPropertiesJSON;
  /** The corners of an image source, clockwise from the top left. */
  readonly coordinates?: Position[];
}

/** One of a style's sources, once it has been opened. Several layers may draw from it. */
export interface StyleSource {
  readonly attribution?: string;
  /** The users' classes that take features from it. */
  readonly tileClasses?: readonly TileClass[];
  /** The names of the layers in its tiles, if it lists them. */
  readonly listedLayers?: readonly string[];
  /** What it shares with the results of `forAnotherStyle`. */
  readonly data?: object;
  /** A source of the same data, if it adapts to the layers of a style and so cannot be shared. */
  forAnotherStyle?(): StyleSource;
  /** Gives the source of features for one of those layers. */
  sourceForLayer(layer: LayerJSON, state: GlobalState): Source<Feature<object>>;
}

/** Makes a style source that gives every layer the same features. */
export function shareAmongLayers(
  source: Source<Feature<object>>,
  attribution: string | undefined,
): StyleSource {
  return { attribution, sourceForLayer: () => source };
}
