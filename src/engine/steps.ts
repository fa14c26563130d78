// Long work is written as a generator that yields between short steps. A headless image runs the
// steps back to back. The viewer stops between them, so that the page stays responsive.

/** Runs all the steps of some work, at once or over time, and gives its result. */
export type StepRunner = <T>(work: Generator<void, T>) => T | Promise<T>;

/** Runs all the steps of some work without pausing. */
export function runToEnd<T>(work: Generator<void, T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Wraps work that cannot be divided, so that a runner gets a chance to pause before it. */
export function* asOneStep<T>(work: () => T): Generator<void, T> {
  yield;
  return work();
}
