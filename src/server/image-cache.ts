import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { RenderJob } from '../pool/jobs.js';
import type { RenderPool } from '../pool/render-pool.js';

export interface CachedImage {
  readonly bytes: Uint8Array;
  readonly etag: string;
  readonly warnings: readonly string[];
}

/** Whether an image came from memory, from another request's render, or from a new render. */
export type CacheStatus = 'hit' | 'shared' | 'miss';

export interface CacheLookup extends CachedImage {
  readonly cacheStatus: CacheStatus;
}

export interface CacheLimits {
  readonly maxBytes: number;
  /** With 0, nothing is kept. */
  readonly maxAgeMs: number;
}

export interface LookupOptions {
  /** Whether to keep the image if it has to be drawn. */
  readonly isCacheable: boolean;
  /** Aborts if the client disconnects. */
  readonly clientGone: AbortSignal;
}

/** A render that is running or waiting for a thread. */
interface PendingRender {
  readonly image: Promise<CachedImage>;
  readonly cancel: AbortController;
  clientCount: number;
}

/** An estimate of the memory that an entry takes beyond its image and warnings. */
const ENTRY_OVERHEAD_BYTES = 1024;
/** In Base64 characters, which makes about 160 bits. */
const HASH_LENGTH = 27;

/**
 * Keeps recent images in memory, and lets identical requests share one render. A failure is never
 * kept. Both images and renders are keyed by a hash of the job.
 */
export class ImageCache {
  private readonly images: LRUCache<string, CachedImage>;
  private readonly pendingRenders = new Map<string, PendingRender>();

  constructor(
    private readonly pool: RenderPool,
    private readonly limits: CacheLimits,
  ) {
    // LRUCache takes 0 to mean no limit.
    this.images = new LRUCache({
      maxSize: Math.max(1, limits.maxBytes),
      ttl: Math.max(1, limits.maxAgeMs),
      sizeCalculation: estimateBytes,
    });
  }

  get usedBytes(): number {
    return this.images.calculatedSize;
  }

  /** Gets a job's image. A render that has not started is dropped once all its clients are gone. */
  async get(job: RenderJob, { isCacheable, clientGone }: LookupOptions): Promise<CacheLookup> {
    const key = hash(JSON.stringify(job));
    const cached = this.images.get(key);
    if (cached) return { ...cached, cacheStatus: 'hit' };

    const sharedRender = this.pendingRenders.get(key);
    const render = sharedRender ?? this.startRender(key, job, isCacheable);
    addClient(render, clientGone);

    const image = await render.image;
    return { ...image, cacheStatus: sharedRender ? 'shared' : 'miss' };
  }

  private startRender(key: string, job: RenderJob, isCacheable: boolean): PendingRender {
    const cancel = new AbortController();
    const image = this.draw(job, cancel.signal)
      .then((drawn) => {
        if (isCacheable && this.limits.maxAgeMs > 0) this.images.set(key, drawn);
        return drawn;
      })
      .finally(() => this.pendingRenders.delete(key));

    const render = { image, cancel, clientCount: 0 };
    this.pendingRenders.set(key, render);
    return render;
  }

  private async draw(job: RenderJob, cancel: AbortSignal): Promise<CachedImage> {
    const { images, warnings } = await this.pool.run(job, cancel);
    const [bytes] = images;
    return { bytes, warnings, etag: `"${hash(bytes)}"` };
  }
}

function addClient(render: PendingRender, clientGone: AbortSignal): void {
  render.clientCount++;
  clientGone.addEventListener('abort', () => {
    render.clientCount--;
    if (render.clientCount === 0) render.cancel.abort();
  });
}

function estimateBytes({ bytes, warnings }: CachedImage): number {
  return bytes.length + warnings.join().length + ENTRY_OVERHEAD_BYTES;
}

function hash(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64url').slice(0, HASH_LENGTH);
}
