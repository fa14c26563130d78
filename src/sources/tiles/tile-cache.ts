import { type TileId, tileKey } from './tile-id.js';

const MAX_CACHED_TILES = 96;

/** Loads and decodes one tile. It gives `undefined` if the tile is absent. */
export type TileLoader<T> = (
  id: TileId,
  signal: AbortSignal,
  pixelRatio: number,
) => Promise<T | undefined>;

interface Entry<T> {
  readonly content: Promise<T | undefined>;
  /** Cancels the load. */
  readonly controller: AbortController;
  /** How many callers are waiting for the content. */
  waiterCount: number;
  isLoaded: boolean;
}

/**
 * Loads each tile once, and keeps those that were used most recently. A load is cancelled when all
 * the callers that wait for it have been aborted. A load that fails is not kept.
 */
export class TileCache<T> {
  /** The entries are in order of use, with the most recent last. */
  private readonly entries = new Map<string, Entry<T>>();
  private readonly abortHandlers = new WeakMap<AbortSignal, Set<() => void>>();

  constructor(
    private readonly load: TileLoader<T>,
    private readonly maxTiles = MAX_CACHED_TILES,
  ) {}

  /**
   * Gives a tile's content, or `undefined` if the tile is absent. Aborting `signal` cancels the
   * load only if no other caller is waiting for it.
   */
  get(id: TileId, signal: AbortSignal | undefined, pixelRatio: number): Promise<T | undefined> {
    signal?.throwIfAborted();

    // A server may have sharper "@2x" tiles for high-density screens, so those are cached apart.
    const densitySuffix = pixelRatio > 1 ? '@2x' : '';
    const key = tileKey(id.z, id.x, id.y) + densitySuffix;
    const entry = this.entries.get(key) ?? this.startLoading(id, pixelRatio);
    this.markAsMostRecent(key, entry);
    this.evictOldEntries(entry);
    return entry.isLoaded ? entry.content : this.waitFor(key, entry, signal);
  }

  private startLoading(id: TileId, pixelRatio: number): Entry<T> {
    const controller = new AbortController();
    const content = this.load(id, controller.signal, pixelRatio);
    return { content, controller, waiterCount: 0, isLoaded: false };
  }

  private markAsMostRecent(key: string, entry: Entry<T>): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
  }

  /** Entries that are being waited for stay, even if the cache is then over its limit. */
  private evictOldEntries(entryInUse: Entry<T>): void {
    const { entries } = this;
    for (const [key, entry] of entries) {
      if (entries.size <= this.maxTiles) break;
      if (entry.waiterCount === 0 && entry !== entryInUse) entries.delete(key);
    }
  }

  private waitFor(
    key: string,
    entry: Entry<T>,
    signal: AbortSignal | undefined,
  ): Promise<T | undefined> {
    const forgetEntry = (): void => {
      // A newer load of the same tile may have taken the key.
      if (this.entries.get(key) === entry) this.entries.delete(key);
    };
    const onAbort = (): void => {
      entry.waiterCount--;
      if (entry.waiterCount > 0) return;
      forgetEntry();
      entry.controller.abort();
    };

    entry.waiterCount++;
    const handlers = signal ? this.abortHandlersFor(signal) : undefined;
    handlers?.add(onAbort);
    const markAsLoaded = (): void => {
      entry.isLoaded = true;
    };
    entry.content.then(markAsLoaded, forgetEntry);

    return entry.content.finally(() => {
      handlers?.delete(onAbort);
      // After an abort, onAbort has already taken this caller off the count.
      if (!signal?.aborted) entry.waiterCount--;
    });
  }

  /**
   * Returns the functions to call when a signal is aborted. They share one listener, because Node
   * warns about a signal that has more than ten.
   */
  private abortHandlersFor(signal: AbortSignal): Set<() => void> {
    const existing = this.abortHandlers.get(signal);
    if (existing) return existing;

    const handlers = new Set<() => void>();
    signal.addEventListener('abort', () => handlers.forEach((handler) => handler()));
    this.abortHandlers.set(signal, handlers);
    return handlers;
  }
}
