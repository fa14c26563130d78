import {
  createExpression,
  featureFilter,
  type FilterSpecification,
} from '@maplibre/maplibre-gl-style-spec';
import type * as GeoJSON from 'geojson';
import type { Feature, Properties } from '../../features/feature.js';
import { ImageFeature } from '../../features/image-feature.js';
import { type Bounds, joinBounds, type Position } from '../../features/position.js';
import { parseGeoJSON } from '../formats/geojson.js';
import { type Fetcher, shown } from '../sources/fetcher.js';
import { fetchJSON } from '../sources/fetch-json.js';
import { openArchive } from '../sources/tiles/open-archive.js';
import { MemorySource } from '../sources/memory-source.js';
import type { Source } from '../sources/source.js';
import { type Archive, type TileId, type TileInfo } from '../sources/tiles/archive.js';
import {
  type ClusterAggregator,
  createGeoJSONTiles,
  type GeoJSONTiling,
} from '../sources/tiles/geojson-tiles.js';
import type { HeightEncoding, RasterTile } from '../sources/tiles/raster-tile.js';
import { RasterSource } from '../sources/tiles/raster-source.js';
import type { VectorContent } from '../sources/tiles/vector-content.js';
import { TileSet } from '../sources/tiles/tile-set.js';
import type { DrawnAs } from '../sources/tiles/convert-features.js';
import { TileLayer } from '../sources/tiles/tile-layer.js';
import { VectorSource } from '../sources/tiles/vector-source.js';
import { VectorTile } from '../sources/tiles/vector-tile.js';
import { fetchImage } from './assets.js';
import { addKeysOf, type LayerJSON } from './properties.js';

export interface SourceJSON extends TileInfo, GeoJSONTiling {
  readonly type: string;
  readonly url?: string;
  readonly data?: unknown;
  readonly filter?: unknown;
  readonly promoteId?: string | Record<string, string>;
  readonly clusterProperties?: Record<string, [reduce: unknown, map: unknown]>;
  readonly coordinates?: Position[];
  readonly redFactor?: number;
  readonly greenFactor?: number;
  readonly blueFactor?: number;
  readonly baseShift?: number;
}

/** One of a style's sources, opened. */
export interface OpenSource {
  readonly attribution?: string;
  /** What a layer of the style draws from. */
  for(layer: LayerJSON): Source<Feature<object>>;
}

interface Opening {
  readonly base: URL;
  readonly fetcher: Fetcher;
  readonly warn: (message: string) => void;
}

const DRAWN_AS: Readonly<Record<string, DrawnAs>> = {
  fill: 'polygons',
  'fill-extrusion': 'polygons',
  line: 'lines',
  circle: 'points',
  heatmap: 'points',
  symbol: 'labels',
};
const GEOMETRY_TYPES: Readonly<Record<string, 1 | 2 | 3>> = {
  Point: 1,
  MultiPoint: 1,
  LineString: 2,
  MultiLineString: 2,
  Polygon: 3,
  MultiPolygon: 3,
};

export async function openSource(json: SourceJSON, opening: Opening): Promise<OpenSource> {
  const { base, fetcher, warn } = opening;
  const only = (source: Source<Feature<object>>, attribution = json.attribution): OpenSource => ({
    attribution,
    for: () => source,
  });
  if (json.type === 'geojson') return openGeoJSON(json, opening);
  if (json.type === 'image') {
    const url = fetcher.resolve(json.url!, base);
    return only(
      new MemorySource([
        new ImageFeature({
          image: await fetchImage(await fetcher.need(url), shown(url), fetcher),
          corners: json.coordinates!,
        }),
      ]),
    );
  }
  if (!['vector', 'raster', 'raster-dem'].includes(json.type)) {
    warn(`ignored it: a source of type "${json.type}" is not drawn`);
    return only(new MemorySource([]));
  }
  const archive = await openArchive(json, base, fetcher);
  const { info, folder } = archive;
  if (folder?.protocol === 'file:' && fetcher.platform.lacksFile?.(folder))
    warn(`it has no tiles, since there is no ${shown(folder)}`);
  if (json.type === 'vector' && info.encoding === 'mlt')
    throw new TypeError('tiles in the "mlt" encoding are not read');
  if (json.type === 'vector')
    return vectorSource(
      new TileSet({
        info,
        levelForZoom: Math.floor,
        load: (...request) => vectorTile(archive, fetcher, ...request),
      }),
      { ...json, attribution: info.attribution },
      info.bounds,
    );

  const tiles = new TileSet<RasterTile>({
    info,
    levelForZoom: (zoom) => Math.round(zoom + Math.log2(512 / (info.tileSize ?? 512))),
    load: async (id, signal, pixelRatio) => {
      const bytes = await archive.read(id, signal, pixelRatio);
      return bytes?.length
        ? { ...id, bitmap: await fetchImage(bytes, archive.nameOf(id), fetcher) }
        : undefined;
    },
  });
  const { redFactor = 1, greenFactor = 1, blueFactor = 1, baseShift = 0 } = json;
  const encoding: HeightEncoding =
    info.encoding === 'terrarium'
      ? { redFactor: 256, greenFactor: 1, blueFactor: 1 / 256, baseShift: 32768 }
      : info.encoding === 'custom'
        ? { redFactor, greenFactor, blueFactor, baseShift }
        : { redFactor: 6553.6, greenFactor: 25.6, blueFactor: 0.1, baseShift: 10000 };
  return only(
    new RasterSource(tiles, json.type === 'raster-dem' ? encoding : undefined),
    info.attribution,
  );
}

