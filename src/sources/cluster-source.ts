import type * as GeoJSON from 'geojson';
import type Supercluster from 'supercluster';
import type { Space, Position } from '../../features/position.js';
import { PointFeature } from '../../features/point-feature.js';
import type { Bounds } from '../../features/bounds.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import type { View } from '../geometry/view.js';
import { wholeZoom } from '../geometry/zoom.js';
import { MemorySource } from './memory-source.js';
import {
  type Batch,
  type ChangedSource,
  type Cluster,
  type ListedChanges,
  Source,
} from './source.js';

type Point = PointFeature<object>;
/** A point in the form that Supercluster takes and returns. */
type IndexedPoint = GeoJSON.Feature<GeoJSON.Point, object>;

/** Past this zoom level, every point is shown by itself. */
const MAX_LEVEL = 22;
const MAX_CACHED_LEVELS = 3;
/** The width of a pixel at zoom 0. */
const DEGREES_PER_PX = 360 / WORLD_SIZE;
/** A plane is shrunk to at most 2 ** 3 pixels at zoom 0. That is under 6°, and so nearly flat. */
const PLANE_SIZE_LOG2 = 3;

/**
 * Maps the points' coordinates to longitude and latitude. Supercluster knows only the globe, so a
 * plane is laid on it at the equator, and is shrunk until the globe is flat beneath it.
 */
interface GlobeMapping {
  readonly originX: number;
  readonly originY: number;
  readonly degreesPerUnit: number;
  /** What to add to a view's zoom to make up for the shrinking. */
  readonly zoomOffset: number;
}

const ALREADY_ON_GLOBE: GlobeMapping = { originX: 0, originY: 0, degreesPerUnit: 1, zoomOffset: 0 };

/** The properties of what Supercluster returns: a cluster has a count, a lone point an index. */
interface IndexedProperties {
  readonly point_count?: number;
  readonly cluster_id: number;
  readonly pointIndex: number;
}

/** The source that made a cluster, and the cluster's id in that source's index. */
interface ClusterOrigin {
  readonly source: ClusterSource;
  readonly id: number;
}

/**
 * Points that merge into clusters where they crowd. A cluster is a point with the properties
 * `cluster` and `point_count`. A point that stands alone is passed on unchanged.
 */
export class ClusterSource extends Source<Point> {
  readonly space: Space | undefined;
  readonly known: readonly Point[];
  private readonly points: MemorySource<Point>;
  private readonly mapping: GlobeMapping;
  /** The clusters and lone points of the zoom levels that were built last. */
  private readonly levels = new Map<number, MemorySource<Point>>();
  private index: Promise<Supercluster> | undefined;

  constructor(
    points: readonly Point[] | MemorySource<Point>,
    private readonly radiusPx: number,
    /**
     * Tells clusters from the user's points, which may have a `point_count` of their own. All the
     * versions of a source share it, since they share a style function.
     */
    private readonly clusters = new WeakMap<object, ClusterOrigin>(),
  ) {
    super();
    this.points = points instanceof MemorySource ? points : new MemorySource(points);
    const { known } = this.points;
    this.space = this.points.space;

    // The engine must allow for the drawing of the largest cluster that there could be.
    const largestCluster = this.createCluster([0, 0], known.length, NaN);
    this.known = [largestCluster, ...known];
    this.mapping = this.space === 'plane' ? mapPlaneToGlobe(this.points) : ALREADY_ON_GLOBE;
  }

  /** Returns how many points a feature stands for, or `undefined` if it is not a cluster. */
  countOf(feature: Point): number | undefined {
    if (!this.clusters.has(feature)) return undefined;
    return (feature.properties as IndexedProperties).point_count;
  }

  override withChanges(changes: ListedChanges<Point>): ChangedSource<Point> {
    const { source: points, unknownIds } = this.points.withChanges(changes);
    const source = new ClusterSource(points as MemorySource<Point>, this.radiusPx, this.clusters);
    return { source, touched: undefined, unknownIds };
  }

  override async findCluster(feature: object): Promise<Cluster<Point> | undefined> {
    const origin = this.clusters.get(feature);
    if (!origin) return undefined;

    const { source, id } = origin;
    const index = await source.index!;
    const members = index.getLeaves(id, Infinity).map((leaf) => source.fromIndexedPoint(leaf));
    const expansionZoom = index.getClusterExpansionZoom(id) - source.mapping.zoomOffset;
    return { members, expansionZoom };
  }

  extents(): Iterable<Bounds> {
    return this.points.extents();
  }

  async query(view: View, marginPx: number): Promise<Batch<Point>[]> {
    const level = Math.max(0, wholeZoom(view.zoom + this.mapping.zoomOffset));
    this.index ??= this.buildIndex();
    const index = await this.index;

    const source = level > MAX_LEVEL ? this.points : this.sourceForLevel(level, index);
    return source.query(view, marginPx);
  }

  private async buildIndex(): Promise<Supercluster> {
    const { default: Supercluster } = await import('supercluster');
    const index = new Supercluster({
      radius: this.radiusPx,
      extent: WORLD_SIZE,
      maxZoom: MAX_LEVEL,
    });
    const points = this.points.known.map((point, i) => this.toIndexedPoint(point, i));
    return index.load(points);
  }

  private sourceForLevel(level: number, index: Supercluster): MemorySource<Point> {
    const { levels } = this;
    const cached = levels.get(level);
    if (cached) return cached;

    if (levels.size === MAX_CACHED_LEVELS) {
      const [oldestLevel] = levels.keys();
      levels.delete(oldestLevel);
    }
    const found = index.getClusters([-180, -90, 180, 90], level);
    const source = new MemorySource(found.map((point) => this.fromIndexedPoint(point)));
    levels.set(level, source);
    return source;
  }

  private toIndexedPoint(point: Point, pointIndex: number): IndexedPoint {
    const { originX, originY, degreesPerUnit } = this.mapping;
    const [x, y] = point.bounds();
    const lon = (x - originX) * degreesPerUnit;
    const lat = (y - originY) * degreesPerUnit;
    const wrappedLon = lon - 360 * Math.round(lon / 360);
    return {
      type: 'Feature',
      properties: { pointIndex },
      geometry: { type: 'Point', coordinates: [wrappedLon, lat] },
    };
  }

  private fromIndexedPoint({ geometry, properties }: IndexedPoint): Point {
    const { point_count: count, cluster_id: id, pointIndex } = properties as IndexedProperties;
    if (count === undefined) return this.points.known[pointIndex];

    const { originX, originY, degreesPerUnit } = this.mapping;
    const [lon, lat] = geometry.coordinates;
    const position = [lon / degreesPerUnit + originX, lat / degreesPerUnit + originY];
    return this.createCluster(position, count, id);
  }

  private createCluster(position: Position, count: number, id: number): Point {
    const properties = { cluster: true, point_count: count };
    const cluster = new PointFeature(position, properties, { space: this.space });
    this.clusters.set(cluster, { source: this, id });
    return cluster;
  }
}

function mapPlaneToGlobe(points: MemorySource<Point>): GlobeMapping {
  // A source on a plane has exactly one extent.
  const [extent = [0, 0, 0, 0]] = points.extents();
  const [minX, minY, maxX, maxY] = extent;
  const size = Math.max(maxX - minX, maxY - minY) || 1;
  const zoomOffset = Math.ceil(Math.log2(size)) - PLANE_SIZE_LOG2;
  const degreesPerUnit = DEGREES_PER_PX / 2 ** zoomOffset;
  return { originX: minX, originY: minY, degreesPerUnit, zoomOffset };
}
