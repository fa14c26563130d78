import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { RenderResult } from '../../pool/jobs.js';
import type { TileId } from '../../sources/tiles/tile-id.js';
import { hashContent } from '../content-hash.js';
import type { JobTemplate, TileDrawer } from '../tile-drawer.js';
import {
  type BlockRequest,
  type BlockResponse,
  decodeResponse,
  QUEUE_NAME,
} from './queue-messages.js';
import { waitForDisconnection } from './redis-connection.js';

/** A block that has been queued, and whose tiles have not come back. */
interface PendingBlock {
  readonly tiles: readonly TileId[];
  readonly resolve: (result: RenderResult) => void;
  readonly reject: (error: Error) => void;
}

/** This bounds the memory that Redis needs, and also the number of threads that can be busy. */
const MAX_QUEUED_BLOCKS = 256;

const POLL_INTERVAL_MS = 100;
/** Pending blocks are queued again this often, in case Redis has restarted and lost them. */
const REQUEUE_INTERVAL_MS = 5000;
const POLLS_PER_REQUEUE = REQUEUE_INTERVAL_MS / POLL_INTERVAL_MS;

const MAX_ATTEMPTS = 3;
const FIRST_RETRY_DELAY_MS = 500;

/** The seed's end of the queue. It queues blocks for workers to draw, and collects their tiles. */
export class QueueTileDrawer implements TileDrawer {
  readonly concurrency = MAX_QUEUED_BLOCKS;
  private readonly queue: Queue<BlockRequest, BlockResponse>;
  /** By job id. */
  private readonly pendingBlocks = new Map<string, PendingBlock>();
  /** Resolves when polling has stopped, on closing or after a failure. */
  private readonly polling: Promise<void>;
  private failure: Error | undefined;
  private isOpen = true;

  /** The drawer takes over the connection, and closes it. `output` is an absolute path. */
  constructor(
    private readonly redis: Redis,
    private readonly template: JobTemplate,
    private readonly output: string,
  ) {
    this.queue = new Queue<BlockRequest, BlockResponse>(QUEUE_NAME, { connection: redis });
    // The connection has its own warning for when Redis is lost.
    this.queue.on('error', () => {});
    this.polling = this.pollUntilClosed().catch((error: Error) => this.failAllBlocks(error));
  }

  async draw(tiles: readonly TileId[]): Promise<RenderResult> {
    const jobId = this.jobIdOf(tiles);

    // A job that failed in an earlier run would keep this one from being queued.
    const earlierJob = await this.queue.getJob(jobId);
    if (await earlierJob?.isFailed()) await this.queue.remove(jobId);
    await this.enqueue(jobId, tiles);

    if (this.failure) throw this.failure;
    return new Promise((resolve, reject) => {
      this.pendingBlocks.set(jobId, { tiles, resolve, reject });
    });
  }

  countWorkers(): Promise<number> {
    return this.queue.getWorkersCount();
  }

  async close(): Promise<void> {
    this.isOpen = false;
    // Without Redis, closing the queue would wait for ever.
    await Promise.race([this.closeQueue(), waitForDisconnection(this.redis)]);
    this.redis.disconnect();
  }

  /** The id is a hash of the work, so a seed that is run again finds what is queued or drawn. */
  private jobIdOf(tiles: readonly TileId[]): string {
    const seed = { job: this.template, output: this.output };
    // BullMQ refuses an id that is all digits, hence the letter.
    return `b${hashContent(JSON.stringify([seed, tiles]))}`;
  }

  /** Does nothing if Redis already has a job with this id. */
  private async enqueue(jobId: string, tiles: readonly TileId[]): Promise<void> {
    const request: BlockRequest = { job: { ...this.template, tiles } };
    await this.queue.add('block', request, {
      jobId,
      attempts: MAX_ATTEMPTS,
      backoff: { type: 'exponential', delay: FIRST_RETRY_DELAY_MS },
    });
  }

  /** Polls for finished jobs, since their events would be missed while the connection is down. */
  private async pollUntilClosed(): Promise<void> {
    for (let pollCount = 1; this.isOpen; pollCount++) {
      await sleep(POLL_INTERVAL_MS);
      if (pollCount % POLLS_PER_REQUEUE === 0) await this.requeuePendingBlocks();

      const finishedIds = await this.queue.getRanges(['completed', 'failed'], 0, -1);
      for (const jobId of finishedIds) {
        await this.collectBlock(jobId);
      }
    }
  }

  private async requeuePendingBlocks(): Promise<void> {
    const blocks = [...this.pendingBlocks];
    await Promise.all(blocks.map(([jobId, { tiles }]) => this.enqueue(jobId, tiles)));
  }

  /** Hands over the tiles of a finished job, unless it is another seed's. Throws if it failed. */
  private async collectBlock(jobId: string): Promise<void> {
    const block = this.pendingBlocks.get(jobId);
    if (!block) return;
    const job = await this.queue.getJob(jobId);
    if (!job) return;
    if (!job.returnvalue) throw new Error(`a worker failed: ${job.failedReason}`);

    block.resolve(decodeResponse(job.returnvalue));
    this.pendingBlocks.delete(jobId);
    await job.remove();
  }

  private failAllBlocks(error: Error): void {
    this.failure = error;
    for (const block of this.pendingBlocks.values()) {
      block.reject(error);
    }
  }

  /** Withdraws the blocks that nobody will collect. BullMQ keeps those that a worker is drawing. */
  private async closeQueue(): Promise<void> {
    await this.polling;
    for (const jobId of this.pendingBlocks.keys()) {
      await this.queue.remove(jobId);
    }
    await this.queue.close();
  }
}
