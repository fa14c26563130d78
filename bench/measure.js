import { mkdirSync, writeFileSync } from 'node:fs';
import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const cpuMs = () =>
  Object.values(process.cpuUsage()).reduce((user, system) => user + system) / 1000;

/** Runs the contenders in turn, again and again. For each, it gives the median milliseconds, by default of CPU in all threads, and its last result. */
export async function race(contenders, { warmUps = 2, passes = 7, clock = cpuMs } = {}) {
  const runs = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [] }));
  for (let pass = -warmUps; pass < passes; pass++) {
    for (const contender of runs) {
      const before = clock();
      contender.result = await contender.run();
      if (pass >= 0) contender.times.push(clock() - before);
    }
  }
  return Object.fromEntries(
    runs.map(({ name, times, result }) => [name, { ms: median(times), result }]),
  );
}

/** The percentage of pixels in which two PNGs differ. Both are saved in bench/out to be looked at. */
export function percentDifferent(name, pngs) {
  const folder = new URL('out/', import.meta.url);
  mkdirSync(folder, { recursive: true });
  const [one, other] = Object.entries(pngs).map(([by, bytes]) => {
    writeFileSync(new URL(`${name}-${by}.png`, folder), bytes);
    return PNG.sync.read(Buffer.from(bytes));
  });
  return (
    (100 * pixelmatch(one.data, other.data, null, one.width, one.height, { threshold: 0.1 })) /
    (one.width * one.height)
  );
}

export function printTable(rows) {
  const columns = Object.keys(rows[0]);
  for (const cells of [
    columns,
    columns.map(() => '---'),
    ...rows.map((row) => columns.map((column) => row[column])),
  ])
    console.log(`| ${cells.join(' | ')} |`);
  console.log();
}

/** Fails the run, but lets it finish. */
export function check(holds, message) {
  if (holds) return;
  console.error(`FAILED: ${message}`);
  process.exitCode = 1;
}
