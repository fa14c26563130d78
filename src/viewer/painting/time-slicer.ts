import type { Work } from './painter.js';

/** Work goes on for this long before the page gets a turn. */
const SLICE_MS = 12;

/** Runs work in short slices, so that input and frames are not held up. */
export class TimeSlicer {
  /** A message starts the next slice, because browsers delay nested timers. */
  private readonly channel = new MessageChannel();
  private isScheduled = false;

  /** `step` does a little work, and returns whether there is more. */
  constructor(private readonly step: () => boolean) {
    this.channel.port1.onmessage = (): void => this.runSlice();
  }

  /** Starts calling `step` soon, and goes on until it has no more to do. */
  wake(): void {
    if (this.isScheduled) return;
    this.channel.port2.postMessage(undefined);
    this.isScheduled = true;
  }

  /** Stops for good. */
  stop(): void {
    this.channel.port1.onmessage = null;
    this.channel.port1.close();
  }

  private runSlice(): void {
    this.isScheduled = false;
    const deadlineMs = performance.now() + SLICE_MS;
    while (this.step()) {
      if (performance.now() >= deadlineMs) {
        this.wake();
        return;
      }
    }
  }
}

/** Runs one piece of work to its end, in slices. */
export function runInSlices<T>(work: Work<T>): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const slicer = new TimeSlicer(() => {
      try {
        const step = work.next();
        if (!step.done) return true;
        resolve(step.value);
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
      slicer.stop();
      return false;
    });
    slicer.wake();
  });
}
