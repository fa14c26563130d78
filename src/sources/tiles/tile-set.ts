import type { Pixel } from '../../geometry/pixel.js';
import type { View } from '../../geometry/view.js';
import { ZOOM_TOLERANCE } from '../../geometry/zoom.js';
import type { Gap, GapFinder, QueryContext } from '../source.js';
import type { TileInfo } from './archive.js';
import { coverCurvedView } from './curved-cover.js';
import { type CoverOptions, coverMercatorView } from './mercator-cover.js';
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

interface TileSetOptions<T> {
  readonly info: TileInfo;
  /** Gives the level that suits a view's zoom, before the pyramid's own limits are applied. */
  readonly levelForZoom: (zoom: number) => number;
  readonly load: TileLoader<T>;
  /** Whether an ancestor stands in for an absent tile. Default false: the tile is empty. */
  readonly isSparse?: boolean;
  /** Words the warning for a view that has no tile. By default there is no such warning. */
  readonly describeGap?: GapFinder['describe'];
}

/** A call of `loadInView`, with its result. */
interface Lookup<T> {
  readonly view: View;
  readonly marginPx: number;
  readonly tiles: Promise<TileInView<T>[]>;
}

/** A pyramid of decoded tiles. It finds the tiles in a view, and loads them through a cache. */
export class TileSet<T> {
  readonly info: TileInfo;
  readonly gaps: GapFinder | undefined;
  private readonly levelForZoom: (zoom: number) => number;
  private readonly isSparse: boolean;
  private readonly cache: TileCache<T>;
  private readonly lastLookups = new WeakMap<QueryContext, Lookup<T>>();

  constructor({ info, levelForZoom, load, isSparse = false, describeGap }: TileSetOptions<T>) {
    this.info = info;
    this.levelForZoom = levelForZoom;
    this.isSparse = isSparse;
    this.cache = new TileCache(load);
    this.gaps = describeGap && { find: this.findGap.bind(this), describe: describeGap };
  }

  /** Loads the tiles that are within `marginPx` of a view. */
  loadInView(view: View, marginPx: number, context: QueryContext): Promise<TileInView<T>[]> {
    // A style's layers ask for the same view one after another, and can share the answer.
    const last = this.lastLookups.get(context);
    if (last?.view === view && last.marginPx === marginPx) return last.tiles;

    const tiles = this.findAndLoad(view, marginPx, context);
    this.lastLookups.set(context, { view, marginPx, tiles });
    return tiles;
  }

  /** Says why there is no tile to draw in a view, or gives `undefined` if there is one. */
  private async findGap(view: View, signal: AbortSignal | undefined): Promise<Gap | undefined> {
    const { minLevel } = this;
    const level = this.levelFor(view);
    if (level < minLevel) return 'below-minzoom';

    const { bounds } = this.info;
    const options = { level, marginPx: 0, bounds };
    const ids = view.projection.isCurved
      ? coverCurvedView(view, { ...options, minLevel })
      : coverMercatorView(view, options).map(({ id }) => id);
    if (ids.length === 0) return bounds ? 'outside-bounds' : undefined;

    // One at a time, because the first tile nearly always settles it.
    for (const id of ids) {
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

  private findAndLoad(
    view: View,
    marginPx: number,
    context: QueryContext,
  ): Promise<TileInView<T>[]> {
    const level = this.levelFor(view);
    if (level < this.minLevel) return Promise.resolve([]);

    const options = { level, marginPx, bounds: this.info.bounds };
    const isCurved = view.projection.isCurved;
    if (isCurved) return this.loadInCurvedView(view, options, context);
    return this.loadInMercatorView(view, options, context);
  }

  private async loadInMercatorView(
    view: View,
    options: CoverOptions,
    context: QueryContext,
  ): Promise<TileInView<T>[]> {
    const loads = coverMercatorView(view, options).map(async (tile) => {
      const content = await this.loadOrReport(tile.id, view.pixelRatio, context);
      if (content === undefined) return undefined;
      return { content, view: tile.view, corners: tile.corners };
    });
    const tiles = await Promise.all(loads);
    return tiles.filter((tile) => tile !== undefined);
  }

  private async loadInCurvedView(
    view: View,
    options: CoverOptions,
    context: QueryContext,
  ): Promise<TileInView<T>[]> {
    const ids = coverCurvedView(view, { ...options, minLevel: this.minLevel });
    const loads = ids.map((id) => this.loadOrReport(id, view.pixelRatio, context));
    const contents = await Promise.all(loads);

    // One ancestor may stand in for several absent tiles.
    const distinctContents = [...new Set(contents)].filter((content) => content !== undefined);
    return distinctContents.map((content) => ({ content, view }));
  }

  private loadOrReport(
    id: TileId,
    pixelRatio: number,
    context: QueryContext,
  ): Promise<T | undefined> {
    const loading = this.loadTileOrAncestor(id, context.signal, pixelRatio);
    return loading.catch((error: unknown) => context.fail(error));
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
