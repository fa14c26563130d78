// The streets suite's cold starts: a whole `burin render`, beside launching Chromium for one PNG.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../test/support/browser.js';
import { makeTempFolder } from './paths.js';
import { measureCli } from './process-usage.js';
import { openMapLibrePage, prepareMapLibre } from './streets-contenders.js';
import { median } from './timing.js';

const PASSES = 5;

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

function startBurin({ styleFile, size, camera }, pngFile) {
  const flags = [
    `--size=${size.width}x${size.height}`,
    `--pixel-ratio=${size.pixelRatio}`,
    `--center=${camera.center.join()}`,
    `--zoom=${camera.zoom}`,
    `--bearing=${camera.bearing}`,
  ];

  const startMs = performance.now();
  const { peakMegabytes } = measureCli(['render', styleFile, ...flags, '-o', pngFile]);
  const ms = performance.now() - startMs;

  return { ms, megabytes: peakMegabytes, png: readFileSync(pngFile) };
}

async function startMapLibre(view, site) {
  const startMs = performance.now();
  const browser = await launchBrowser();
  try {
    const maplibre = prepareMapLibre(view, await openMapLibrePage(browser, site));
    await maplibre.fresh(view.camera);
    const png = await maplibre.lastPng();
    const ms = performance.now() - startMs;

    return { ms, megabytes: await measureBrowserMegabytes(browser), png };
  } finally {
    await browser.close();
  }
}

function summarizeStarts(starts) {
  return {
    ms: median(starts.map((start) => start.ms)),
    megabytes: median(starts.map((start) => start.megabytes)),
    png: starts[0].png,
  };
}

/** Starts each contender several times in turn, and gives its `ms`, `megabytes` and `png`. */
export async function raceCold(view, site) {
  const folder = makeTempFolder();
  const burinStarts = [];
  const maplibreStarts = [];
  for (let pass = 0; pass < PASSES; pass++) {
    burinStarts.push(startBurin(view, join(folder, 'map.png')));
    maplibreStarts.push(await startMapLibre(view, site));
  }

  rmSync(folder, { recursive: true });
  return { burin: summarizeStarts(burinStarts), maplibre: summarizeStarts(maplibreStarts) };
}
