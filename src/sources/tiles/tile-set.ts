import type { Feature } from '../../../features/feature.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import { ZOOM_TOLERANCE } from '../../geometry/zoom.js';
import type { Cluster, Gap, GapFinder, QueryContext } from '../source.js';
import type { TileInfo } from './archive.js';
import { coverCurvedView } from './curved-cover.js';
import { coverMercatorView } from './mercator-cover.js';
import { TileCache, type TileLoader } from './tile-cache.js';
import { MAX_FALLBACK_LEVELS, type TileId } from './tile-id.js';

const DEFAULT_MAX_ZOOM = 22;

/** A loaded tile, and where to draw it. */
export interface TileInView<T> {
  readonly content: T;
  /** The view of the copy of the world that the tile is in. */
  readonly view: View;
  /**
   * The corners of the area to draw. If an ancestor stands in for an absent tile, that is only a
   * part of the content. Tiles have corners only in Web Mercator.
   */
  readonly corners?: readonly Pixel[];
}

/** Describes a feature of some tiles, if it is a cluster. */
type ClusterFinder = (feature: Feature<object>) => Cluster<Feature<object>> | undefined;

interface TileSetOptions<T> {
  readonly info: TileInfo;
  /** Gives the level that suits a view's zoom, before the pyramid's own limits are applied. */
  readonly levelForZoom: (zoom: number) => number;
  readonly load: TileLoader<T>;
  /** Whether an ancestor stands in for an absent tile. Default false: the tile is empty. */
  readonly isSparse?: boolean;
  /** Words the warning for a view that has no tile. By default there is no such warning. */
  readonly describeGap?: GapFinder['describe'];
  readonly findCluster?: ClusterFinder;
}

/** A tile that has yet to be loaded, and where to draw it. */
interface TilePlace extends Omit<TileInView<unknown>, 'content'> {
  readonly id: TileId;
}

/** The loading of one tile in a view. It gives `undefined` if the tile is absent. */
type TileLoad<T> = Promise<TileInView<T> | undefined>;

/** The loading of all the tiles in a view. */
interface Lookup<T> {
  readonly marginPx: number;
  readonly signal: AbortSignal | undefined;
  readonly loads: readonly TileLoad<T>[];
  /** It rejects if any of the loads does. */
  readonly tiles: Promise<TileInView<T>[]>;
}

/** A pyramid of decoded tiles. It finds the tiles in a view, and loads them through a cache. */
export class TileSet<T> {
  readonly info: TileInfo;
  readonly gaps: GapFinder | undefined;
  readonly findCluster: ClusterFinder | undefined;
  private readonly levelForZoom: (zoom: number) => number;
  private readonly isSparse: boolean;
  private readonly cache: TileCache<T>;
  private readonly lookups = new WeakMap<View, Lookup<T>>();

  constructor(options: TileSetOptions<T>) {
    const { info, levelForZoom, load, isSparse = false, describeGap, findCluster } = options;
    this.findCluster = findCluster;
    this.info = info;
    this.levelForZoom = levelForZoom;
    this.isSparse = isSparse;
    this.cache = new TileCache(load);
    this.gaps = describeGap && { find: this.findGap.bind(this), describe: describeGap };
  }

  /** Loads the tiles that are within `marginPx` of a view. */
  loadInView(view: View, marginPx: number, context: QueryContext): Promise<TileInView<T>[]> {
    // A style's layers ask for the same views, and share the answers.
    const kept = this.lookups.get(view);
    const isSame = kept?.marginPx === marginPx && kept.signal === context.signal;
    const { loads, tiles } = isSame ? kept : this.lookUp(view, marginPx, context.signal);

    return tiles.catch(() => {
      // Each caller hears of each failure, and a later one tries again.
      this.lookups.delete(view);
      const reported = loads.map((load) => load.catch(context.fail));
      return collectTiles(reported, view);
    });
  }

  private lookUp(view: View, marginPx: number, signal: AbortSignal | undefined): Lookup<T> {
    const loads = this.findTiles(view, marginPx).map(async ({ id, view, corners }) => {
      const content = await this.loadTileOrAncestor(id, signal, view.pixelRatio);
      return content === undefined ? undefined : { content, view, corners };
    });

    const lookup = { marginPx, signal, loads, tiles: collectTiles(loads, view) };
    this.lookups.set(view, lookup);
    return lookup;
  }

  /** Says why there is no tile to draw in a view, or gives `undefined` if there is one. */
  private async findGap(view: View, signal: AbortSignal | undefined): Promise<Gap | undefined> {
    if (this.levelFor(view) < this.minLevel) return 'below-minzoom';

    const places = this.findTiles(view, 0);
    if (places.length === 0) return this.info.bounds ? 'outside-bounds' : undefined;

    // One at a time, because the first tile nearly always settles it.
    for (const { id } of places) {
      const content = await this.loadTileOrAncestor(id, signal, view.pixelRatio);
      if (content !== undefined) return undefined;
    }
    return 'absent-tiles';
  }

  private get minLevel(): number {
    return this.info.minzoom ?? 0;
  }

  /** The level whose tiles suit a view. It may be lower than any that the pyramid has. */
  private levelFor(view: View): number {
    const { maxzoom = DEFAULT_MAX_ZOOM } = this.info;
    const idealLevel = this.levelForZoom(view.zoom + ZOOM_TOLERANCE);
    return Math.min(maxzoom, Math.max(0, idealLevel));
  }

  private findTiles(view: View, marginPx: number): TilePlace[] {
    const { minLevel } = this;
    const level = this.levelFor(view);
    if (level < minLevel) return [];

    const options = { level, marginPx, bounds: this.info.bounds };
    if (!view.projection.isCurved) return coverMercatorView(view, options);
    return coverCurvedView(view, { ...options, minLevel }).map((id) => ({ id, view }));
  }

  private async loadTileOrAncestor(
    { z, x, y }: TileId,
    signal: AbortSignal | undefined,
    pixelRatio: number,
  ): Promise<T | undefined> {
    const maxLevelsUp = this.isSparse ? Math.min(MAX_FALLBACK_LEVELS, z - this.minLevel) : 0;
    for (let levelsUp = 0; levelsUp <= maxLevelsUp; levelsUp++) {
      const id = { z: z - levelsUp, x: x >> levelsUp, y: y >> levelsUp };
      const content = await this.cache.get(id, signal, pixelRatio);
      if (content !== undefined) return content;
    }
    return undefined;
  }
}

/** Waits for some tiles, and leaves out those that are absent. */
async function collectTiles<T>(
  loads: readonly TileLoad<T>[],
  view: View,
): Promise<TileInView<T>[]> {
  const results = await Promise.all(loads);
  const tiles = results.filter((tile) => tile !== undefined);
  // Tiles are not clipped in a curved projection.
  return view.projection.isCurved ? withoutRepeats(tiles) : tiles;
}

/**
 * An ancestor that stands in for several absent tiles is listed once for each of them. Without
 * clipping, it must be drawn only once in each copy of the world.
 */
export function withoutRepeats<T>(tiles: readonly TileInView<T>[]): TileInView<T>[] {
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
