// Cuts a style's GeoJSON into tiles the way MapLibre does, so that dashes, labels and clusters fall
// in the same places as they do there.

import type * as GeoJSON from 'geojson';
import type SuperclusterIndex from 'supercluster';
import type { Feature, Properties } from '../../../features/feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import type { TileGrid, TileOrigin } from '../../../features/tile-grid.js';
import { Shape } from '../../geometry/shape.js';
import type { Cluster } from '../source.js';
import { ListedFeatures } from './listed-features.js';
import { createTileFeature, type TileFeature } from './tile-features.js';
import { POINT_TYPE } from './tile-geometry.js';
import type { TileId } from './tile-id.js';
import { TileSet } from './tile-set.js';
import type { VectorContent } from './vector-content.js';

/** The length of a tile's side, in tile units. */
const EXTENT = 8192;
const TILE_SIZE_PX = 512;
const TILE_UNITS_PER_PX = EXTENT / TILE_SIZE_PX;
const DEFAULT_MAX_ZOOM = 18;
/** geojson-vt refuses to go deeper than this. */
const DEEPEST_ZOOM = 24;

/** The options of a style's GeoJSON source that affect how it is cut into tiles. */
export interface GeoJSONTiling {
  /** The zoom level of the most detailed tiles. Default 18. */
  maxzoom?: number;
  /** How far a tile's geometry runs past its edges, in pixels. Default 128. */
  readonly buffer?: number;
  /** How far simplifying may move a line, in pixels. Default 0.375. */
  readonly tolerance?: number;
  /** Whether each piece of a line records where it lies along the whole, as gradients need. */
  readonly lineMetrics?: boolean;
  /** Whether each feature gets its index as its id. */
  readonly generateId?: boolean;
  /** Whether points merge into clusters. All other geometries are then dropped. */
  readonly cluster?: boolean;
  /** How near points must be to merge, in pixels. Default 50. */
  readonly clusterRadius?: number;
  /** The last zoom level that has clusters. Default one less than `maxzoom`. */
  readonly clusterMaxZoom?: number;
  /** The fewest points that make a cluster. Default 2. */
  readonly clusterMinPoints?: number;
}

/** Works out a cluster's properties from those of its points. */
export interface ClusterAggregator {
  /** Gives what one point contributes to its cluster. */
  map(pointProperties: Properties): Properties;
  /** Merges a contribution into the totals, in place. */
  reduce(totals: Properties, contribution: Properties): void;
}

/** A feature as geojson-vt and Supercluster return it, in tile units. */
interface CutFeature {
  readonly type: TileOrigin['type'];
  /** For points this is a list of positions. Otherwise it is a list of lines or of rings. */
  readonly geometry: number[][] | number[][][];
  readonly tags?: Properties | null;
  readonly id?: string | number;
}

/** The method that geojson-vt and Supercluster have in common. */
interface TileIndex {
  getTile(z: number, x: number, y: number): unknown;
}

type ClusterIndex = SuperclusterIndex<Properties, Properties>;

/** Makes a set of tiles that are cut from GeoJSON features when they are first needed. */
export async function createGeoJSONTiles(
  features: GeoJSON.Feature[],
  options: GeoJSONTiling,
  aggregator: ClusterAggregator | undefined,
): Promise<TileSet<VectorContent>> {
  const { maxzoom = DEFAULT_MAX_ZOOM } = options;
  const clusters = options.cluster ? await indexClusters(features, options, aggregator) : undefined;
  const index = clusters ?? (await indexGeometries(features, options));
  // By their properties, since a layer may be given a copy of the feature.
  const clusterIds = new WeakMap<object, number>();

  return new TileSet({
    info: { maxzoom: Math.min(DEEPEST_ZOOM, Math.floor(maxzoom)) },
    levelForZoom: Math.floor,
    load: (id) => Promise.resolve(cutTile(index, id, clusters && clusterIds)),
    findCluster({ properties }) {
      const id = clusterIds.get(properties);
      return id === undefined ? undefined : describeCluster(clusters!, id);
    },
  });
}

