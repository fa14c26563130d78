/** Runs work to its end. The viewer's way does it in slices. */
export type Runner = <T>(work: Generator<void, T>) => T | Promise<T>;

export function runToEnd<T>(work: Generator<void, T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
