import { LineFeature } from '../../../features/line-feature.js';
import { PointFeature } from '../../../features/point-feature.js';
import { PolygonFeature } from '../../../features/polygon-feature.js';
import type { Bounds } from '../../../features/position.js';
import { ShapeCache } from '../../geometry/shape-cache.js';
import type { View } from '../../geometry/view.js';
import { type Batch, type Querying, Source } from '../source.js';
import {
  asPoints,
  asPolygons,
  type TileFeature,
  type VectorContent,
  type Wanted,
} from './tile-features.js';
import type { TileSet } from './tile-set.js';

/** What a layer draws a tile's features as. Lines and polygons are cut at the tile's edge; points and labels reach over it. */
export type DrawnAs = 'points' | 'lines' | 'polygons' | 'labels';

const CONVERSIONS: Readonly<Record<DrawnAs, (feature: TileFeature) => TileFeature | undefined>> = {
  points: asPoints,
  lines: (feature) => (feature instanceof PointFeature ? undefined : feature),
  polygons: asPolygons,
  labels: (feature) => feature,
};

/** Most layers are drawn as what they are, and keep their list. */
function converted(features: TileFeature[], as: DrawnAs): TileFeature[] {
  const convert = CONVERSIONS[as];
  return features.every((feature) => convert(feature) === feature)
    ? features
    : features.map(convert).filter((feature) => feature !== undefined);
}

/** One layer of a set of vector tiles. All the style's layers that read it share its decoded features and their shapes. */
export class TileLayer {
  readonly shapes = new ShapeCache();
  private readonly decoded = new WeakMap<VectorContent, Map<string, TileFeature[]>>();

  constructor(
    readonly tiles: TileSet<VectorContent>,
    private readonly name: string,
    readonly wanted: Wanted,
  ) {}

  featuresOf(content: VectorContent, as: DrawnAs, querying: Querying): TileFeature[] {
    const known = this.decoded.get(content) ?? this.decoded.set(content, new Map()).get(content)!;
    const remembered = (key: string, make: () => TileFeature[]): TileFeature[] =>
      known.get(key) ?? known.set(key, make()).get(key)!;
    const isWhole = querying.wantsAllProperties === true && this.wanted.keys !== undefined;
    try {
      return remembered(`${isWhole} ${as}`, () =>
        converted(
          remembered(`${isWhole}`, () =>
            content.decode(
              this.name,
              isWhole ? { ...this.wanted, keys: undefined } : this.wanted,
              querying.warn,
            ),
          ),
          as,
        ),
      );
    } catch (cause) {
      querying.fail(
        new Error(`${content.name} is damaged: ${(cause as Error).message}`, { cause }),
      );
      return [];
    }
  }
}

export class VectorSource extends Source<TileFeature> {
  readonly space = 'lonlat';
  readonly known = [];
  override readonly sparingClasses = [PointFeature, LineFeature, PolygonFeature];
  override readonly reachesOverTiles: boolean;
  override readonly finestLevel: number;

  constructor(
    private readonly layer: TileLayer,
    private readonly as: DrawnAs,
    private readonly extent: Bounds | undefined,
  ) {
    super();
    this.reachesOverTiles = as === 'points';
    this.finestLevel = layer.tiles.info.maxzoom ?? Infinity;
  }

  extents(): Bounds[] {
    return this.extent ? [this.extent] : [];
  }

  async query(view: View, marginPx: number, querying: Querying): Promise<Batch<TileFeature>[]> {
    const { as, layer } = this;
    const tiles = await layer.tiles.inView(view, as === 'points' ? marginPx : 0, querying);
    // An ancestor that stands in for several tiles has its points drawn once.
    const distinct = tiles.filter(
      (tile, i) =>
        as !== 'points' ||
        tiles.findIndex(
          (other) =>
            other.content === tile.content &&
            other.view.transform.dx === tile.view.transform.dx &&
            other.view.transform.dy === tile.view.transform.dy,
        ) === i,
    );
    return distinct.map(({ content, view, corners }) => ({
      features: layer.featuresOf(content, as, querying),
      view: view.with({ shapes: layer.shapes }),
      tile: as === 'points' ? undefined : corners,
    }));
  }
}
