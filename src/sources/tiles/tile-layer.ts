import { ShapeCache } from '../../geometry/shape-cache.js';
import type { QueryContext } from '../source.js';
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

  constructor(
    readonly tiles: TileSet<VectorContent>,
    readonly name: string,
    /** The properties that the style reads. Each of its layers adds to this as it is compiled. */
    readonly selection: PropertySelection,
  ) {}

  /** This layer's features in a tile, if it has the layer. It throws if the tile is damaged. */
  tableIn(tile: VectorContent, context: QueryContext): FeatureTable | undefined {
    const needsMore = context.wantsAllProperties === true && this.selection.keys !== undefined;
    const tables = needsMore ? this.withAllProperties : this.withSelectedProperties;
    const kept = tables.get(tile);
    if (kept) return kept;

    const selection = needsMore ? { ...this.selection, keys: undefined } : this.selection;
    const table = tile.readLayer(this.name, selection);
    if (table) tables.set(tile, table);
    return table;
  }
}
