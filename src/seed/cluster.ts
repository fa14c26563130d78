// Seeding on many machines. Blocks go out as BullMQ jobs, and their tiles come back as the jobs' results.

import { Queue, UnrecoverableError, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import type { Drawn, Job } from '../pool/jobs.js';
import type { RenderPool } from '../pool/render-pool.js';
import type { TileId } from '../sources/tiles/tile-id.js';
import { revisionOf } from './revision.js';
import type { Crew } from './seed.js';
import { hashOf } from './tile-store.js';

interface Order {
  readonly job: Job & { kind: 'tiles' };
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
/** So often, blocks that Redis has forgotten, as when it restarts empty, are queued again. */
const RECHECK_MS = 5000;
const ATTEMPTS = 3;

/** Queues blocks, and gathers their tiles. A block's id comes from what it is, so a seed that is run again picks up what is already queued or drawn. */
export class RemoteCrew implements Crew {
  readonly capacity = BLOCKS_IN_HAND;
  private readonly waiting = new Map<
    string,
    { tiles: readonly TileId[]; done: (drawn: Drawn) => void; fail: (error: Error) => void }
  >();
  private readonly queue: Queue<Order, Delivery>;
  private readonly gathering: Promise<void>;
  private failure: Error | undefined;
  private isOpen = true;

  constructor(
    private readonly redis: Redis,
    private readonly order: { job: Omit<Order['job'], 'tiles'>; output: string },
  ) {
    this.queue = new Queue<Order, Delivery>(QUEUE, { connection: redis }).on('error', () => {});
    this.gathering = this.gather().catch((error: Error) => {
      this.failure = error;
      for (const { fail } of this.waiting.values()) fail(error);
    });
  }

  async draw(tiles: readonly TileId[]): Promise<Drawn> {
    const jobId = `b${hashOf(JSON.stringify([this.order, tiles]))}`;
    if (await (await this.queue.getJob(jobId))?.isFailed()) await this.queue.remove(jobId);
    await this.add(jobId, tiles);
    return new Promise((done, fail) =>
      this.failure ? fail(this.failure) : this.waiting.set(jobId, { tiles, done, fail }),
    );
  }

  workerCount(): Promise<number> {
    return this.queue.getWorkersCount();
  }

  async close(): Promise<void> {
    this.isOpen = false;
    const tidying = this.gathering.then(async () => {
      // What nobody will gather is taken back, unless a worker has it.
      for (const id of this.waiting.keys()) await this.queue.remove(id);
      await this.queue.close();
    });
    await Promise.race([tidying, whenAway(this.redis)]);
    this.redis.disconnect();
  }

  /** It does nothing if the block is there. */
  private async add(jobId: string, tiles: readonly TileId[]): Promise<void> {
    await this.queue.add(
      'block',
      { job: { ...this.order.job, tiles } },
      { jobId, attempts: ATTEMPTS, backoff: { type: 'exponential', delay: 500 } },
    );
  }

  /** Finished jobs are looked for, not listened for, since an event would be missed while the connection is down. */
  private async gather(): Promise<void> {
    for (let poll = 1; this.isOpen; poll++) {
      await new Promise((later) => setTimeout(later, POLL_MS));
      if (poll % (RECHECK_MS / POLL_MS) === 0)
        await Promise.all([...this.waiting].map(([id, { tiles }]) => this.add(id, tiles)));
      for (const id of await this.queue.getRanges(['completed', 'failed'], 0, -1)) {
        const job = this.waiting.has(id) ? await this.queue.getJob(id) : undefined;
        if (!job) continue;
        if (!job.returnvalue) throw new Error(`a worker failed: ${job.failedReason}`);
        const { images, indexes, warnings } = job.returnvalue;
        this.waiting
          .get(id)!
          .done({ images: indexes.map((index) => Buffer.from(images[index], 'base64')), warnings });
        this.waiting.delete(id);
        await job.remove();
      }
    }
  }
}

/** Draws the blocks of any seed, as many at once as the pool has threads. */
export function startWorker(
  redis: Redis,
  pool: RenderPool,
  {
    workers,
    plugin,
    warn,
  }: { workers: number; plugin: string | undefined; warn: (message: string) => void },
): Worker {
  const checked = new Set<string | undefined>();
  const work = async ({ data: { job } }: { data: Order }): Promise<Delivery> => {
    // A worker loads only the plugin that its own operator names.
    if (
      !checked.has(job.map.revision) &&
      (await revisionOf(job.map, plugin)) !== job.map.revision
    ) {
      throw new UnrecoverableError(
        `each worker needs the same ${job.map.paths.join(', ') || 'basemap'} and the same --plugin as the seed, and one has not`,
      );
    }
    checked.add(job.map.revision);
    const drawn = await pool.run(job);
    const texts = drawn.images.map((image) => Buffer.from(image).toString('base64'));
    const images = [...new Set(texts)];
    return { images, indexes: texts.map((text) => images.indexOf(text)), warnings: drawn.warnings };
  };
  return new Worker<Order, Delivery>(QUEUE, work, {
    connection: redis,
    concurrency: workers,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 4,
    maxStalledCount: 10,
  })
    .on('failed', (_, error) => warn(`a block failed: ${error.message}`))
    .on('error', (error) => redis.status === 'ready' && warn(`Redis: ${error.message}`));
}

/** It fails at once if Redis is not there. Once it has connected, it warns and waits for Redis to come back. */
export async function connect(url: string, warn: (message: string) => void): Promise<Redis> {
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  try {
    await new Promise((ready, fail) => void redis.on('error', fail).connect().then(ready, fail));
    const watch = (): Redis =>
      redis.once('reconnecting', () =>
        warn(`lost Redis at ${new URL(url).host}; waiting for it to come back`),
      );
    return watch().on('ready', watch);
  } catch (cause) {
    redis.disconnect();
    throw new Error(
      `cannot connect to Redis at ${new URL(url).host}: ${(cause as Error).message || (cause as NodeJS.ErrnoException).code}`,
    ); // eslint-disable-line preserve-caught-error -- it may hold the password
  }
}

export function whenAway(redis: Redis): Promise<void> {
  return new Promise((away) => (redis.status === 'ready' ? redis.once('close', away) : away()));
}