async function vectorTile(
  archive: Archive,
  fetcher: Fetcher,
  id: TileId,
  signal: AbortSignal,
  pixelRatio: number,
): Promise<VectorContent | undefined> {
  const bytes = await archive.read(id, signal, pixelRatio);
  try {
    return bytes && new VectorTile(await fetcher.gunzipIfNeeded(bytes), id, archive.nameOf(id));
  } catch (cause) {
    throw new Error(`${archive.nameOf(id)} is damaged: ${(cause as Error).message}`, { cause });
  }
}

function vectorSource(
  tiles: TileSet<VectorContent>,
  { promoteId, attribution }: SourceJSON,
  extent: Bounds | undefined,
): OpenSource {
  const layers = new Map<string, TileLayer>();
  return {
    attribution,
    for(json) {
      const name = json['source-layer'] ?? '';
      const layer =
        layers.get(name) ??
        new TileLayer(tiles, name, {
          keys: new Set(),
          idKey: typeof promoteId === 'object' ? promoteId[name] : promoteId,
        });
      layers.set(name, layer);
      if (layer.selection.keys && !addKeysOf(json, layer.selection.keys))
        layer.selection.keys = undefined;
      return new VectorSource(layer, DRAWN_AS[json.type], extent);
    },
  };
}

async function openGeoJSON(
  json: SourceJSON,
  { base, fetcher, warn }: Opening,
): Promise<OpenSource> {
  const data =
    typeof json.data === 'string'
      ? await fetchJSON(fetcher.resolve(json.data, base), fetcher)
      : json.data;
  let read: Feature[] = [];
  try {
    // Read as if on a plane, positions past the poles are let through, as MapLibre lets them.
    const { features, warnings } = parseGeoJSON(data, undefined, { space: 'plane' });
    warnings.forEach(warn);
    read = features;
  } catch (error) {
    warn(`drew nothing of it: ${(error as Error).message}`);
  }
  const { filter } = featureFilter(json.filter as FilterSpecification, 'filter');
  const features = read
    .map((feature) => feature.toGeoJSON() as GeoJSON.Feature)
    .filter(({ id, properties, geometry }) =>
      filter(
        { zoom: 0 },
        { id, properties: properties ?? {}, type: GEOMETRY_TYPES[geometry.type] ?? 0 },
      ),
    );
  const extent =
    read.length > 0 ? read.map((feature) => feature.bounds()).reduce(joinBounds) : undefined;
  return vectorSource(
    await createGeoJSONTiles(
      features,
      json,
      json.clusterProperties && clusterSums(json.clusterProperties),
    ),
    json,
    extent,
  );
}

function clusterSums(properties: NonNullable<SourceJSON['clusterProperties']>): ClusterAggregator {
  const compiled = Object.entries(properties).map(([name, [reduce, map]]) => {
    const [mapping, reducing] = [
      map,
      typeof reduce === 'string' ? [reduce, ['accumulated'], ['get', name]] : reduce,
    ].map((expression) => {
      const parsed = createExpression(expression, `clusterProperties.${name}`);
      if (parsed.result === 'error')
        throw new TypeError(`clusterProperties.${name}: ${parsed.value[0].message}`);
      return (of: Properties, accumulated?: unknown): unknown =>
        parsed.value.evaluate(
          { zoom: 0, accumulated: accumulated as never },
          { type: 1, properties: of },
        );
    });
    return { name, mapping, reducing };
  });
  return {
    map: (point) => Object.fromEntries(compiled.map(({ name, mapping }) => [name, mapping(point)])),
    reduce: (into, more) =>
      compiled.forEach(({ name, reducing }) => (into[name] = reducing(more, into[name]))),
  };
}
