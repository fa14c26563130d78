// The time to draw a real basemap as a PNG, beside MapLibre GL JS in headless Chromium.
// docs/performance.md describes the method.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { launchBrowser } from '../test/support/browser.js';
import { writeBrightFolder } from './bright-style.js';
import { percentDifferent } from './pictures.js';
import { check, printTable } from './report.js';
import { startFolderSite } from './site.js';
import { raceCold } from './streets-cold.js';
import { openMapLibrePage, prepareBurin, prepareMapLibre } from './streets-contenders.js';
import { listViews } from './style-folder.js';
import { geometricMean, race } from './timing.js';

const HEAP_SCRIPT = join(import.meta.dirname, 'streets-heap.js');
const MAX_PERCENT_DIFFERENT = 2;
const PAN_STEP_PX = 4;
const WORLD_PX_AT_ZOOM_0 = 512;

/** MapLibre works in other processes, whose CPU time is not counted here, so this is wall time. */
const clock = () => performance.now();
const FRESH_RACE = { warmUps: 1, passes: 5, clock };
const AGAIN_RACE = { warmUps: 0, passes: 5, clock };

/** Makes a function that draws a little further east each time, so that no image is a repeat. */
function panWith(contender, camera) {
  const [longitude, latitude] = camera.center;
  const stepDegrees = (360 * PAN_STEP_PX) / (WORLD_PX_AT_ZOOM_0 * 2 ** camera.zoom);
  let stepCount = 0;

  return function drawNext() {
    stepCount++;
    return contender.again({ ...camera, center: [longitude + stepCount * stepDegrees, latitude] });
  };
}

/** Fails the run if the two did not draw the same map. */
function comparePictures(name, pngsByContender) {
  const percent = percentDifferent(name.replaceAll(/[^\w.]+/g, '-'), pngsByContender);
  check(
    percent <= MAX_PERCENT_DIFFERENT,
    `${name}: the pictures differ in ${percent.toFixed(2)}% of their pixels`,
  );
  return percent;
}

function measureHeap(view) {
  const args = ['--expose-gc', HEAP_SCRIPT, JSON.stringify(view)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

async function measureView(view, page) {
  const { name, camera } = view;
  const burin = prepareBurin(view);
  const maplibre = prepareMapLibre(view, page);
  const compareLastPictures = async (step) =>
    comparePictures(`${name}, ${step}`, {
      burin: burin.lastPng(),
      maplibre: await maplibre.lastPng(),
    });

  const loaders = { burin: () => burin.fresh(camera), maplibre: () => maplibre.fresh(camera) };
  const fresh = await race(loaders, FRESH_RACE);
  const freshPercent = await compareLastPictures('fresh');

  const panners = { burin: panWith(burin, camera), maplibre: panWith(maplibre, camera) };
  const again = await race(panners, AGAIN_RACE);
  const againPercent = await compareLastPictures('again');

  return { name, fresh, again, percent: Math.max(freshPercent, againPercent) };
}

async function measureViews(views, site) {
  const browser = await launchBrowser();
  try {
    const page = await openMapLibrePage(browser, site);
    const results = [];
    for (const view of views) {
      results.push(await measureView(view, page));
    }
    return results;
  } finally {
    await browser.close();
  }
}

function speedOf({ burin, maplibre }) {
  return maplibre.ms / burin.ms;
}

function formatSpeed(outcome) {
  const times = `${outcome.burin.ms.toFixed(0)}, ${outcome.maplibre.ms.toFixed(0)}`;
  return `${speedOf(outcome).toFixed(1)}× (${times})`;
}

function toViewRow({ name, fresh, again, percent }, { heapMegabytes, bufferMegabytes }) {
  return {
    View: name,
    Fresh: formatSpeed(fresh),
    Again: formatSpeed(again),
    'Heap MB': heapMegabytes.toFixed(0),
    'Buffers MB': bufferMegabytes.toFixed(0),
    'Pixels that differ': `${percent.toFixed(2)}%`,
  };
}

function toSummaryRow(title, results, summarize) {
  const summarizeStep = (step) => summarize(results.map((result) => speedOf(result[step])));
  return {
    View: title,
    Fresh: `**${summarizeStep('fresh').toFixed(1)}×**`,
    Again: `**${summarizeStep('again').toFixed(1)}×**`,
  };
}

function toColdRow({ name }, outcome) {
  const { burin, maplibre } = outcome;
  const percent = comparePictures(`${name}, cold`, { burin: burin.png, maplibre: maplibre.png });
  const sizes = `${burin.megabytes.toFixed(0)}, ${maplibre.megabytes.toFixed(0)} MB`;
  return {
    'Cold start': name,
    Speed: formatSpeed(outcome),
    Memory: `${(burin.megabytes / maplibre.megabytes).toFixed(2)}× (${sizes})`,
    'Pixels that differ': `${percent.toFixed(2)}%`,
  };
}

/** Makes a function that loads Bright anew and draws its first view, for the profiler. */
export async function prepareBurinStreets() {
  const [view] = listViews(await writeBrightFolder());
  const burin = prepareBurin(view);
  return () => burin.fresh(view.camera);
}

/** Prints a row for each view of a style folder, and one for a cold start of the first view. */
export async function run({ stylesFolder }) {
  const folder = stylesFolder ?? (await writeBrightFolder());
  const views = listViews(folder);
  const site = await startFolderSite(folder);
  try {
    const results = await measureViews(views, site);
    printTable([
      ...results.map((result, i) => toViewRow(result, measureHeap(views[i]))),
      toSummaryRow('Geometric mean', results, geometricMean),
      toSummaryRow('Worst view', results, (speeds) => Math.min(...speeds)),
    ]);
    printTable([toColdRow(views[0], await raceCold(views[0], site))]);
  } finally {
    site.close();
  }
}
