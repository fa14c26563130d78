// Ways for a trial to wait, and to see how long the page was kept waiting.

/** A pause before the clock starts, for the page to finish the work that is not timed. */
const SETTLE_MS = 300;
/** A pause after the clock stops, for the browser to report its last long tasks. */
const REPORT_MS = 100;

export function sleep(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export function letPageSettle() {
  return sleep(SETTLE_MS);
}

/** Waits for the browser's next animation frame. */
export function nextFrame() {
  return new Promise(requestAnimationFrame);
}

/** A frame is on the screen by the time that the second frame after it begins. */
export async function waitUntilOnScreen() {
  await nextFrame();
  await nextFrame();
}

/**
 * Starts to watch for tasks of 50 ms or more. It gives a function that stops, and resolves to their
 * `longestMs` and `totalMs`.
 */
export function watchLongTasks() {
  let longestMs = 0;
  let totalMs = 0;
  const observer = new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) {
      longestMs = Math.max(longestMs, duration);
      totalMs += duration;
    }
  });
  observer.observe({ type: 'longtask' });

  return async () => {
    await sleep(REPORT_MS);
    observer.disconnect();
    return { longestMs, totalMs };
  };
}
