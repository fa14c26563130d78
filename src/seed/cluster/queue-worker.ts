import { UnrecoverableError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { MapDefinition } from '../../pool/jobs.js';
import type { RenderPool } from '../../pool/render-pool.js';
import { computeRevision } from '../revision.js';
import {
  type BlockRequest,
  type BlockResponse,
  encodeResponse,
  QUEUE_NAME,
} from './queue-messages.js';

export interface WorkerOptions {
  /** How many blocks to draw at once, which is the number of the pool's threads. */
  readonly concurrency: number;
  /** The plugin that the pool has loaded. */
  readonly plugin: string | undefined;
  readonly warn: (message: string) => void;
}

/** A worker that is silent for this long is taken for dead, and its blocks go to another. */
const LOCK_DURATION_MS = 8000;
/** How often to look for the blocks of dead workers. */
const STALL_CHECK_INTERVAL_MS = LOCK_DURATION_MS / 4;
/** A block fails once more than this many workers have died while drawing it. */
const MAX_STALLS = 10;

/** Starts the worker's end of the queue, which draws the blocks of any seed on a pool. */
export function startWorker(
  redis: Redis,
  pool: RenderPool,
  { concurrency, plugin, warn }: WorkerOptions,
): Worker {
  const checkedRevisions = new Set<string | undefined>();

  async function drawBlock({ job }: BlockRequest): Promise<BlockResponse> {
    if (!checkedRevisions.has(job.map.revision)) {
      await checkRevision(job.map, plugin);
      checkedRevisions.add(job.map.revision);
    }
    return encodeResponse(await pool.run(job));
  }

  const worker = new Worker<BlockRequest, BlockResponse>(
    QUEUE_NAME,
    ({ data }) => drawBlock(data),
    {
      connection: redis,
      concurrency,
      lockDuration: LOCK_DURATION_MS,
      stalledInterval: STALL_CHECK_INTERVAL_MS,
      maxStalledCount: MAX_STALLS,
    },
  );
  worker.on('failed', (_job, error) => warn(`a block failed: ${error.message}`));
  worker.on('error', (error) => {
    // The connection has its own warning for when Redis is lost.
    if (redis.status === 'ready') warn(`Redis: ${error.message}`);
  });
  return worker;
}

/**
 * Checks that this machine has the same files and plugin as the seed. A job never names a plugin to
 * load: a worker runs only the code that its own operator gave it.
 */
async function checkRevision(map: MapDefinition, plugin: string | undefined): Promise<void> {
  const localRevision = await computeRevision(map, plugin);
  if (localRevision === map.revision) return;

  const inputs = map.paths.join(', ') || 'basemap';
  throw new UnrecoverableError(
    `each worker needs the same ${inputs} and the same --plugin as the seed, and one has not`,
  );
}
