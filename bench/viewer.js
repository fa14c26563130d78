// The viewer beside MapLibre GL JS, OpenLayers and Leaflet, in one browser.
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../test/support/browser.js';
import { counties, scatter } from './data.js';
import { check, median, percentDifferent, printTable } from './measure.js';
import { CONTENDERS } from './pages/contenders.js';

const ROOT = new URL('..', import.meta.url);
const VIEWPORT = { width: 1024, height: 640 };
const VIEW = { center: [-96, 38], zoom: 3.5 };
const PASSES = Number(process.env.PASSES ?? 3);
const MAX_PERCENT_DIFFERENT = 8;
const MEDIA_TYPES = { '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css', '': 'text/html' };

function serve() {
  const points = Array.from(scatter(100_000), (coordinates) => ({ type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates } }));
  const made = {
    '/': '<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><div id="map" style="position:absolute;inset:0;overflow:hidden"></div>',
    '/data/counties': JSON.stringify(counties()),
    '/data/points': JSON.stringify({ type: 'FeatureCollection', features: points }),
  };
  const server = createServer(({ url: query }, response) => {
    const [url] = query.split('?');
    response.setHeader('content-type', MEDIA_TYPES[extname(url)] ?? 'application/octet-stream').end(made[url] ?? readFileSync(new URL(`.${url}`, ROOT)));
  });
  return new Promise((listening) => server.listen(0, '127.0.0.1', () => listening(server)));
}

async function trial(browser, url, name, work) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(url);
  const call = (step, ...args) => page.evaluate(async ([step, args]) => (await import('/bench/pages/trial.js'))[step](...args), [step, args]);
  const firstMs = await call('firstFrame', name, work, VIEW);
  const picture = await page.screenshot();
  const moving = await call('panAndZoom', VIEW);
  await page.close();
  return { firstMs, picture, ...moving };
}

export async function run() {
  const [server, browser] = await Promise.all([serve(), launchBrowser()]);
  const names = process.env.ONLY?.split('/') ?? Object.keys(CONTENDERS);
  console.log(`Chromium ${browser.version()}, with WebGL in software\n`);
  for (const work of ['counties', 'points']) {
    const trials = names.map(() => []);
    for (let pass = 0; pass < PASSES; pass++) for (const [i, name] of names.entries()) trials[i].push(await trial(browser, `http://127.0.0.1:${server.address().port}/`, name, work));
    const middle = (i, figure) => median(trials[i].map((each) => each[figure]));
    const beside = (i, figure) => `${middle(i, figure).toFixed(0)} (${(middle(i, figure) / middle(0, figure)).toFixed(2)}×)`;
    printTable(names.map((name, i) => {
      const different = percentDifferent(`viewer-${work}`, { first: trials[0][0].picture, [name.replace(/\W+/g, '-')]: trials[i][0].picture });
      check(different <= MAX_PERCENT_DIFFERENT, `${work}: the picture from ${name} differs in ${different.toFixed(1)}% of its pixels`);
      return { [work]: name, 'First frame ms': beside(i, 'firstMs'), 'Frame ms': beside(i, 'frameMs'), 'Longest task ms': middle(i, 'longestTask') || 'under 50', 'Pixels that differ': `${different.toFixed(1)}%` };
    }));
  }
  await browser.close();
  server.close();

  const kilobytes = (...files) => Math.round(files.reduce((sum, file) => sum + gzipSync(readFileSync(new URL(file, ROOT))).length, 0) / 1000);
  const folder = 'bench/node_modules/maplibre-gl/dist/';
  const maplibre = readdirSync(new URL(folder, ROOT)).filter((file) => /^maplibre-gl(-worker|-shared)?\.mjs$/.test(file));
  console.log(`Gzipped, burin.standalone.js is ${kilobytes('dist/burin.standalone.js')} kB, and MapLibre GL JS with its worker is ${kilobytes(...maplibre.map((file) => folder + file))} kB.\n`);
}