function describeCluster(index: ClusterIndex, clusterId: number): Cluster<Feature<object>> {
  const leaves = index.getLeaves(clusterId, Infinity);
  const members = leaves.map(
    ({ geometry, properties, id }) => new PointFeature(geometry.coordinates, properties, { id }),
  );
  return { members, expansionZoom: index.getClusterExpansionZoom(clusterId) };
}

async function indexClusters(
  features: GeoJSON.Feature[],
  options: GeoJSONTiling,
  aggregator: ClusterAggregator | undefined,
): Promise<ClusterIndex> {
  const {
    maxzoom = DEFAULT_MAX_ZOOM,
    clusterRadius = 50,
    clusterMaxZoom = maxzoom - 1,
    clusterMinPoints = 2,
  } = options;
  const { default: Supercluster } = await import('supercluster');
  const index = new Supercluster<Properties, Properties>({
    extent: EXTENT,
    radius: clusterRadius * TILE_UNITS_PER_PX,
    maxZoom: Math.round(clusterMaxZoom),
    minPoints: Math.max(2, clusterMinPoints),
    generateId: options.generateId,
    ...aggregator,
  });

  const points = features.filter(({ geometry }) => geometry.type.endsWith('Point'));
  return index.load(points as GeoJSON.Feature<GeoJSON.Point, Properties>[]);
}

async function indexGeometries(
  features: GeoJSON.Feature[],
  options: GeoJSONTiling,
): Promise<TileIndex> {
  const { maxzoom = DEFAULT_MAX_ZOOM, buffer = 128, tolerance = 0.375 } = options;
  const { default: GeoJSONVT } = await import('geojson-vt');
  const collection: GeoJSON.FeatureCollection = { type: 'FeatureCollection', features };
  return new GeoJSONVT(collection, {
    extent: EXTENT,
    maxZoom: Math.min(DEEPEST_ZOOM, Math.floor(maxzoom)),
    buffer: buffer * TILE_UNITS_PER_PX,
    tolerance: tolerance * TILE_UNITS_PER_PX,
    lineMetrics: options.lineMetrics,
    generateId: options.generateId,
    // Only the top tile is cut in advance.
    indexMaxZoom: 0,
  });
}

/** Each cluster in the tile is entered in `clusterIds`, if that is given. */
function cutTile(
  index: TileIndex,
  id: TileId,
  clusterIds: WeakMap<object, number> | undefined,
): VectorContent {
  const tile = index.getTile(id.z, id.x, id.y) as { features: CutFeature[] } | null;
  const features = tile?.features ?? [];
  const grid = { ...id, extent: EXTENT };
  return {
    name: 'the GeoJSON',
    // GeoJSON has no layers, so every name gives the same features.
    readLayer(_layerName, { idKey }) {
      const tileFeatures = features.map((feature) => toTileFeature(feature, grid, idKey));
      for (const { properties } of clusterIds ? tileFeatures : []) {
        if (properties.cluster === true) {
          clusterIds!.set(properties, properties.cluster_id as number);
        }
      }
      return new ListedFeatures(grid, tileFeatures);
    },
  };
}

function toTileFeature(
  feature: CutFeature,
  grid: TileGrid,
  idKey: string | undefined,
): TileFeature {
  const { type, geometry, tags } = feature;
  const parts = (type === POINT_TYPE ? [geometry] : geometry) as number[][][];
  const flatParts = parts.map((part) => part.flat());
  const { coordinates, offsets } = Shape.of(flatParts, { isClosed: false });

  // With `lineMetrics`, geojson-vt adds two tags that say where a piece lies along its whole line.
  const { mapbox_clip_start: start, mapbox_clip_end: end, ...properties } = tags ?? {};
  const span = start === undefined ? undefined : ([start, end] as [number, number]);

  // A cluster keeps its own id, unless it has been given the promoted property.
  const clusterId = properties.cluster ? feature.id : undefined;
  const id = idKey ? ((properties[idKey] as string | undefined) ?? clusterId) : feature.id;
  return createTileFeature({ grid, type, span }, coordinates, offsets, properties, id);
}
