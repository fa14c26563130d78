import { setFlagsFromString } from 'node:v8';
import { Piscina } from 'piscina';
import {
  type Description,
  type Drawn,
  type Job,
  JobError,
  type Outcome,
  type ThreadSetup,
} from './jobs.js';

export interface PoolOptions extends ThreadSetup {
  readonly workers: number;
  /** How many jobs may wait for a thread. Default any number. */
  readonly maxWaiting?: number;
  /** From when a thread takes a job up. Default no limit. */
  readonly timeoutMs?: number;
}

/** The threads' script is built into the same folder as this file. */
const HERE = import.meta.url;
/** By default V8 lets each thread's garbage reach three times what it holds. The setting is the whole process's. */
const HEAP_GROWTH = '--heap-growing-percent=60';

/** Threads that each draw one job at a time, so that one which hangs or dies can be replaced at the cost of that job alone. */
export class RenderPool {
  private readonly piscina: Piscina;
  private readonly starts = new Map<number, () => void>();
  private nextId = 0;
  /** Jobs that are running or waiting. */
  pending = 0;

  constructor(private readonly options: PoolOptions) {
    const { workers, plugin, allow, warm } = options;
    setFlagsFromString(HEAP_GROWTH);
    this.piscina = new Piscina({
      filename: new URL('./render-thread.js', HERE).href,
      minThreads: workers,
      maxThreads: workers,
      atomics: 'disabled',
      recordTiming: false,
      workerData: { plugin, allow, warm } satisfies ThreadSetup,
    });
    this.piscina.on('message', ({ started }: { started?: number }) =>
      this.starts.get(started!)?.(),
    );
    // A thread that dies between jobs costs none, and is replaced.
    this.piscina.on('error', () => {});
  }

  get waiting(): number {
    return Math.max(0, this.pending - this.options.workers);
  }

  /** `unwanted` drops the job if it has not started. It fails with a `JobError`. */
  async run<J extends Job>(
    job: J,
    unwanted?: AbortSignal,
  ): Promise<J extends { kind: 'describe' } ? Description : Drawn> {
    const { workers, maxWaiting = Infinity, timeoutMs } = this.options;
    if (this.pending >= workers + maxWaiting) throw new JobError('busy', 'the queue is full');
    const id = this.nextId++;
    const stop = new AbortController();
    const drop = (): void => stop.abort(new JobError('busy', 'nobody is waiting for it'));
    let timer: NodeJS.Timeout | undefined;
    unwanted?.addEventListener('abort', drop);
    this.starts.set(id, () => {
      unwanted?.removeEventListener('abort', drop);
      if (timeoutMs !== undefined && job.kind !== 'describe')
        timer = setTimeout(
          () =>
            stop.abort(
              new JobError('timeout', `it was not drawn within the limit of ${timeoutMs / 1000} s`),
            ),
          timeoutMs,
        );
    });
    this.pending++;
    try {
      const outcome = (await this.piscina
        .run({ id, job }, { signal: stop.signal })
        .catch((cause: Error) => {
          throw stop.signal.aborted
            ? stop.signal.reason
            : new JobError('renderer', `the thread that was drawing it died: ${cause.message}`);
        })) as Outcome;
      if ('blame' in outcome) throw new JobError(outcome.blame, outcome.message);
      return outcome.result as never;
    } finally {
      this.pending--;
      this.starts.delete(id);
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
