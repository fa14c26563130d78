import { ShapeCache } from '../../geometry/shape-cache.js';
import { createDamagedError } from '../source-errors.js';
import type { QueryContext } from '../source.js';
import { convertFeatures, type DrawnAs } from './convert-features.js';
import type { TileFeature } from './tile-features.js';
import type { TileSet } from './tile-set.js';
import type { PropertySelection, VectorContent } from './vector-content.js';

/** The features of one layer of one tile. */
interface DecodedLayer {
  readonly features: TileFeature[];
  readonly converted: Map<DrawnAs, TileFeature[]>;
}

/**
 * One named layer of a set of vector tiles, which a style calls a "source layer". All the style's
 * layers that read it share its decoded features and their shapes.
 */
export class TileLayer {
  readonly shapes = new ShapeCache();
  // Decoded features last as long as their tile does. A tile may be decoded in both ways.
  private readonly withSelectedProperties = new WeakMap<VectorContent, DecodedLayer>();
  private readonly withAllProperties = new WeakMap<VectorContent, DecodedLayer>();

  constructor(
    readonly tiles: TileSet<VectorContent>,
    private readonly name: string,
    /** The properties that the style reads. Each of its layers adds to this as it is compiled. */
    readonly selection: PropertySelection,
  ) {}

  /** Returns this layer's features in a tile. A damaged tile is reported to `context.fail`. */
  featuresIn(tile: VectorContent, drawnAs: DrawnAs, context: QueryContext): TileFeature[] {
    try {
      const decoded = this.decode(tile, context);
      let features = decoded.converted.get(drawnAs);
      if (!features) {
        features = convertFeatures(decoded.features, drawnAs);
        decoded.converted.set(drawnAs, features);
      }
      return features;
    } catch (cause) {
      context.fail(createDamagedError(tile.name, cause));
      return [];
    }
  }

  private decode(tile: VectorContent, context: QueryContext): DecodedLayer {
    const needsMore = context.wantsAllProperties === true && this.selection.keys !== undefined;
    const cache = needsMore ? this.withAllProperties : this.withSelectedProperties;
    const cached = cache.get(tile);
    if (cached) return cached;

    const selection = needsMore ? { ...this.selection, keys: undefined } : this.selection;
    const features = tile.decode(this.name, selection, context.warn);
    const decoded: DecodedLayer = { features, converted: new Map() };
    cache.set(tile, decoded);
    return decoded;
  }
}
