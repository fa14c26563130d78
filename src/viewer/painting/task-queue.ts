import type { Work } from './painter.js';

/** Work goes on for this long before the page gets a turn. */
const SLICE_MS = 12;
/** The end of each slice goes to labels first, so that no amount of other work can stop them. */
const LABELS_MS = 3;

/** The kinds of work, from the most urgent down. */
const KINDS = ['building', 'loading', 'labels'] as const;
export type WorkKind = (typeof KINDS)[number];

/**
 * Shares the main thread among a viewer's work, in short slices, so that input and frames are not
 * held up. Each piece of work waits for a turn, does a small step, and waits again.
 */
export class TaskQueue {
  /** A message starts the next slice, because browsers delay nested timers. */
  private readonly channel = new MessageChannel();
  private readonly waiting: Record<WorkKind, (() => void)[]> = {
    building: [],
    loading: [],
    labels: [],
  };
  private isBusy = false;

  constructor() {
    this.channel.port1.onmessage = (): Promise<void> => this.runSlice();
  }

  /** Resolves when it is the caller's turn. After `stop`, it never does. */
  takeTurn(kind: WorkKind): Promise<void> {
    if (!this.isBusy) this.channel.port2.postMessage(undefined);
    this.isBusy = true;
    return new Promise((resolve) => this.waiting[kind].push(resolve));
  }

  /** Runs some work to its end, a step in each turn. It rejects if the signal aborts. */
  async run<T>(work: Work<T>, kind: WorkKind, signal?: AbortSignal): Promise<T> {
    for (;;) {
      await this.takeTurn(kind);
      signal?.throwIfAborted();
      const step = work.next();
      if (step.done) return step.value;
    }
  }

  /** Stops for good. */
  stop(): void {
    this.channel.port1.onmessage = null;
    this.channel.port1.close();
    for (const kind of KINDS) {
      this.waiting[kind].length = 0;
    }
  }

  private async runSlice(): Promise<void> {
    const deadlineMs = performance.now() + SLICE_MS;
    for (let leftMs = SLICE_MS; leftMs > 0; leftMs = deadlineMs - performance.now()) {
      const giveTurn = this.nextInLine(leftMs);
      if (!giveTurn || !this.channel.port1.onmessage) {
        this.isBusy = false;
        return;
      }

      giveTurn();
      // Whoever has the turn runs before this goes on, since microtasks run in order.
      await Promise.resolve();
    }
    this.channel.port2.postMessage(undefined);
  }

  private nextInLine(leftMs: number): (() => void) | undefined {
    const { building, loading, labels } = this.waiting;
    if (leftMs < LABELS_MS && labels.length > 0) return labels.shift();
    return building.shift() ?? loading.shift() ?? labels.shift();
  }
}

/** Runs one piece of work to its end, in slices. */
export async function runInSlices<T>(work: Work<T>): Promise<T> {
  const queue = new TaskQueue();
  try {
    return await queue.run(work, 'building');
  } finally {
    queue.stop();
  }
}
