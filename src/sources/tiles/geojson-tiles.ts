import type * as GeoJSON from 'geojson';
import type { Properties } from '../../../features/feature.js';
import { Shape } from '../../geometry/shape.js';
import type { TileId } from './archive.js';
import { tileFeature, type VectorContent } from './tile-features.js';
import { TileSet } from './tile-set.js';

const EXTENT = 8192;
const STEPS_PER_PX = EXTENT / 512;

export interface GeoJSONTiling {
  maxzoom?: number;
  readonly buffer?: number;
  readonly tolerance?: number;
  readonly lineMetrics?: boolean;
  readonly generateId?: boolean;
  readonly cluster?: boolean;
  readonly clusterRadius?: number;
  readonly clusterMaxZoom?: number;
  readonly clusterMinPoints?: number;
  /** What a point adds to its cluster's properties, and how two such are merged into the first. */
  readonly sums?: {
    map(properties: Properties): Properties;
    reduce(into: Properties, more: Properties): void;
  };
}

interface CutFeature {
  readonly type: 1 | 2 | 3;
  readonly geometry: number[][] | number[][][];
  readonly tags?: Properties | null;
  readonly id?: string | number;
}

/** A style's GeoJSON, cut into tiles as MapLibre cuts it, so that its dashes, labels and clusters fall in the same places. */
export async function geoJSONTiles(
  features: GeoJSON.Feature[],
  options: GeoJSONTiling,
): Promise<TileSet<VectorContent>> {
  const {
    maxzoom = 18,
    buffer = 128,
    tolerance = 0.375,
    lineMetrics,
    generateId,
    clusterRadius = 50,
    clusterMaxZoom = maxzoom - 1,
    clusterMinPoints = 2,
    sums,
  } = options;
  let index: { getTile(z: number, x: number, y: number): unknown };
  if (options.cluster) {
    const { default: Supercluster } = await import('supercluster');
    const clusters = new Supercluster({
      extent: EXTENT,
      radius: clusterRadius * STEPS_PER_PX,
      maxZoom: clusterMaxZoom,
      minPoints: Math.max(2, clusterMinPoints),
      generateId,
      ...(sums as object),
    });
    clusters.load(features.filter(({ geometry }) => geometry.type.endsWith('Point')) as never);
    index = clusters;
  } else {
    const { default: GeoJSONVT } = await import('geojson-vt');
    index = new GeoJSONVT(
      { type: 'FeatureCollection', features },
      {
        extent: EXTENT,
        maxZoom: Math.min(24, maxzoom),
        buffer: buffer * STEPS_PER_PX,
        tolerance: tolerance * STEPS_PER_PX,
        lineMetrics,
        generateId,
        indexMaxZoom: 0,
      },
    );
  }
  return new TileSet({ maxzoom }, Math.floor, (id) =>
    Promise.resolve(
      contentOf(
        id,
        (index.getTile(id.z, id.x, id.y) as { features: CutFeature[] } | null)?.features ?? [],
      ),
    ),
  );
}

function contentOf(id: TileId, features: readonly CutFeature[]): VectorContent {
  const grid = { ...id, extent: EXTENT };
  return {
    name: 'the GeoJSON',
    decode: (_, { idKey }) =>
      features.map(({ type, geometry, tags, id }) => {
        const { coordinates, offsets } = Shape.of(
          ((type === 1 ? [geometry] : geometry) as number[][][]).map((part) => part.flat()),
          { isClosed: false },
        );
        const { mapbox_clip_start: start, mapbox_clip_end: end, ...properties } = tags ?? {};
        return tileFeature(
          { grid, type, span: start === undefined ? undefined : [start as number, end as number] },
          coordinates,
          offsets,
          properties,
          idKey ? (properties[idKey] as string) : id,
        );
      }),
  };
}
