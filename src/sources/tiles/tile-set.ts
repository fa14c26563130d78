import { ViewError } from '../../geometry/camera.js';
import { MERCATOR, WORLD_SIZE } from '../../geometry/mercator.js';
import { boxesMeet, cornersOf, grownBox, type Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { ZOOM_SLACK } from '../../geometry/zoom.js';
import type { Querying } from '../source.js';
import type { TileId, TileInfo } from './archive.js';
import { tilesUnder } from './curved-cover.js';

const MAX_CACHED_TILES = 96;
const MAX_TILES_IN_VIEW = 8192;
/** An absent tile is looked for in so many of its ancestors. */
const MAX_FALLBACK_LEVELS = 10;

export interface TileInView<T> {
  readonly content: T;
  /** The view of the copy of the world that it is in. */
  readonly view: View;
  /** Of the part to draw. If an ancestor stands in for the tile, that is less than the whole content. A curved projection has none. */
  readonly corners?: readonly Pixel[];
}

interface Entry<T> {
  readonly content: Promise<T | undefined>;
  readonly loading: AbortController;
  waiters: number;
}

/** A pyramid of decoded tiles. It finds those in a view, loads each once, and keeps the latest. */
export class TileSet<T> {
  private readonly cache = new Map<string, Entry<T>>();
  private readonly waiting = new WeakMap<AbortSignal, Set<() => void>>();
  private readonly latest = new WeakMap<
    Querying,
    { view: View; marginPx: number; tiles: Promise<TileInView<T>[]> }
  >();

  constructor(
    readonly info: TileInfo,
    /** The level that suits a view's zoom, before the pyramid's own limits. */
    private readonly levelAt: (zoom: number) => number,
    private readonly load: (
      id: TileId,
      signal: AbortSignal,
      pixelRatio: number,
    ) => Promise<T | undefined>,
  ) {}

  /** A style's layers ask one after another, and share the answer. */
  inView(view: View, marginPx: number, querying: Querying): Promise<TileInView<T>[]> {
    let latest = this.latest.get(querying);
    if (latest?.view !== view || latest.marginPx !== marginPx)
      this.latest.set(
        querying,
        (latest = { view, marginPx, tiles: this.find(view, marginPx, querying) }),
      );
    return latest.tiles;
  }

  private async find(view: View, marginPx: number, querying: Querying): Promise<TileInView<T>[]> {
    const { minzoom = 0, maxzoom = 22, bounds } = this.info;
    const z = Math.min(maxzoom, Math.max(0, this.levelAt(view.zoom + ZOOM_SLACK)));
    if (z < minzoom) return [];
    const load = (id: TileId): Promise<T | undefined> =>
      this.nearest(id, querying.signal, view.pixelRatio).catch((error: unknown) =>
        querying.fail(error),
      );
    if (view.projection.home)
      return [
        ...new Set(await Promise.all(tilesUnder(view, marginPx, [minzoom, z], bounds).map(load))),
      ].flatMap((content) => (content === undefined ? [] : { content, view }));
    const count = 2 ** z;
    const side = WORLD_SIZE / count;
    const { left, top, right, bottom } = grownBox(view.sheetBox(marginPx), -side * 1e-9);
    if (((right - left) / side) * (Math.min(WORLD_SIZE, bottom - top) / side) > MAX_TILES_IN_VIEW)
      throw new ViewError(`the view needs more than ${MAX_TILES_IN_VIEW} tiles`);
    const covered = bounds && grownBox(MERCATOR.boxOf(bounds), -side * 1e-9);

    const loads: Promise<TileInView<T> | undefined>[] = [];
    for (let y = Math.max(0, Math.floor(top / side)); y < Math.min(count, bottom / side); y++) {
      for (let column = Math.floor(left / side); column < right / side; column++) {
        const x = ((column % count) + count) % count;
        const box = {
          left: x * side,
          top: y * side,
          right: (x + 1) * side,
          bottom: (y + 1) * side,
        };
        if (
          covered &&
          !boxesMeet(box, covered) &&
          !boxesMeet(
            { ...box, left: box.left + WORLD_SIZE, right: box.right + WORLD_SIZE },
            covered,
          )
        )
          continue;
        const copy =
          column === x
            ? view
            : view.with({
                transform: view.transform.after(new Transform(1, 0, (column - x) * side, 0)),
              });
        const corners = cornersOf(box).map((corner) => copy.transform.apply(corner.x, corner.y));
        loads.push(
          load({ z, x, y }).then((content) =>
            content === undefined ? undefined : { content, view: copy, corners },
          ),
        );
      }
    }
    return (await Promise.all(loads)).filter((tile) => tile !== undefined);
  }

  private async nearest(
    { z, x, y }: TileId,
    signal: AbortSignal | undefined,
    pixelRatio: number,
  ): Promise<T | undefined> {
    for (let up = 0; up <= Math.min(MAX_FALLBACK_LEVELS, z - (this.info.minzoom ?? 0)); up++) {
      const content = await this.get({ z: z - up, x: x >> up, y: y >> up }, signal, pixelRatio);
      if (content !== undefined) return content;
    }
    return undefined;
  }

  /** A load is cancelled once all who wait for it have given up. One that fails is not kept. */
  private get(
    id: TileId,
    signal: AbortSignal | undefined,
    pixelRatio: number,
  ): Promise<T | undefined> {
    signal?.throwIfAborted();
    const key = `${id.z}/${id.x}/${id.y}/${pixelRatio > 1}`;
    const { cache } = this;
    const begin = (loading: AbortController): Entry<T> => ({
      content: this.load(id, loading.signal, pixelRatio),
      loading,
      waiters: 0,
    });
    const entry = cache.get(key) ?? begin(new AbortController());
    cache.delete(key);
    cache.set(key, entry);
    for (const [oldKey, old] of cache) {
      if (cache.size <= MAX_CACHED_TILES) break;
      if (old.waiters === 0 && old !== entry) cache.delete(oldKey);
    }

    entry.waiters++;
    const forget = (): void => void (cache.get(key) === entry && cache.delete(key));
    const giveUp = (): void => {
      if (--entry.waiters > 0) return;
      forget();
      entry.loading.abort();
    };
    const waiting = signal && this.waitingOn(signal).add(giveUp);
    entry.content.catch(forget);
    return entry.content.finally(() => {
      waiting?.delete(giveUp);
      if (!signal?.aborted) entry.waiters--;
    });
  }

  /** What to call when a signal is aborted. Node warns of a signal that has over ten listeners. */
  private waitingOn(signal: AbortSignal): Set<() => void> {
    if (!this.waiting.has(signal))
      signal.addEventListener('abort', () =>
        this.waiting.get(signal)!.forEach((giveUp) => giveUp()),
      );
    return this.waiting.get(signal) ?? this.waiting.set(signal, new Set()).get(signal)!;
  }
}
