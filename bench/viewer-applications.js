// The viewer suite's workloads that live applications have: a real style, data that moves, edits,
// and the weight of the page. Each gives the rows of a table.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeBrightFolder } from './bright-style.js';
import { USA_VIEW } from './data.js';
import { ROOT } from './paths.js';
import { openPage, startFolderSite } from './site.js';
import { listViews } from './style-folder.js';
import { median } from './timing.js';

const CONTENDERS = ['Burin', 'MapLibre GL JS'];
const FLEET_SIZES = [1000, 5000];
const EDITS_PER_TRIAL = 7;

const EDIT_WORKLOADS = [
  { title: 'one of 50,000 points moves', name: 'points', featureCount: 50_000 },
  { title: 'the counties get new colours', name: 'counties', featureCount: undefined },
];

/**
 * Lets the contenders take turns at a trial, each time in a fresh page. A trial gives an object of
 * figures. This gives a function that writes a figure's medians, as "Burin's, MapLibre's".
 */
async function race({ browser, viewport, passes }, { url, moduleFile }, runTrial) {
  const trialsByContender = CONTENDERS.map(() => []);
  for (let pass = 0; pass < passes; pass++) {
    for (const [index, name] of CONTENDERS.entries()) {
      const opened = await openPage(browser, { url, viewport, moduleFile });
      trialsByContender[index].push(await runTrial(name, opened));
      await opened.page.close();
    }
  }

  return (figure) => {
    const medians = trialsByContender.map((trials) => median(trials.map((trial) => trial[figure])));
    const [ours, theirs] = medians;
    const ratio = theirs > 0 ? `${(ours / theirs).toFixed(2)}× ` : '';
    return `${ratio}(${ours.toFixed(0)}, ${theirs.toFixed(0)})`;
  };
}

/** Serves the first view of the style folder, and gives that to `measure`. */
async function withBasemap({ stylesFolder }, measure) {
  const folder = stylesFolder ?? (await writeBrightFolder());
  const [{ name, styleFile, camera }] = listViews(folder);
  const site = await startFolderSite(folder);
  const rows = await measure({ name, url: site.url, styleUrl: site.urlOf(styleFile), camera });
  site.close();
  return rows;
}

function measureBasemap(context) {
  return withBasemap(context, async ({ name, url, styleUrl, camera }) => {
    const describe = await race(context, { url, moduleFile: 'basemap-trial.js' }, (who, { call }) =>
      call('loadAndPan', who, styleUrl, camera),
    );
    const row = {
      Basemap: name,
      'Until idle, ms': describe('idleMs'),
      'Longest task, ms': describe('longestTaskMs'),
      'Long tasks in a pan, ms': describe('panTasksMs'),
    };
    return [row];
  });
}

function measureFleet(context) {
  return withBasemap(context, async ({ url, styleUrl, camera }) => {
    const rows = [];
    for (const size of FLEET_SIZES) {
      const describe = await race(context, { url, moduleFile: 'fleet-trial.js' }, (who, { call }) =>
        call('countShownUpdates', who, styleUrl, camera, size),
      );
      rows.push({
        'Labelled points': size,
        'Updates shown, %': describe('dotsPercent'),
        'Their labels shown, %': describe('labelsPercent'),
      });
    }
    return rows;
  });
}

/** The median time for which an edit keeps the page's main thread busy. */
async function timeEdits({ page, call }) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  async function readBusyMs() {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
  }

  const timesMs = [];
  for (let number = 1; number <= EDITS_PER_TRIAL; number++) {
    const beforeMs = await readBusyMs();
    await call('edit', number);
    timesMs.push((await readBusyMs()) - beforeMs);
  }
  return median(timesMs);
}

async function measureEdits(context) {
  const place = { url: context.site.url, moduleFile: 'edit-trial.js' };
  const rows = [];
  for (const { title, name, featureCount } of EDIT_WORKLOADS) {
    const describe = await race(context, place, async (who, opened) => {
      await opened.call('start', who, name, USA_VIEW, featureCount);
      return { busyMs: await timeEdits(opened) };
    });
    rows.push({ Edit: title, 'Main thread, ms': describe('busyMs') });
  }
  return rows;
}

function gzippedKilobytes(files) {
  const sizes = files.map((file) => gzipSync(readFileSync(file)).length);
  return Math.round(sizes.reduce((sum, size) => sum + size, 0) / 1000);
}

async function measureWeight({ browser, site, viewport }) {
  const moduleFile = 'world-page.js';
  const { page, call } = await openPage(browser, { url: site.url, viewport, moduleFile });
  const paths = [];
  page.on('request', (request) => paths.push(new URL(request.url()).pathname));
  await call('showLabelledWorld');
  await page.close();

  const files = paths.filter((path) => path.startsWith('/dist/')).map((path) => join(ROOT, path));
  const code = files.filter((file) => /standalone[^/]*$/.test(file));
  const maplibreFolder = join(ROOT, 'bench/node_modules/maplibre-gl/dist');
  const maplibreFiles = readdirSync(maplibreFolder)
    .filter((name) => /^maplibre-gl(-worker|-shared)?\.mjs$/.test(name))
    .map((name) => join(maplibreFolder, name));

  return [
    { Download: 'a labelled world map, in all', 'Gzipped kB': gzippedKilobytes(files) },
    { Download: "Burin's code in that", 'Gzipped kB': gzippedKilobytes(code) },
    { Download: 'MapLibre GL JS and its worker', 'Gzipped kB': gzippedKilobytes(maplibreFiles) },
  ];
}

/** By the names that the variable WORK may give. */
export const APPLICATION_WORKLOADS = {
  basemap: measureBasemap,
  fleet: measureFleet,
  edits: measureEdits,
  weight: measureWeight,
};
