import type { Work } from './painter.js';

/** Work goes on for this long before the page gets a turn. */
const SLICE_MS = 12;

/** Runs work in short slices, so that input and frames are not held up. */
export class Slices {
  private readonly channel = new MessageChannel();
  private isDue = false;

  /** `step` does a little, and says whether there is more. */
  constructor(step: () => boolean) {
    this.channel.port1.onmessage = (): void => {
      this.isDue = false;
      const end = performance.now() + SLICE_MS;
      while (step()) if (performance.now() >= end) return this.wake();
    };
  }

  /** Does one piece of work to its end. */
  static finish<T>(work: Work<T>): Promise<T> {
    return new Promise<T>((done, fail) => {
      const slices = new Slices(() => {
        try {
          const step = work.next();
          if (!step.done) return true;
          done(step.value);
        } catch (error) {
          fail(error instanceof Error ? error : new Error(String(error)));
        }
        slices.stop();
        return false;
      });
      slices.wake();
    });
  }

  wake(): void {
    if (!this.isDue) this.channel.port2.postMessage(undefined);
    this.isDue = true;
  }

  stop(): void {
    this.channel.port1.onmessage = null;
    this.channel.port1.close();
  }
}
