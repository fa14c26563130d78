// Times contenders side by side.

/** The middle value. Of an even number of values, it is the greater of the middle two. */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)];
}

/** The mean that suits ratios: twice as fast and half as fast cancel out. */
export function geometricMean(values) {
  const sumOfLogs = values.reduce((sum, value) => sum + Math.log(value), 0);
  return Math.exp(sumOfLogs / values.length);
}

/** The CPU time that all of this process's threads have used. */
function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Runs some named functions in turn, again and again, so that a slow spell of the machine hits
 * them alike. Under each name it gives the median time in `ms`, and the last `result`.
 * `clock` gives milliseconds, and by default counts CPU time.
 */
export async function race(contenders, { warmUps = 2, passes = 7, clock = cpuMs } = {}) {
  const entrants = Object.entries(contenders).map(([name, run]) => ({ name, run, timesMs: [] }));

  for (let pass = 0; pass < warmUps + passes; pass++) {
    for (const entrant of entrants) {
      const startMs = clock();
      entrant.result = await entrant.run();
      if (pass >= warmUps) entrant.timesMs.push(clock() - startMs);
    }
  }

  const outcomes = {};
  for (const { name, timesMs, result } of entrants) {
    outcomes[name] = { ms: median(timesMs), result };
  }
  return outcomes;
}
