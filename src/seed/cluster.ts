// Seeding on many machines. Blocks go out as BullMQ jobs, and their tiles come back as the jobs' results.

import { Queue, UnrecoverableError, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import type { Drawn, Job } from '../pool/jobs.js';
import type { RenderPool } from '../pool/render-pool.js';
import type { TileId } from '../sources/tiles/archive.js';
import { type Crew, revisionOf } from './seed.js';
import { hashOf } from './tile-store.js';

interface Order {
  readonly job: Job & { kind: 'tiles' };
  /** A worker loads only the plugin that its own operator names. */
  readonly needsPlugin: boolean;
}

/** Each distinct image once, in Base64, and for each tile the index of its own. */
interface Delivery {
  readonly images: string[];
  readonly indexes: number[];
  readonly warnings: string[];
}

/** The number is that of the jobs' format. */
const QUEUE = 'burin-tiles-1';
/** So many blocks are in Redis at once, which bounds its memory and the workers that can be kept busy. */
const BLOCKS_IN_HAND = 256;
const POLL_MS = 100;
/** A worker that has not been heard from for this long is taken for dead, and its blocks go to another. */
const LOCK_MS = 8000;
const ATTEMPTS = 3;

/** Queues blocks, and gathers their tiles. A block's id comes from what it is, so a seed that is run again picks up what is already queued or drawn. */
export class RemoteCrew implements Crew {
  readonly capacity = BLOCKS_IN_HAND;
  private readonly waiting = new Map<string, { done: (drawn: Drawn) => void; fail: (error: Error) => void }>();
  private readonly queue: Queue<Order, Delivery>;
  private readonly gathering: Promise<void>;
  private failure: Error | undefined;
  private isOpen = true;

  constructor(
    private readonly redis: Redis,
    private readonly order: Omit<Order, 'job'> & { job: Omit<Order['job'], 'tiles'>; output: string },
  ) {
    this.queue = new Queue<Order, Delivery>(QUEUE, { connection: redis }).on('error', () => {});
    this.gathering = this.gather().catch((error: Error) => {
      this.failure = error;
      for (const { fail } of this.waiting.values()) fail(error);
    });
  }

  async draw(tiles: readonly TileId[]): Promise<Drawn> {
    const { job, needsPlugin } = this.order;
    const jobId = `b${hashOf(JSON.stringify([this.order, tiles]))}`;
    if (await (await this.queue.getJob(jobId))?.isFailed()) await this.queue.remove(jobId);
    await this.queue.add('block', { job: { ...job, tiles }, needsPlugin }, { jobId, attempts: ATTEMPTS, backoff: { type: 'exponential', delay: 500 } });
    return new Promise((done, fail) => (this.failure ? fail(this.failure) : this.waiting.set(jobId, { done, fail })));
  }

  workerCount(): Promise<number> {
    return this.queue.getWorkersCount();
  }

  async close(): Promise<void> {
    this.isOpen = false;
    await this.gathering;
    // What nobody will gather is taken back, unless a worker has it.
    for (const id of this.waiting.keys()) await this.queue.remove(id);
    await this.queue.close();
    this.redis.disconnect();
  }

  /** Finished jobs are looked for, not listened for, since an event would be missed while the connection is down. */
  private async gather(): Promise<void> {
    while (this.isOpen) {
      await new Promise((later) => setTimeout(later, POLL_MS));
      for (const id of await this.queue.getRanges(['completed', 'failed'], 0, -1)) {
        const job = this.waiting.has(id) ? await this.queue.getJob(id) : undefined;
        if (!job) continue;
        if (!job.returnvalue) throw new Error(`a worker failed: ${job.failedReason}`);
        const { images, indexes, warnings } = job.returnvalue;
        this.waiting.get(id)!.done({ images: indexes.map((index) => Buffer.from(images[index], 'base64')), warnings });
        this.waiting.delete(id);
        await job.remove();
      }
    }
  }
}

/** Draws the blocks of any seed, as many at once as the pool has threads. */
export function startWorker(redis: Redis, pool: RenderPool, { workers, hasPlugin, warn }: { workers: number; hasPlugin: boolean; warn: (message: string) => void }): Worker {
  const checked = new Set<string | undefined>();
  const work = async ({ data: { job, needsPlugin } }: { data: Order }): Promise<Delivery> => {
    if (needsPlugin !== hasPlugin) throw new UnrecoverableError('the seed and each of its workers must be given the same --plugin');
    if (!checked.has(job.map.revision) && (await revisionOf(job.map)) !== job.map.revision) throw new UnrecoverableError(`${job.map.paths.join(', ') || 'the basemap'} is missing on a worker's machine, or differs there`);
    checked.add(job.map.revision);
    const drawn = await pool.run(job);
    const texts = drawn.images.map((image) => Buffer.from(image).toString('base64'));
    const images = [...new Set(texts)];
    return { images, indexes: texts.map((text) => images.indexOf(text)), warnings: drawn.warnings };
  };
  return new Worker<Order, Delivery>(QUEUE, work, { connection: redis, concurrency: workers, lockDuration: LOCK_MS, stalledInterval: LOCK_MS / 4, maxStalledCount: 10 })
    .on('failed', (_, error) => warn(`a block failed: ${error.message}`))
    .on('error', (error) => warn(`Redis: ${error.message}`));
}

/** It fails at once if Redis is not there. Once it has connected, it waits for Redis to come back. */
export async function connect(url: string): Promise<Redis> {
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  try {
    await new Promise((ready, fail) => void redis.on('error', fail).connect().then(ready, fail));
    return redis;
  } catch (cause) {
    redis.disconnect();
    throw new Error(`cannot connect to Redis at ${new URL(url).host}: ${(cause as Error).message || (cause as NodeJS.ErrnoException).code}`); // eslint-disable-line preserve-caught-error -- it may hold the password
  }
}
