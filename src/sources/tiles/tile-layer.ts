import { ShapeCache } from '../../geometry/shape-cache.js';
import type { QueryContext } from '../source.js';
import type { TileClass } from './tile-class.js';
import type { TileSet } from './tile-set.js';
import type { FeatureTable, PropertySelection, VectorContent } from './vector-content.js';

/**
 * One named layer of a set of vector tiles, which a style calls a "source layer". All the style's
 * layers that read it share its decoded features and their shapes.
 */
export class TileLayer {
  readonly shapes = new ShapeCache();
  // A table lasts as long as its tile does. A tile may be read in both ways.
  private readonly withSelectedProperties = new WeakMap<VectorContent, FeatureTable>();
  private readonly withAllProperties = new WeakMap<VectorContent, FeatureTable>();
  private readonly takersByTile = new WeakMap<VectorContent, Map<number, TileClass>>();

  constructor(
    readonly tiles: TileSet<VectorContent>,
    readonly name: string,
    /** The properties that the style reads. Each of its layers adds to this as it is compiled. */
    readonly selection: PropertySelection,
    /** The users' classes that take features of this layer. A later one goes first. */
    readonly tileClasses: readonly TileClass[] = [],
  ) {}

  /** This layer's features in a tile, if it has the layer. It throws if the tile is damaged. */
  tableIn(
    tile: VectorContent,
    context: Pick<QueryContext, 'wantsAllProperties'>,
  ): FeatureTable | undefined {
    const needsMore = context.wantsAllProperties === true && this.selection.keys !== undefined;
    const tables = needsMore ? this.withAllProperties : this.withSelectedProperties;
    const kept = tables.get(tile);
    if (kept) return kept;

    const selection = needsMore ? { ...this.selection, keys: undefined } : this.selection;
    const table = tile.readLayer(this.name, selection);
    if (table) tables.set(tile, table);
    return table;
  }

  /** The class that takes each feature of a tile, by the feature's index, if any class does. */
  takersIn(tile: VectorContent): ReadonlyMap<number, TileClass> {
    const takers = this.takersByTile.get(tile) ?? this.findTakers(tile);
    this.takersByTile.set(tile, takers);
    return takers;
  }

  private findTakers(tile: VectorContent): Map<number, TileClass> {
    const takers = new Map<number, TileClass>();
    const table = this.tableIn(tile, { wantsAllProperties: true });
    if (!table) return takers;

    const classesByGroup = table.groups.map(({ type }) =>
      this.tileClasses.filter((tileClass) => tileClass.type === type),
    );
    for (let index = 0; index < table.groupIndexes.length; index++) {
      const classes = classesByGroup[table.groupIndexes[index]];
      const feature = classes.length > 0 ? table.featureAt(index) : undefined;
      const taker = feature && classes.findLast((each) => each.takes(feature.properties));
      if (taker) takers.set(index, taker);
    }
    return takers;
  }
}
