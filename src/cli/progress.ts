const BAR_LENGTH = 24;
const INTERVAL_MS = 100;

/** A line on a terminal that shows how far some work is. It stays away from pipes, and from work that is soon over. */
export class Progress {
  private shownAt = performance.now() + 2 * INTERVAL_MS;
  private isShown = false;

  readonly show = (what: string, fraction: number): void => {
    if (fraction >= 1) return this.clear();
    if (!process.stderr.isTTY || performance.now() < this.shownAt + INTERVAL_MS) return;
    const bar = '█'.repeat(Math.floor(fraction * BAR_LENGTH)).padEnd(BAR_LENGTH, '░');
    process.stderr.write(
      `\r\x1b[K${`${bar} ${Math.floor(100 * fraction)}% ${what.replace(/\p{Cc}/gu, ' ')}`.slice(0, (process.stderr.columns || 80) - 1)}`,
    );
    [this.shownAt, this.isShown] = [performance.now(), true];
  };

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
