import type Supercluster from 'supercluster';
import type { Space } from '../../features/geometry.js';
import { PointFeature } from '../../features/point-feature.js';
import type { Bounds } from '../../features/position.js';
import type { View } from '../geometry/view.js';
import { levelOf } from '../geometry/zoom.js';
import { MemorySource } from './memory-source.js';
import { type Batch, Source } from './source.js';

type Point = PointFeature<object>;

const MAX_LEVEL = 22;
const LEVELS_KEPT = 3;
const DEGREES_PER_PX = 360 / 512;

/** Points that merge where they crowd, into points with the properties `cluster` and `point_count`. One that stands alone is itself. */
export class ClusterSource extends Source<Point> {
  readonly space: Space | undefined;
  readonly known: readonly Point[];
  private readonly all: MemorySource<Point>;
  private readonly levels = new Map<number, MemorySource<Point>>();
  private readonly made = new WeakSet<object>();
  private index: Promise<Supercluster> | undefined;
  /** Supercluster knows only the globe. A plane is laid on it at the equator, so many zooms in that it is flat there. */
  private readonly flat: { x: number; y: number; zoom: number; scale: number };

  constructor(
    points: readonly Point[],
    private readonly radiusPx: number,
  ) {
    super();
    this.all = new MemorySource(points);
    this.space = this.all.space;
    this.known = [this.clusterAt([0, 0], points.length), ...points];
    const [[west, south, east, north]] =
      this.space === 'plane' ? this.all.extents() : [[0, 0, 0, 0]];
    const zoom =
      this.space === 'plane'
        ? Math.ceil(Math.log2(Math.max(east - west, north - south) || 1)) - 3
        : 0;
    this.flat = {
      x: west,
      y: south,
      zoom,
      scale: this.space === 'plane' ? DEGREES_PER_PX / 2 ** zoom : 1,
    };
  }

  /** How many points a feature of this source stands for, if it is a cluster. */
  countOf(feature: Point): number | undefined {
    return this.made.has(feature)
      ? (feature.properties as { point_count: number }).point_count
      : undefined;
  }

  extents(): Iterable<Bounds> {
    return this.all.extents();
  }

  async query(view: View, marginPx: number): Promise<Batch<Point>[]> {
    const { levels, flat } = this;
    const level = Math.max(0, levelOf(view.zoom + flat.zoom));
    const index = await (this.index ??= this.indexed());
    if (level > MAX_LEVEL) return this.all.query(view, marginPx);
    if (!levels.has(level)) {
      if (levels.size === LEVELS_KEPT) levels.delete(levels.keys().next().value!);
      const found = index.getClusters([-180, -90, 180, 90], level).map(
        ({
          geometry: {
            coordinates: [x, y],
          },
          properties,
        }) => {
          const { point_count: count, at } = properties as { point_count?: number; at: number };
          return count === undefined
            ? this.all.known[at]
            : this.clusterAt([x / flat.scale + flat.x, y / flat.scale + flat.y], count);
        },
      );
      levels.set(level, new MemorySource(found));
    }
    return levels.get(level)!.query(view, marginPx);
  }

  private async indexed(): Promise<Supercluster> {
    const { default: Index } = await import('supercluster');
    const { flat } = this;
    return new Index({ radius: this.radiusPx, extent: 512, maxZoom: MAX_LEVEL }).load(
      this.all.known.map((point, at) => {
        const [x, y] = point.bounds();
        const lon = (x - flat.x) * flat.scale;
        return {
          type: 'Feature',
          properties: { at },
          geometry: {
            type: 'Point',
            coordinates: [lon - 360 * Math.round(lon / 360), (y - flat.y) * flat.scale],
          },
        };
      }),
    );
  }

  private clusterAt(position: number[], count: number): Point {
    const cluster = new PointFeature(
      position,
      { cluster: true, point_count: count },
      { space: this.space },
    );
    this.made.add(cluster);
    return cluster;
  }
}
