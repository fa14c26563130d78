import type { Bounds } from '../../../features/bounds.js';
import type { Fetcher } from '../../sources/fetcher.js';
import { createDamagedError } from '../../sources/source-errors.js';
import type { Archive, TileInfo } from '../../sources/tiles/archive.js';
import { Comparisons } from '../../sources/tiles/comparisons.js';
import type { DrawnAs } from '../../sources/tiles/convert-features.js';
import type { TileLoader } from '../../sources/tiles/tile-cache.js';
import type { TileClass } from '../../sources/tiles/tile-class.js';
import { TileClassSource } from '../../sources/tiles/tile-class-source.js';
import { TileLayer } from '../../sources/tiles/tile-layer.js';
import { TileSet } from '../../sources/tiles/tile-set.js';
import type { PropertySelection, VectorContent } from '../../sources/tiles/vector-content.js';
import { loadVectorDecoder } from '../../sources/tiles/vector-encoding.js';
import { VectorSource } from '../../sources/tiles/vector-source.js';
import { collectComparisons } from '../filter-comparisons.js';
import { LayerFilter } from '../layer-filter.js';
import type { GlobalState, LayerJSON } from '../layer-json.js';
import type { SourceContext } from '../load-context.js';
import { collectFilterKeys, collectStyleKeys } from '../property-keys.js';
import type { SourceJSON, StyleSource } from './style-source.js';
import { givesFeaturesTo } from './tile-takers.js';
import { describeGap } from './tile-warnings.js';

const DRAWN_AS_BY_LAYER_TYPE: Readonly<Record<string, DrawnAs>> = {
  fill: 'polygons',
  'fill-extrusion': 'polygons',
  line: 'lines',
  circle: 'points',
  heatmap: 'points',
  symbol: 'labels',
};

interface VectorSourceOptions {
  readonly attribution: string | undefined;
  readonly promoteId: SourceJSON['promoteId'];
  /** The area that the data covers, if that is known. */
  readonly bounds: Bounds | undefined;
  /** MapLibre cuts up vector tiles past their last level, but only magnifies those of GeoJSON. */
  readonly slicesOverzoomedTiles: boolean;
  /** The users' classes that take features from these tiles. Default none. */
  readonly tileClasses?: readonly TileClass[];
  /** The names of the layers in the tiles, if they are listed. */
  readonly listedLayers?: readonly string[];
}

/** A style's source of features in tiles, which are either vector tiles or cut from GeoJSON. */
export class VectorStyleSource implements StyleSource {
  readonly attribution: string | undefined;
  readonly tileClasses: readonly TileClass[];
  private readonly tileLayers = new Map<string, TileLayer>();

  constructor(
    private readonly tiles: TileSet<VectorContent>,
    private readonly options: VectorSourceOptions,
  ) {
    this.attribution = options.attribution;
    this.tileClasses = options.tileClasses ?? [];
  }

  get listedLayers(): readonly string[] | undefined {
    return this.options.listedLayers;
  }

  get data(): object {
    return this.tiles;
  }

  /** The tiles are shared, but another style may need other properties decoded from them. */
  forAnotherStyle(): VectorStyleSource {
    return new VectorStyleSource(this.tiles, this.options);
  }

  /** Besides making the source, this adds the properties that the layer reads to those decoded. */
  sourceForLayer(json: LayerJSON, state: GlobalState): VectorSource {
    const tileLayer = this.tileLayerNamed(json['source-layer'] ?? '');
    const { selection } = tileLayer;

    const areFilterKeysKnown = collectFilterKeys(
      json,
      selection.filterKeys,
      selection.presenceKeys,
    );
    if (selection.comparisons) collectComparisons(json.filter, selection.comparisons);
    const filter = new LayerFilter(json, state, { readsUnknownKeys: !areFilterKeysKnown });
    if (selection.keys && !collectFeatureKeys(json, filter, selection.keys)) {
      selection.keys = undefined;
    }

    return new VectorSource(tileLayer, {
      filter,
      drawnAs: DRAWN_AS_BY_LAYER_TYPE[json.type],
      needsSlices: this.options.slicesOverzoomedTiles && dependsOnTileEdges(json),
      takers: this.tileClasses.filter((tileClass) => givesFeaturesTo(json, tileClass)),
      bounds: this.options.bounds,
    });
  }

  sourceForClass(tileClass: TileClass): TileClassSource {
    const tileLayer = this.tileLayerNamed(tileClass.options.sourceLayer);
    return new TileClassSource(tileLayer, tileClass, this.options.bounds);
  }

  private tileLayerNamed(name: string): TileLayer {
    const existing = this.tileLayers.get(name);
    if (existing) return existing;

    const { promoteId } = this.options;
    const idKey = typeof promoteId === 'object' ? promoteId[name] : promoteId;
    const selection: PropertySelection = {
      keys: new Set(),
      filterKeys: new Set(),
      presenceKeys: new Set(),
      comparisons: new Comparisons(),
      idKey,
    };
    const ownClasses = this.tileClasses.filter(({ options }) => options.sourceLayer === name);
    const tileLayer = new TileLayer(this.tiles, name, selection, ownClasses);
    this.tileLayers.set(name, tileLayer);
    return tileLayer;
  }
}

/** Adds the properties that a layer needs on its features. It returns false if it may need any. */
function collectFeatureKeys(json: LayerJSON, filter: LayerFilter, keys: Set<string>): boolean {
  if (filter.readsWholeFeature && !collectFilterKeys(json, keys, keys)) return false;
  return collectStyleKeys(json, keys);
}

/** Labels, dashes and patterns start afresh in each tile. All else looks the same however cut. */
function dependsOnTileEdges({ type, paint = {} }: LayerJSON): boolean {
  return type === 'symbol' || 'line-dasharray' in paint || 'line-pattern' in paint;
}

/** Opens a source of type `vector`. */
export async function openVectorTiles(
  json: SourceJSON,
  archive: Archive,
  context: SourceContext,
): Promise<StyleSource> {
  const { info } = archive;
  const load = await createLoader(archive, context.fetcher);
  const tiles = new TileSet({
    info,
    levelForZoom: Math.floor,
    load,
    isSparse: info.sparse,
    describeGap: (gap) => describeGap(gap, archive, context),
  });
  const { attribution, bounds } = info;
  return new VectorStyleSource(tiles, {
    attribution,
    bounds,
    promoteId: json.promoteId,
    slicesOverzoomedTiles: true,
    listedLayers: info.vector_layers?.map(({ id }) => id),
    tileClasses: context.tileClasses.filter(({ options }) =>
      mayHaveLayer(info, options.sourceLayer),
    ),
  });
}

function mayHaveLayer({ vector_layers: layers = [] }: TileInfo, name: string): boolean {
  return layers.length === 0 || layers.some(({ id }) => id === name);
}

async function createLoader(
  archive: Archive,
  fetcher: Fetcher,
): Promise<TileLoader<VectorContent>> {
  const decode = await loadVectorDecoder(archive.info);
  // A tile that an archive lacks is known to be empty, while a 404 may come from a wrong URL.
  const bytesIfAbsent = archive.isIndexed && !archive.info.sparse ? new Uint8Array(0) : undefined;

  return async (id, signal, pixelRatio) => {
    const storedBytes = (await archive.read(id, signal, pixelRatio)) ?? bytesIfAbsent;
    if (!storedBytes) return undefined;

    try {
      const bytes = await fetcher.gunzipIfNeeded(storedBytes);
      return decode(bytes, id, archive.nameOf(id));
    } catch (cause) {
      throw createDamagedError(archive.nameOf(id), cause);
    }
  };
}
