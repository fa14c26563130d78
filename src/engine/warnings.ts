const MAX_DISTINCT = 200;

/** Gathers warnings. One that comes again is counted, not repeated. */
export class Warnings {
  private readonly counts = new Map<string, number>();
  private overflow = 0;

  readonly add = (message: string): void => {
    const count = this.counts.get(message);
    if (count === undefined && this.counts.size >= MAX_DISTINCT) this.overflow++;
    else this.counts.set(message, (count ?? 0) + 1);
  };

  /** For what would be said again by every label or feature that runs into it. It says whether the message is new, and is kept. */
  readonly once = (message: string): boolean => {
    if (this.counts.has(message)) return false;
    this.add(message);
    return this.counts.has(message);
  };

  /** Each warning once, without its count. */
  messages(): string[] {
    return [...this.counts.keys()];
  }

  list(): string[] {
    const messages = [...this.counts].map(([message, count]) =>
      count > 1 ? `${message} (${count} times)` : message,
    );
    return this.overflow > 0 ? [...messages, `and ${this.overflow} more warnings`] : messages;
  }
}
