// The rate of `burin seed`, and how `burin serve` scales and holds up under load.
import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, makeTempFolder, STREET_STYLE_FILE } from './paths.js';
import { measureCli } from './process-usage.js';
import { check, printTable } from './report.js';
import { DATA_BOUNDS, generateRequests } from './request-mix.js';
import { RunningService } from './running-service.js';
import { median } from './timing.js';

const SEEDED_ZOOMS = '14-17';

const SCALING_PASSES = 3;
const WARM_UP_REQUESTS_PER_WORKER = 1500;
const TIMED_REQUESTS = 1000;
const MIN_TWO_WORKER_SPEED_UP = 1.7;

const SOAK_REQUESTS = 20_000;
const SOAK_WARM_UP_REQUESTS = 4000;
const REQUESTS_PER_MEMORY_SAMPLE = 100;
const MAX_MEMORY_GROWTH = 0.1;

/** Seeds an archive, and gives a row of the table. */
function measureSeeding() {
  const folder = makeTempFolder();
  const archive = join(folder, 'tiles.mbtiles');
  const pyramidFlags = ['--zooms', SEEDED_ZOOMS, '--bbox', DATA_BOUNDS.join(',')];
  const args = ['seed', STREET_STYLE_FILE, ...pyramidFlags, '-o', archive];
  const { cpuSeconds } = measureCli(args);

  // The measured run's output is not kept, so a second run says how many tiles there are.
  const summary = execFileSync(process.execPath, [CLI, ...args], { encoding: 'utf8' });
  const tileCount = Number(/(\d+) tiles/.exec(summary)[1]);
  const kilobytes = statSync(archive).size / 1000;
  rmSync(folder, { recursive: true });

  return {
    'Tiles seeded': tileCount,
    'Tiles a CPU second': (tileCount / cpuSeconds).toFixed(0),
    'kB a tile': (kilobytes / tileCount).toFixed(1),
  };
}

/** The rate of a fresh service with no image cache, once it is warm. */
async function measureRequestsPerSecond(workerCount, isPinned) {
  const flags = ['--workers', String(workerCount), '--cache', '0'];
  const coreCount = isPinned ? workerCount : undefined;
  const service = await RunningService.start(flags, coreCount);
  try {
    await service.sendAll(generateRequests(WARM_UP_REQUESTS_PER_WORKER * workerCount));

    const startMs = performance.now();
    await service.sendAll(generateRequests(TIMED_REQUESTS));
    const seconds = (performance.now() - startMs) / 1000;
    return TIMED_REQUESTS / seconds;
  } finally {
    await service.stop();
  }
}

/**
 * Compares two workers with one, and gives a row of the table. A service that is pinned has only
 * as many cores as it has workers.
 */
async function measureScaling({ isPinned }) {
  const oneWorkerRates = [];
  const twoWorkerRates = [];
  for (let pass = 0; pass < SCALING_PASSES; pass++) {
    const withOne = await measureRequestsPerSecond(1, isPinned);
    const withTwo = await measureRequestsPerSecond(2, isPinned);
    oneWorkerRates.push(withOne);
    twoWorkerRates.push(withTwo);
  }

  const oneWorkerRate = median(oneWorkerRates);
  const twoWorkerRate = median(twoWorkerRates);
  if (!isPinned) {
    check(
      twoWorkerRate >= MIN_TWO_WORKER_SPEED_UP * oneWorkerRate,
      `two workers give less than ${MIN_TWO_WORKER_SPEED_UP} times one`,
    );
  }

  return {
    'Requests a second, on': isPinned ? 'a core for each worker' : 'all cores',
    'One worker': oneWorkerRate.toFixed(0),
    'Two workers': twoWorkerRate.toFixed(0),
    Ratio: `${(twoWorkerRate / oneWorkerRate).toFixed(2)}×`,
  };
}

/** Sends a long run of requests, and samples the service's memory once it is warm. */
async function soak(service) {
  const pendingSamples = [];
  let answeredCount = 0;

  function sampleMemoryIfDue() {
    answeredCount++;
    const isWarm = answeredCount > SOAK_WARM_UP_REQUESTS;
    const isDue = answeredCount % REQUESTS_PER_MEMORY_SAMPLE === 0;
    if (isWarm && isDue) pendingSamples.push(service.readMegabytes());
  }

  const droppedCount = await service.sendAll(generateRequests(SOAK_REQUESTS), sampleMemoryIfDue);
  const megabyteSamples = await Promise.all(pendingSamples);
  return { droppedCount, megabyteSamples };
}

function medianOfEachQuarter(samples) {
  const quarterLength = samples.length / 4;
  return [0, 1, 2, 3].map((i) => median(samples.slice(i * quarterLength, (i + 1) * quarterLength)));
}

/** Checks that a long run drops no request and leaks no memory, and gives a row of the table. */
async function measureSoak() {
  const service = await RunningService.start(['--workers', '2']);
  const { droppedCount, megabyteSamples } = await soak(service).finally(() => service.stop());

  const quarters = medianOfEachQuarter(megabyteSamples);
  const growth = Math.max(...quarters) / quarters[0] - 1;
  const growthText = `${(100 * growth).toFixed(0)}%`;
  check(
    droppedCount === 0 && growth <= MAX_MEMORY_GROWTH,
    `${droppedCount} requests were dropped, and memory grew by ${growthText}`,
  );

  const quarterTexts = quarters.map((megabytes) => megabytes.toFixed(0));
  return {
    Requests: SOAK_REQUESTS,
    Dropped: droppedCount,
    'MB in each quarter after warm-up': quarterTexts.join(', '),
    Growth: growthText,
  };
}

/** Prints a table each for seeding, for scaling and for the soak. */
export async function run() {
  printTable([measureSeeding()]);

  const unpinnedRow = await measureScaling({ isPinned: false });
  const pinnedRow = await measureScaling({ isPinned: true });
  printTable([unpinnedRow, pinnedRow]);

  const soakRow = await measureSoak();
  printTable([soakRow]);
}
