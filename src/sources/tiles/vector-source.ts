import { LineFeature } from '../../../features/line-feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import { PolygonFeature } from '../../../features/polygon-feature.js';
import type { Bounds } from '../../../features/bounds.js';
import type { View } from '../../geometry/view.js';
import { type Batch, type GapFinder, type QueryContext, Source } from '../source.js';
import type { DrawnAs } from './convert-features.js';
import type { TileFeature } from './tile-features.js';
import type { TileLayer } from './tile-layer.js';
import type { TileInView } from './tile-set.js';

/** Supplies one layer of a style with features from vector tiles, as one batch for each tile. */
export class VectorSource extends Source<TileFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly classesWithPartialProperties = [PointFeature, LineFeature, PolygonFeature];
  override readonly reachesOverTiles: boolean;
  override readonly finestLevel: number;
  override readonly gaps: GapFinder | undefined;

  constructor(
    private readonly layer: TileLayer,
    private readonly drawnAs: DrawnAs,
    private readonly bounds: Bounds | undefined,
  ) {
    super();
    this.reachesOverTiles = drawnAs === 'points';
    this.finestLevel = layer.tiles.info.maxzoom ?? Infinity;
    this.gaps = layer.tiles.gaps;
  }

  extents(): Bounds[] {
    return this.bounds ? [this.bounds] : [];
  }

  async query(view: View, marginPx: number, context: QueryContext): Promise<Batch<TileFeature>[]> {
    const { drawnAs, layer } = this;

    // Points are not clipped to their tile, so those in tiles just outside the view may show too.
    const isClipped = drawnAs !== 'points';
    const found = await layer.tiles.loadInView(view, isClipped ? 0 : marginPx, context);
    const tiles = isClipped ? found : withoutRepeats(found);

    return tiles.map((tile) => ({
      features: layer.featuresIn(tile.content, drawnAs, context),
      view: tile.view.with({ shapes: layer.shapes }),
      tile: isClipped ? tile.corners : undefined,
    }));
  }
}

/**
 * An ancestor that stands in for several absent tiles is listed once for each of them. Without
 * clipping, it must be drawn only once in each copy of the world.
 */
function withoutRepeats<T>(tiles: readonly TileInView<T>[]): TileInView<T>[] {
  return tiles.filter((tile, index) => {
    const firstIndex = tiles.findIndex((other) => isSameContentInSamePlace(tile, other));
    return index === firstIndex;
  });
}

function isSameContentInSamePlace<T>(a: TileInView<T>, b: TileInView<T>): boolean {
  return (
    a.content === b.content &&
    a.view.transform.dx === b.view.transform.dx &&
    a.view.transform.dy === b.view.transform.dy
  );
}
