import type * as GeoJSON from 'geojson';
import type { Feature } from '../../../features/feature.js';
import { type Bounds, joinBounds } from '../../../features/bounds.js';
import type { TileOrigin } from '../../../features/tile-grid.js';
import { Warnings } from '../../engine/warnings.js';
import type { Warn } from '../../errors/warn.js';
import { parseGeoJSON } from '../../formats/geojson.js';
import { fetchJSON } from '../../sources/fetch-json.js';
import { createGeoJSONTiles } from '../../sources/tiles/geojson-tiles.js';
import {
  LINE_TYPE,
  POINT_TYPE,
  POLYGON_TYPE,
  UNKNOWN_TYPE,
} from '../../sources/tiles/tile-geometry.js';
import { parseFilter } from '../layer-filter.js';
import type { LoadContext } from '../load-context.js';
import { compileClusterProperties } from './cluster-properties.js';
import type { SourceJSON, StyleSource } from './style-source.js';
import { VectorStyleSource } from './vector.js';

const TILE_GEOMETRY_TYPES: Readonly<Record<string, TileOrigin['type']>> = {
  Point: POINT_TYPE,
  MultiPoint: POINT_TYPE,
  LineString: LINE_TYPE,
  MultiLineString: LINE_TYPE,
  Polygon: POLYGON_TYPE,
  MultiPolygon: POLYGON_TYPE,
};

/** Opens a source of type `geojson`. Its data is loaded at once, and cut into tiles on demand. */
export async function openGeoJSON(json: SourceJSON, context: LoadContext): Promise<StyleSource> {
  const { base, fetcher, warn } = context;
  let { data } = json;
  if (typeof data === 'string') data = await fetchJSON(fetcher.resolve(data, base), fetcher);

  const features = parseOrWarn(data, warn);
  const failures = new Warnings();
  const keptFeatures = toFilteredGeoJSON(features, json.filter, failures.once);
  const bounds = boundsOfAll(features);

  const { attribution, promoteId, clusterProperties } = json;
  const aggregator =
    clusterProperties && compileClusterProperties(clusterProperties, failures.once);
  const tiles = await createGeoJSONTiles(keptFeatures, json, aggregator);
  failures.messages().forEach(warn);
  return new VectorStyleSource(tiles, {
    attribution,
    promoteId,
    bounds,
    slicesOverzoomedTiles: false,
  });
}

/** Data that cannot be read gives a warning and no features, so that the other layers are drawn. */
function parseOrWarn(data: unknown, warn: LoadContext['warn']): Feature[] {
  try {
    // Reading the data as if on a plane lets positions past the poles through, as MapLibre does.
    const { features, warnings } = parseGeoJSON(data, undefined, { space: 'plane' });
    warnings.forEach(warn);
    return features;
  } catch (error) {
    warn(`drew nothing of it: ${(error as Error).message}`);
    return [];
  }
}

/** Turns features back into GeoJSON for the tiler, keeping those that pass the source's filter. */
function toFilteredGeoJSON(
  features: readonly Feature[],
  filterJSON: unknown,
  warn: Warn,
): GeoJSON.Feature[] {
  const filter = parseFilter(filterJSON, 'filter');
  const geoJSONFeatures = features.map((feature) => feature.toGeoJSON() as GeoJSON.Feature);
  return geoJSONFeatures.filter(({ id, properties, geometry }) => {
    const type = TILE_GEOMETRY_TYPES[geometry.type] ?? UNKNOWN_TYPE;
    const feature = { id, properties: properties ?? {}, type } as const;
    return filter({ zoom: 0 }, { feature, warn });
  });
}

function boundsOfAll(features: readonly Feature[]): Bounds | undefined {
  if (features.length === 0) return undefined;
  return features.map((feature) => feature.bounds()).reduce(joinBounds);
}
