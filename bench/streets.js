// A labelled street style as a PNG, beside MapLibre GL JS in headless Chromium: warm, and from a cold start.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RenderEngine, Sizing, standardRenderers } from '../dist/index.js';
import { loadFont, loadStyle, renderImage } from '../dist/node.js';
import { launchBrowser } from '../test/support/browser.js';
import { usageOf } from './command.js';
import { check, median, percentDifferent, printTable, race } from './measure.js';
import { openPage, ROOT, serve } from './site.js';
import { streetStyle } from './street-style.js';

const SIZE = { width: 800, height: 600 };
const COLD_PASSES = 5;
const MAX_PERCENT_DIFFERENT = 3;
const LOCAL_STYLE = streetStyle(fileURLToPath(ROOT).slice(0, -1));

/** The engine and the font are kept. The style is compiled anew each time, so that it has no tile in its cache. */
export async function burinStreets() {
  const { 'font-faces': faces, ...style } = LOCAL_STYLE;
  const [engine, fonts] = [
    new RenderEngine(new Sizing(SIZE), standardRenderers),
    await Promise.all(Object.values(faces).map((path) => loadFont(path))),
  ];
  return async () => (await renderImage(engine, await loadStyle(style, { fonts }))).bytes;
}

async function maplibreStreets(browser, url) {
  const { call } = await openPage(browser, url, SIZE, 'maplibre-image.js');
  return async () => Buffer.from(await call('image', streetStyle(url)), 'base64');
}

/** What all of a browser's processes hold, with shared pages counted once. It needs Linux. */
async function megabytesOf(browser) {
  const { processInfo } = await (
    await browser.newBrowserCDPSession()
  ).send('SystemInfo.getProcessInfo');
  return processInfo.reduce(
    (sum, { id }) =>
      sum +
      Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]) / 1024,
    0,
  );
}

async function coldStarts(url) {
  const folder = mkdtempSync(join(tmpdir(), 'burin-bench-'));
  const [style, png] = ['style.json', 'map.png'].map((name) => join(folder, name));
  writeFileSync(style, JSON.stringify(LOCAL_STYLE));
  const runs = { burin: [], maplibre: [] };
  for (let pass = 0; pass < COLD_PASSES; pass++) {
    let began = performance.now();
    const { megabytes } = usageOf(
      'render',
      style,
      '--size',
      `${SIZE.width}x${SIZE.height}`,
      '-o',
      png,
    );
    runs.burin.push({ ms: performance.now() - began, megabytes, result: readFileSync(png) });
    began = performance.now();
    const browser = await launchBrowser();
    const result = await (await maplibreStreets(browser, url))();
    runs.maplibre.push({
      ms: performance.now() - began,
      megabytes: await megabytesOf(browser),
      result,
    });
    await browser.close();
  }
  rmSync(folder, { recursive: true });
  return Object.fromEntries(
    Object.entries(runs).map(([by, all]) => [
      by,
      {
        ms: median(all.map(({ ms }) => ms)),
        megabytes: median(all.map(({ megabytes }) => megabytes)),
        result: all[0].result,
      },
    ]),
  );
}

export async function run() {
  const [site, browser] = await Promise.all([serve(() => {}), launchBrowser()]);
  const warm = await race(
    { burin: await burinStreets(), maplibre: await maplibreStreets(browser, site.url) },
    { warmUps: 5, passes: 15, clock: () => performance.now() },
  );
  await browser.close();
  const cold = await coldStarts(site.url);
  site.close();
  printTable(
    Object.entries({ warm, cold }).map(([start, { burin, maplibre }]) => {
      const different = percentDifferent('streets', {
        burin: burin.result,
        maplibre: maplibre.result,
      });
      check(
        different <= MAX_PERCENT_DIFFERENT,
        `streets, ${start}: the pictures differ in ${different.toFixed(2)}% of their pixels`,
      );
      const memory = burin.megabytes
        ? `${(burin.megabytes / maplibre.megabytes).toFixed(2)}× (${burin.megabytes.toFixed(0)}, ${maplibre.megabytes.toFixed(0)} MB)`
        : '';
      return {
        Start: start,
        'Burin ms': burin.ms.toFixed(0),
        'MapLibre ms': maplibre.ms.toFixed(0),
        Speed: `**${(maplibre.ms / burin.ms).toFixed(1)}×**`,
        Memory: memory,
        'Pixels that differ': `${different.toFixed(2)}%`,
      };
    }),
  );
}
