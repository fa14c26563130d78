import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Job } from '../pool/jobs.js';
import type { RenderPool } from '../pool/render-pool.js';

export interface Image {
  readonly bytes: Uint8Array;
  readonly etag: string;
  readonly warnings: readonly string[];
}

export type Origin = 'hit' | 'shared' | 'miss';

/** What an entry costs beyond its bytes. */
const OVERHEAD_BYTES = 1024;

/** Gives each job's image from memory, or from a render that is under way, or from a new one. A failure is never kept. */
export class ImageCache {
  private readonly images: LRUCache<string, Image>;
  private readonly rendering = new Map<
    string,
    { image: Promise<Image>; waiters: number; unwanted: AbortController }
  >();

  constructor(
    private readonly pool: RenderPool,
    private readonly size: { maxBytes: number; maxAgeMs: number },
  ) {
    this.images = new LRUCache({
      maxSize: Math.max(1, size.maxBytes),
      ttl: Math.max(1, size.maxAgeMs),
      sizeCalculation: ({ bytes, warnings }) =>
        bytes.length + warnings.join().length + OVERHEAD_BYTES,
    });
  }

  get bytes(): number {
    return this.images.calculatedSize;
  }

  /** `left` says that the client has gone. A render that has not started is dropped once all its clients have. */
  async get(
    job: Exclude<Job, { kind: 'describe' }>,
    { keeps, left }: { keeps: boolean; left: AbortSignal },
  ): Promise<Image & { origin: Origin }> {
    const key = digest(JSON.stringify(job));
    const kept = this.images.get(key);
    if (kept) return { ...kept, origin: 'hit' };
    let render = this.rendering.get(key);
    const origin = render ? 'shared' : 'miss';
    if (!render) {
      const unwanted = new AbortController();
      const image = this.pool.run(job, unwanted.signal).then(({ images: [bytes], warnings }) => {
        const made = { bytes, warnings, etag: `"${digest(bytes)}"` };
        if (keeps && this.size.maxAgeMs > 0) this.images.set(key, made);
        return made;
      });
      this.rendering.set(
        key,
        (render = { image: image.finally(() => this.rendering.delete(key)), waiters: 0, unwanted }),
      );
    }
    const shared = render;
    shared.waiters++;
    left.addEventListener('abort', () => --shared.waiters === 0 && shared.unwanted.abort());
    return { ...(await shared.image), origin };
  }
}

function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64url').slice(0, 27);
}
