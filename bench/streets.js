// The time to draw a labelled street style as a PNG, beside MapLibre GL JS in headless Chromium:
// when both are warm, and from a cold start.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RenderEngine, Sizing, standardRenderers } from '../dist/index.js';
import { loadFont, loadStyle, renderImage } from '../dist/node.js';
import { launchBrowser } from '../test/support/browser.js';
import { makeTempFolder, ROOT } from './paths.js';
import { percentDifferent } from './pictures.js';
import { measureCli } from './process-usage.js';
import { check, printTable } from './report.js';
import { openPage, startSite } from './site.js';
import { readStreetStyle } from './street-style.js';
import { median, race } from './timing.js';

const SIZE = { width: 800, height: 600 };
const COLD_PASSES = 5;
const MAX_PERCENT_DIFFERENT = 3;

/** MapLibre works in other processes, whose CPU time is not counted here, so this is wall time. */
const WARM_RACE = { warmUps: 5, passes: 15, clock: () => performance.now() };

/** The style with paths on disk, for Burin. MapLibre gets the same style with URLs. */
const LOCAL_STYLE = readStreetStyle(ROOT);

/**
 * Makes a function that draws the streets as a PNG. The engine and the font are kept. The style is
 * compiled anew each time, so that it has no tile in its cache.
 */
export async function prepareBurinStreets() {
  const { 'font-faces': fontFaces, ...style } = LOCAL_STYLE;
  const engine = new RenderEngine(new Sizing(SIZE), standardRenderers);
  const fontFiles = Object.values(fontFaces);
  const fonts = await Promise.all(fontFiles.map((file) => loadFont(file)));

  return async function drawStreets() {
    const scene = await loadStyle(style, { fonts });
    const { bytes } = await renderImage(engine, scene);
    return bytes;
  };
}

/** Makes a function that has MapLibre draw the streets as a PNG, in a page that is kept. */
async function prepareMapLibreStreets(browser, url) {
  const { call } = await openPage(browser, {
    url,
    viewport: SIZE,
    moduleFile: 'maplibre-image.js',
  });

  return async function drawStreets() {
    const base64 = await call('renderPng', readStreetStyle(url));
    return Buffer.from(base64, 'base64');
  };
}

/** The memory of all of a browser's processes, with shared pages counted once. It needs Linux. */
async function measureBrowserMegabytes(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');

  let megabytes = 0;
  for (const { id } of processInfo) {
    // The "proportional set size" divides each shared page among the processes that share it.
    const summary = readFileSync(`/proc/${id}/smaps_rollup`, 'utf8');
    const [, kilobytes] = /^Pss: +(\d+)/m.exec(summary);
    megabytes += Number(kilobytes) / 1024;
  }
  return megabytes;
}

async function raceWarm(url) {
  const browser = await launchBrowser();
  const burin = await prepareBurinStreets();
  const maplibre = await prepareMapLibreStreets(browser, url);

  const outcomes = await race({ burin, maplibre }, WARM_RACE);
  await browser.close();
  return outcomes;
}

function startBurinCold(styleFile, pngFile) {
  const args = ['render', styleFile, '--size', `${SIZE.width}x${SIZE.height}`, '-o', pngFile];

  const startMs = performance.now();
  const { peakMegabytes } = measureCli(args);
  const ms = performance.now() - startMs;

  return { ms, megabytes: peakMegabytes, result: readFileSync(pngFile) };
}

async function startMapLibreCold(url) {
  const startMs = performance.now();
  const browser = await launchBrowser();
  const drawStreets = await prepareMapLibreStreets(browser, url);
  const png = await drawStreets();
  const ms = performance.now() - startMs;

  const megabytes = await measureBrowserMegabytes(browser);
  await browser.close();
  return { ms, megabytes, result: png };
}

/** Sums up some cold starts in the form that `race` gives, with the memory added. */
function summarizeStarts(starts) {
  return {
    ms: median(starts.map((start) => start.ms)),
    megabytes: median(starts.map((start) => start.megabytes)),
    result: starts[0].result,
  };
}

async function raceCold(url) {
  const folder = makeTempFolder();
  const styleFile = join(folder, 'style.json');
  const pngFile = join(folder, 'map.png');
  writeFileSync(styleFile, JSON.stringify(LOCAL_STYLE));

  const burinStarts = [];
  const maplibreStarts = [];
  for (let pass = 0; pass < COLD_PASSES; pass++) {
    const burinStart = startBurinCold(styleFile, pngFile);
    const maplibreStart = await startMapLibreCold(url);
    burinStarts.push(burinStart);
    maplibreStarts.push(maplibreStart);
  }

  rmSync(folder, { recursive: true });
  return { burin: summarizeStarts(burinStarts), maplibre: summarizeStarts(maplibreStarts) };
}

/** Memory is measured only for cold starts. */
function formatMemory(burin, maplibre) {
  if (!burin.megabytes) return '';
  const ratio = burin.megabytes / maplibre.megabytes;
  const sizes = `${burin.megabytes.toFixed(0)}, ${maplibre.megabytes.toFixed(0)} MB`;
  return `${ratio.toFixed(2)}× (${sizes})`;
}

/** Checks that the two drew the same picture, and gives a row of the table. */
function compareOutcomes(warmOrCold, { burin, maplibre }) {
  const percent = percentDifferent('streets', { burin: burin.result, maplibre: maplibre.result });
  check(
    percent <= MAX_PERCENT_DIFFERENT,
    `streets, ${warmOrCold}: the pictures differ in ${percent.toFixed(2)}% of their pixels`,
  );

  const speedUp = maplibre.ms / burin.ms;
  return {
    Start: warmOrCold,
    'Burin ms': burin.ms.toFixed(0),
    'MapLibre ms': maplibre.ms.toFixed(0),
    Speed: `**${speedUp.toFixed(1)}×**`,
    Memory: formatMemory(burin, maplibre),
    'Pixels that differ': `${percent.toFixed(2)}%`,
  };
}

/** Prints a row for the warm race, and one for the cold. */
export async function run() {
  const site = await startSite();
  const warm = await raceWarm(site.url);
  const cold = await raceCold(site.url);
  site.close();

  printTable([compareOutcomes('warm', warm), compareOutcomes('cold', cold)]);
}
