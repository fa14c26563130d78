import type { Bounds } from '../../../features/bounds.js';
import type { View } from '../../geometry/view.js';
import { type Batch, type GapFinder, type QueryContext, Source } from '../source.js';
import { keepInsideTile } from './convert-features.js';
import { explainFailure, type TileClass, type TileClassFeature } from './tile-class.js';
import type { TileFeature } from './tile-features.js';
import { POLYGON_TYPE } from './tile-geometry.js';
import type { TileLayer } from './tile-layer.js';
import { viewBoxInTile } from './tile-places.js';
import { type TileInView, withoutRepeats } from './tile-set.js';
import type { FeatureTable, VectorContent } from './vector-content.js';

/** The features of one tile that a class has taken. */
interface Instances {
  readonly table: FeatureTable;
  /** Each with its index in the table. */
  readonly entries: readonly { feature: TileClassFeature; index: number }[];
  readonly warnings: ReadonlySet<string>;
}

/**
 * Supplies the features of a source layer that a user's class takes. A tile repeats a little of its
 * neighbours. That part is cut off points and lines, so that their drawing need not be clipped, and
 * a symbol at the tile's edge is whole and drawn once. Polygons are clipped as they are drawn.
 */
export class TileClassSource extends Source<TileClassFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly hasUnknownReach = true;
  override readonly reachesOverTiles: boolean;
  override readonly gaps: GapFinder | undefined;
  private readonly instancesByTile = new WeakMap<VectorContent, Instances>();
  private readonly plainFeatures = new WeakMap<object, TileFeature>();

  constructor(
    private readonly layer: TileLayer,
    private readonly tileClass: TileClass,
    private readonly bounds: Bounds | undefined,
  ) {
    super();
    this.reachesOverTiles = tileClass.type !== POLYGON_TYPE;
    this.gaps = layer.tiles.gaps;
  }

  extents(): Bounds[] {
    return this.bounds ? [this.bounds] : [];
  }

  override finestLevelIn(): number {
    return this.layer.tiles.info.maxzoom ?? Infinity;
  }

  /** The tile's own feature that an instance was made from, which is what a style can evaluate. */
  plainFeatureOf(instance: object): TileFeature | undefined {
    return this.plainFeatures.get(instance);
  }

  async query(
    view: View,
    marginPx: number,
    context: QueryContext,
  ): Promise<Batch<TileClassFeature>[]> {
    const isClipped = !this.reachesOverTiles;
    const loaded = await this.layer.tiles.loadInView(view, isClipped ? 0 : marginPx, context);

    const batches: Batch<TileClassFeature>[] = [];
    for (const tile of isClipped ? loaded : withoutRepeats(loaded)) {
      const found = this.searchOrFail(tile, marginPx, context);
      if (found.length === 0) continue;

      batches.push({
        features: found.map(({ feature }) => feature),
        view: tile.view.with({ shapes: this.layer.shapes }),
        tile: isClipped ? tile.corners : undefined,
        orderOf: (index) => found[index].index,
      });
    }
    return batches;
  }

  private searchOrFail(
    { content, view }: TileInView<VectorContent>,
    marginPx: number,
    context: QueryContext,
  ): Instances['entries'] {
    let instances: Instances | undefined;
    try {
      instances = this.instancesByTile.get(content) ?? this.createInstances(content);
    } catch (cause) {
      context.fail(explainFailure(content, cause));
    }
    if (!instances) return [];
    this.instancesByTile.set(content, instances);

    const { table, entries, warnings } = instances;
    for (const warning of warnings) {
      context.warn(warning);
    }
    if (view.projection.isCurved) return entries;

    const box = viewBoxInTile(view, marginPx, table.grid);
    return entries.filter(({ index }) => table.meets(index, box));
  }

  private createInstances(content: VectorContent): Instances | undefined {
    const { layer, tileClass } = this;
    const table = layer.tableIn(content, { wantsAllProperties: true });
    if (!table) return undefined;

    const entries: Instances['entries'][number][] = [];
    const warnings = new Set<string>();
    for (const [index, taker] of layer.takersIn(content)) {
      const plain = taker === tileClass && keepInsideTile(table.featureAt(index)!);
      if (!plain) continue;

      try {
        const feature = tileClass.create(plain);
        this.plainFeatures.set(feature, plain);
        entries.push({ feature, index });
      } catch (error) {
        const reason = (error as Error).message;
        warnings.add(
          `skipped a feature of "${layer.name}" that is no ${tileClass.name}: ${reason}`,
        );
      }
    }
    return { table, entries, warnings };
  }
}
