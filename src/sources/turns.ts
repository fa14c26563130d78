/** Runs asynchronous tasks, no more than so many at a time, in the order in which they come. */
export class Turns {
  private activeCount = 0;
  /** Each of these starts one task that is waiting for its turn. */
  private readonly queue: (() => void)[] = [];

  constructor(private readonly maxActive: number) {}

  /** If there is room, the task is started before this returns. */
  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.activeCount >= this.maxActive) await this.waitForTurn();
    else this.activeCount++;

    try {
      return await task();
    } finally {
      this.finishTurn();
    }
  }

  private waitForTurn(): Promise<void> {
    return new Promise((resolve) => this.queue.push(resolve));
  }

  /** Hands the turn straight to the next task in the queue, if there is one. */
  private finishTurn(): void {
    const startNext = this.queue.shift();
    if (startNext) startNext();
    else this.activeCount--;
  }
}
