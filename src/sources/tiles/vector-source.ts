import type { Bounds } from '../../../features/bounds.js';
import type { Feature } from '../../../features/feature.js';
import { LineFeature } from '../../../features/line-feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import { PolygonFeature } from '../../../features/polygon-feature.js';
import { RecentMap } from '../../caching/recent-map.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import { wholeZoom } from '../../geometry/zoom.js';
import { type Batch, type Cluster, type GapFinder, type QueryContext, Source } from '../source.js';
import type { DrawnAs } from './convert-features.js';
import { FilteredFeatures, type FoundFeatures, type SearchBoxes } from './filtered-features.js';
import { FINEST_SLICE_LEVEL } from './slice-feature.js';
import { explainFailure, type TileClass } from './tile-class.js';
import type { TileFeature } from './tile-features.js';
import { filterTable, type TileFilter } from './tile-filter.js';
import type { TileLayer } from './tile-layer.js';
import { coversTile, slicesInView, viewBoxInTile } from './tile-places.js';
import { type TileInView, withoutRepeats } from './tile-set.js';
import type { FeatureTable, VectorContent } from './vector-content.js';

/** A filter that reads the zoom or the bearing has its results kept for this many of those. */
const MAX_FILTER_RESULTS_PER_TILE = 4;

/** How one layer of a style reads its tiles. */
export interface VectorSourceOptions {
  readonly filter: TileFilter;
  readonly drawnAs: DrawnAs;
  /** Whether the picture depends on where tiles start, so that overzoomed ones have to be cut. */
  readonly needsSlices: boolean;
  /** The users' classes whose features the layer leaves out. */
  readonly takers: readonly TileClass[];
  /** The area that the data covers, if that is known. */
  readonly bounds: Bounds | undefined;
}

/** The features that were found in a tile or a slice of one. */
interface FoundInTile {
  readonly found: FoundFeatures;
  readonly corners: readonly Pixel[] | undefined;
}

/**
 * Supplies one layer of a style with features from vector tiles, as one batch for each tile. It
 * gives only those that pass the layer's filter and are near the view.
 */
