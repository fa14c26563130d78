// Long work is written as a generator that yields between short steps. A headless image runs the
// steps back to back. The viewer stops between them, so that the page stays responsive.

/** How long a step should take, so that the viewer can stop between two of them for a frame. */
const STEP_MS = 1;
const MAX_ITEMS_PER_STEP = 512;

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

/** Calls a function for each index up to a count, and yields about once a millisecond. */
export function* inTimedSteps(
  count: number,
  handle: (index: number) => void,
): Generator<void, void> {
  let start = 0;
  let stepSize = 1;
  while (start < count) {
    const end = Math.min(count, start + stepSize);
    const startedAt = performance.now();
    handleRange(start, end, handle);
    stepSize = nextStepSize(stepSize, performance.now() - startedAt);
    start = end;
    yield;
  }
}

function handleRange(start: number, end: number, handle: (index: number) => void): void {
  for (let index = start; index < end; index++) {
    handle(index);
  }
}

/** Reading the clock for each item would be slow, so the items per step are adapted. */
function nextStepSize(stepSize: number, elapsedMs: number): number {
  if (elapsedMs < STEP_MS / 2) return Math.min(2 * stepSize, MAX_ITEMS_PER_STEP);
  return Math.ceil(stepSize / 2);
}
