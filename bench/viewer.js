// The viewer beside MapLibre GL JS, OpenLayers and Leaflet, in one browser.
//
// Three environment variables shorten a run. PASSES is the number of trials, WORK names the
// workloads, and ONLY names the contenders. The last two take lists with "/" between the names.
import { launchBrowser } from '../test/support/browser.js';
import { readCounties, scatterPositions, USA_VIEW } from './data.js';
import { GEOJSON_CONTENDERS } from './pages/geojson-contenders.js';
import { STREET_CONTENDERS } from './pages/street-contenders.js';
import { percentDifferent } from './pictures.js';
import { check, printTable } from './report.js';
import { openPage, startSite } from './site.js';
import { readStreetStyle, STREET_VIEW } from './street-style.js';
import { median } from './timing.js';
import { APPLICATION_WORKLOADS } from './viewer-applications.js';

const VIEWPORT = { width: 1024, height: 640 };
const POINT_COUNT = 100_000;
const PASSES = Number(process.env.PASSES ?? 3);
const MAX_PERCENT_DIFFERENT = 8;

/** A page fetches a workload's data from this path, followed by the workload's name. */
const DATA_PATH = '/data/';

/** `loadData` is given the site's URL. `movement` names an export of pages/trial.js. */
const WORKLOADS = {
  streets: {
    view: STREET_VIEW,
    loadData: readStreetStyle,
    contenders: STREET_CONTENDERS,
    movement: 'pan',
  },
  counties: {
    view: USA_VIEW,
    loadData: readCounties,
    contenders: GEOJSON_CONTENDERS,
    movement: 'panAndZoom',
  },
  points: {
    view: USA_VIEW,
    loadData: createPoints,
    contenders: GEOJSON_CONTENDERS,
    movement: 'panAndZoom',
  },
};

function createPoints() {
  const features = Array.from(scatterPositions(POINT_COUNT), (coordinates) => ({
    type: 'Feature',
    properties: {},
    geometry: { type: 'Point', coordinates },
  }));
  return { type: 'FeatureCollection', features };
}

function generateData(path, siteUrl) {
  if (!path.startsWith(DATA_PATH)) return undefined;
  const workload = WORKLOADS[path.slice(DATA_PATH.length)];
  return JSON.stringify(workload.loadData(siteUrl));
}

/** Has one contender show one workload in a fresh page, and then move the view. */
async function runTrial({ browser, url }, contenderName, workloadName) {
  const { view, movement } = WORKLOADS[workloadName];
  const { page, call } = await openPage(browser, {
    url,
    viewport: VIEWPORT,
    moduleFile: 'trial.js',
  });

  const firstFrameMs = await call('timeFirstFrame', contenderName, workloadName, view);
  const picture = await page.screenshot();
  const { frameMs, longestTaskMs } = await call(movement, view);

  await page.close();
  return { firstFrameMs, frameMs, longestTaskMs, picture };
}

function summarizeTrials({ name, trials }) {
  return {
    name,
    firstFrameMs: median(trials.map((trial) => trial.firstFrameMs)),
    frameMs: median(trials.map((trial) => trial.frameMs)),
    longestTaskMs: median(trials.map((trial) => trial.longestTaskMs)),
    picture: trials[0].picture,
  };
}

/** Lets the contenders take turns at a workload, and gives each one's outcome. */
async function raceWorkload(context, workloadName) {
  const names = process.env.ONLY?.split('/') ?? Object.keys(WORKLOADS[workloadName].contenders);
  const entrants = names.map((name) => ({ name, trials: [] }));

  for (let pass = 0; pass < PASSES; pass++) {
    for (const { name, trials } of entrants) {
      const trial = await runTrial(context, name, workloadName);
      trials.push(trial);
    }
  }
  return entrants.map(summarizeTrials);
}

function formatTime(ms, baselineMs) {
  return `${ms.toFixed(0)} (${(ms / baselineMs).toFixed(2)}×)`;
}

/** Checks an outcome's picture against the baseline's, and gives a row of the table. */
function compareOutcome(workloadName, outcome, baseline) {
  const nameForFile = outcome.name.replace(/\W+/g, '-');
  const percent = percentDifferent(`viewer-${workloadName}`, {
    first: baseline.picture,
    [nameForFile]: outcome.picture,
  });
  const percentText = `${percent.toFixed(1)}%`;
  check(
    percent <= MAX_PERCENT_DIFFERENT,
    `${workloadName}: the picture from ${outcome.name} differs in ${percentText} of its pixels`,
  );

  return {
    [workloadName]: outcome.name,
    'First frame ms': formatTime(outcome.firstFrameMs, baseline.firstFrameMs),
    'Frame ms': formatTime(outcome.frameMs, baseline.frameMs),
    // A browser reports only the tasks that take 50 ms or more.
    'Longest task ms': outcome.longestTaskMs || 'under 50',
    'Pixels that differ': percentText,
  };
}

/** Prints a table for each workload, in which the first contender is the baseline. */
export async function run({ stylesFolder }) {
  const site = await startSite(generateData);
  const browser = await launchBrowser();
  console.log(`Chromium ${browser.version()}, with WebGL in software\n`);

  const allNames = Object.keys({ ...WORKLOADS, ...APPLICATION_WORKLOADS });
  for (const name of process.env.WORK?.split('/') ?? allNames) {
    if (name in APPLICATION_WORKLOADS) {
      const context = { browser, site, stylesFolder, viewport: VIEWPORT, passes: PASSES };
      printTable(await APPLICATION_WORKLOADS[name](context));
      continue;
    }

    const outcomes = await raceWorkload({ browser, url: site.url }, name);
    const [baseline] = outcomes;
    printTable(outcomes.map((outcome) => compareOutcome(name, outcome, baseline)));
  }

  await browser.close();
  site.close();
}
