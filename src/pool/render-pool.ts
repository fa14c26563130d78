import { setFlagsFromString } from 'node:v8';
import { Piscina } from 'piscina';
import { JobError } from './job-error.js';
import type {
  DescribeJob,
  Job,
  JobMessage,
  JobOutcome,
  JobResult,
  MapDescription,
  RenderJob,
  RenderResult,
  StartedMessage,
  ThreadSetup,
} from './jobs.js';

export interface PoolOptions extends ThreadSetup {
  /** The number of threads. */
  readonly workers: number;
  /** How many jobs may wait for a thread. Default no limit. */
  readonly maxWaiting?: number;
  /** How long a render may take, from when a thread takes it up. Default no limit. */
  readonly timeoutMs?: number;
}

/**
 * The threads' script is built into the same folder as this file. The URL is kept in a constant
 * because Vite takes `new URL(name, import.meta.url)` for an asset to bundle.
 */
const MODULE_URL = import.meta.url;

/**
 * By default, V8 lets each thread's garbage grow to three times its live data before collecting it.
 * This flag lowers that, for the whole process.
 */
const HEAP_GROWTH_FLAG = '--heap-growing-percent=60';

/**
 * Threads that each run one job at a time. A thread that hangs or dies is replaced, and only its
 * own job fails.
 */
export class RenderPool {
  private readonly piscina: Piscina;
  /** For each job that is running or waiting, by its id: what to do when a thread takes it up. */
  private readonly startListeners = new Map<number, () => void>();
  private nextId = 0;

  constructor(private readonly options: PoolOptions) {
    const { workers, plugin, allow, preload } = options;
    setFlagsFromString(HEAP_GROWTH_FLAG);
    this.piscina = new Piscina({
      filename: new URL('./render-thread.js', MODULE_URL).href,
      minThreads: workers,
      maxThreads: workers,
      atomics: 'disabled',
      recordTiming: false,
      workerData: { plugin, allow, preload } satisfies ThreadSetup,
    });
    this.piscina.on('message', ({ startedId }: StartedMessage) => {
      this.startListeners.get(startedId)?.();
    });
    // A thread that dies between jobs is replaced, and no job is lost.
    this.piscina.on('error', () => {});
  }

  /** The number of jobs that have a thread. */
  get runningCount(): number {
    return Math.min(this.pendingCount, this.options.workers);
  }

  /** The number of jobs that are waiting for a thread. */
  get waitingCount(): number {
    return this.pendingCount - this.runningCount;
  }

  private get pendingCount(): number {
    return this.startListeners.size;
  }

  /**
   * Runs a job on the next free thread, or fails with a `JobError`. The `cancel` signal drops the
   * job only if it has not started, since stopping a running job means replacing its thread.
   */
  run(job: DescribeJob): Promise<MapDescription>;
  run(job: RenderJob, cancel?: AbortSignal): Promise<RenderResult>;
  async run(job: Job, cancel?: AbortSignal): Promise<JobResult> {
    const { workers, maxWaiting = Infinity } = this.options;
    if (this.pendingCount >= workers + maxWaiting) throw new JobError('busy', 'the queue is full');

    const id = this.nextId;
    this.nextId++;

    const stop = new AbortController();
    const dropJob = (): void => stop.abort(new JobError('busy', 'nobody is waiting for it'));
    cancel?.addEventListener('abort', dropJob);

    let timer: NodeJS.Timeout | undefined;
    this.startListeners.set(id, () => {
      cancel?.removeEventListener('abort', dropJob);
      if (job.kind !== 'describe') timer = this.startTimeLimit(stop);
    });

    try {
      const outcome = await this.sendToThread({ id, job }, stop.signal);
      if ('reason' in outcome) throw new JobError(outcome.reason, outcome.message);
      return outcome.result;
    } finally {
      this.startListeners.delete(id);
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }

  private startTimeLimit(stop: AbortController): NodeJS.Timeout | undefined {
    const { timeoutMs } = this.options;
    if (timeoutMs === undefined) return undefined;

    const message = `it was not drawn within the limit of ${timeoutMs / 1000} s`;
    return setTimeout(() => stop.abort(new JobError('timeout', message)), timeoutMs);
  }

  private async sendToThread(message: JobMessage, signal: AbortSignal): Promise<JobOutcome> {
    try {
      return (await this.piscina.run(message, { signal })) as JobOutcome;
    } catch (error) {
      signal.throwIfAborted();
      const detail = (error as Error).message;
      throw new JobError('renderer', `the thread that was drawing it died: ${detail}`);
    }
  }
}
