/** Bad data can give a different warning for each record. Past this many, they are only counted. */
const MAX_DISTINCT_WARNINGS = 200;

/** Collects warnings, and counts the repeats of each. `add` and `once` need no `this`. */
export class Warnings {
  private readonly counts = new Map<string, number>();
  /** The warnings that were added with `once`. */
  private readonly uncounted = new Set<string>();
  private droppedCount = 0;

  /** Adds a warning, or counts it once more. */
  readonly add = (message: string): void => {
    this.addRepeated(message, 1);
  };

  /**
   * Adds a warning whose repeats are not worth counting, such as a missing font that every label
   * runs into. Returns whether the warning was new and has been kept.
   */
  readonly once = (message: string): boolean => {
    if (this.counts.has(message)) return false;
    this.add(message);
    if (!this.counts.has(message)) return false;
    this.uncounted.add(message);
    return true;
  };

  get isEmpty(): boolean {
    return this.counts.size === 0;
  }

  /** Adds another list's warnings, with their counts. */
  addAll(other: Warnings): void {
    for (const [message, count] of other.counts) {
      if (other.uncounted.has(message)) this.once(message);
      else this.addRepeated(message, count);
    }
    this.droppedCount += other.droppedCount;
  }

  /** Each warning once, without its count. */
  messages(): string[] {
    return [...this.counts.keys()];
  }

  /** Each warning with its count, and a last line for those that were dropped. */
  list(): string[] {
    const lines: string[] = [];
    for (const [message, count] of this.counts) {
      lines.push(count > 1 ? `${message} (${count} times)` : message);
    }
    if (this.droppedCount > 0) lines.push(`and ${this.droppedCount} more warnings`);
    return lines;
  }

  private addRepeated(message: string, times: number): void {
    const count = this.counts.get(message) ?? 0;
    if (count === 0 && this.counts.size >= MAX_DISTINCT_WARNINGS) {
      this.droppedCount += times;
      return;
    }
    this.counts.set(message, count + times);
  }
}