export class VectorSource extends Source<TileFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly classesWithPartialProperties = [PointFeature, LineFeature, PolygonFeature];
  override readonly reachesOverTiles: boolean;
  override readonly gaps: GapFinder | undefined;
  /** By the filter's key. The results last as long as their tile does. */
  private readonly filterResults = new WeakMap<
    FeatureTable,
    RecentMap<number | string, FilteredFeatures>
  >();

  constructor(
    private readonly layer: TileLayer,
    private readonly options: VectorSourceOptions,
  ) {
    super();
    this.reachesOverTiles = options.drawnAs === 'points';
    this.gaps = layer.tiles.gaps;
  }

  extents(): Bounds[] {
    const { bounds } = this.options;
    return bounds ? [bounds] : [];
  }

  override finestLevelIn({ projection }: View): number {
    const { maxzoom = Infinity } = this.layer.tiles.info;
    const isSliced = this.options.needsSlices && !projection.isCurved;
    return isSliced ? Math.max(maxzoom, FINEST_SLICE_LEVEL) : maxzoom;
  }

  override findCluster(feature: Feature<object>): Promise<Cluster<Feature<object>> | undefined> {
    return Promise.resolve(this.layer.tiles.findCluster?.(feature));
  }

  override sharesIdsWith(other: Source<unknown>): boolean {
    if (!(other instanceof VectorSource)) return false;
    return other.layer.tiles === this.layer.tiles && other.layer.name === this.layer.name;
  }

  override findMissedClass(tileClasses: readonly TileClass[]): TileClass | undefined {
    if (this.layer.tileClasses.length > 0) return undefined;
    return tileClasses.find(({ options }) => options.sourceLayer === this.layer.name);
  }

  async query(
    view: View,
    marginPx: number,
    context: QueryContext,
    maxReachPx = Infinity,
  ): Promise<Batch<TileFeature>[]> {
    const { layer } = this;

    // Points are not clipped to their tile, so those in tiles just outside the view may show too.
    const isClipped = !this.reachesOverTiles;
    const loaded = await layer.tiles.loadInView(view, isClipped ? 0 : marginPx, context);
    const tiles = isClipped ? loaded : withoutRepeats(loaded);

    const batches: Batch<TileFeature>[] = [];
    for (const tile of tiles) {
      if (context.takeTurn) {
        await context.takeTurn();
        context.signal?.throwIfAborted();
      }
      for (const { found, corners } of this.searchOrFail(tile, maxReachPx, context)) {
        const { features, indexes, damagedIndexes } = found;
        for (const index of damagedIndexes) {
          context.warn(describeDamage(tile.content, layer.name, index));
        }
        if (features.length === 0) continue;

        batches.push({
          features,
          view: tile.view.with({ shapes: layer.shapes }),
          tile: isClipped ? corners : undefined,
          orderOf: (index) => indexes[index],
        });
      }
    }
    return batches;
  }

  /** A tile is decoded bit by bit, so any search may be the one to find that it is damaged. */
  private searchOrFail(
    tile: TileInView<VectorContent>,
    maxReachPx: number,
    context: QueryContext,
  ): FoundInTile[] {
    try {
      return this.search(tile, maxReachPx, context);
    } catch (cause) {
      context.fail(explainFailure(tile.content, cause));
      return [];
    }
  }

  private search(
    { content, view, corners }: TileInView<VectorContent>,
    maxReachPx: number,
    context: QueryContext,
  ): FoundInTile[] {
    const table = this.layer.tableIn(content, context);
    if (!table) return [];

    const filtered = this.filter(content, table, view);
    for (const warning of filtered.warnings) {
      context.warn(warning);
    }
    if (filtered.isEmpty) return [];

    const { maxzoom = Infinity } = this.layer.tiles.info;
    const level = Math.min(wholeZoom(view.zoom), this.finestLevelIn(view));
    if (corners && level > maxzoom) {
      const slices = slicesInView(view, corners, level);
      return slices.map((slice) => ({ found: filtered.slice(slice.id), corners: slice.corners }));
    }

    const boxes = this.searchBoxes(table, view, maxReachPx);
    return [{ found: filtered.find(boxes), corners }];
  }

  private filter(content: VectorContent, table: FeatureTable, view: View): FilteredFeatures {
    const { filter, drawnAs } = this.options;
    let results = this.filterResults.get(table);
    if (!results) {
      results = new RecentMap(MAX_FILTER_RESULTS_PER_TILE);
      this.filterResults.set(table, results);
    }

    return results.getOrCreate(filter.keyFor(view), () => {
      const warnings = new Set<string>();
      const passed = filterTable(table, filter, view, (message) => warnings.add(message));
      const indexes = this.withoutTaken(passed, content);
      return new FilteredFeatures(table, indexes, drawnAs, [...warnings]);
    });
  }

  private withoutTaken(indexes: number[], content: VectorContent): number[] {
    const { takers } = this.options;
    if (takers.length === 0 || indexes.length === 0) return indexes;

    const takerByIndex = this.layer.takersIn(content);
    return indexes.filter((index) => !takers.some((taker) => taker === takerByIndex.get(index)));
  }

  private searchBoxes({ grid }: FeatureTable, view: View, maxReachPx: number): SearchBoxes {
    if (maxReachPx === Infinity || view.projection.isCurved) return {};
    const box = viewBoxInTile(view, maxReachPx, grid);

    // Lines are joined end to end before they are labelled, so those out of view matter too.
    if (this.options.drawnAs === 'labels') return { points: box };
    // Measuring the features would cost more than skipping the few in the tile's buffer saves.
    if (coversTile(box, grid)) return {};
    return { points: box, linesAndPolygons: box };
  }
}

function describeDamage(tile: VectorContent, layerName: string, index: number): string {
  return (
    `${tile.name}: skipped feature ${index + 1} of the layer "${layerName}", ` +
    'whose geometry is missing or damaged'
  );
}
