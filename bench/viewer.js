// The viewer beside MapLibre GL JS, OpenLayers and Leaflet, in one browser.
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../test/support/browser.js';
import { counties, scatter } from './data.js';
import { check, median, percentDifferent, printTable } from './measure.js';
import { CONTENDERS } from './pages/contenders.js';
import { STREET_CONTENDERS } from './pages/street-contenders.js';
import { openPage, ROOT, serve } from './site.js';
import { STREET_VIEW, streetStyle } from './street-style.js';

const VIEWPORT = { width: 1024, height: 640 };
const USA = { center: [-96, 38], zoom: 3.5 };
const PASSES = Number(process.env.PASSES ?? 3);
const MAX_PERCENT_DIFFERENT = 8;
const WORKS = {
  streets: { view: STREET_VIEW, data: streetStyle },
  counties: { view: USA, data: counties },
  points: {
    view: USA,
    data: () => ({
      type: 'FeatureCollection',
      features: Array.from(scatter(100_000), (coordinates) => ({
        type: 'Feature',
        properties: {},
        geometry: { type: 'Point', coordinates },
      })),
    }),
  },
};

async function trial(browser, url, name, work) {
  const { page, call } = await openPage(browser, url, VIEWPORT, 'trial.js');
  const firstMs = await call('firstFrame', name, work, WORKS[work].view);
  const picture = await page.screenshot();
  const moving = await call(work === 'streets' ? 'pan' : 'panAndZoom', WORKS[work].view);
  await page.close();
  return { firstMs, picture, ...moving };
}

export async function run() {
  const [server, browser] = await Promise.all([
    serve((path, url) =>
      path.startsWith('/data/') ? JSON.stringify(WORKS[path.slice(6)].data(url)) : undefined,
    ),
    launchBrowser(),
  ]);
  console.log(`Chromium ${browser.version()}, with WebGL in software\n`);
  for (const work of process.env.WORK?.split('/') ?? Object.keys(WORKS)) {
    const names =
      process.env.ONLY?.split('/') ??
      Object.keys(work === 'streets' ? STREET_CONTENDERS : CONTENDERS);
    const trials = names.map(() => []);
    for (let pass = 0; pass < PASSES; pass++)
      for (const [i, name] of names.entries())
        trials[i].push(await trial(browser, server.url, name, work));
    const middle = (i, figure) => median(trials[i].map((each) => each[figure]));
    const beside = (i, figure) =>
      `${middle(i, figure).toFixed(0)} (${(middle(i, figure) / middle(0, figure)).toFixed(2)}×)`;
    printTable(
      names.map((name, i) => {
        const different = percentDifferent(`viewer-${work}`, {
          first: trials[0][0].picture,
          [name.replace(/\W+/g, '-')]: trials[i][0].picture,
        });
        check(
          different <= MAX_PERCENT_DIFFERENT,
          `${work}: the picture from ${name} differs in ${different.toFixed(1)}% of its pixels`,
        );
        return {
          [work]: name,
          'First frame ms': beside(i, 'firstMs'),
          'Frame ms': beside(i, 'frameMs'),
          'Longest task ms': middle(i, 'longestTask') || 'under 50',
          'Pixels that differ': `${different.toFixed(1)}%`,
        };
      }),
    );
  }
  await browser.close();
  server.close();

  const kilobytes = (...files) =>
    Math.round(
      files.reduce((sum, file) => sum + gzipSync(readFileSync(new URL(file, ROOT))).length, 0) /
        1000,
    );
  const folder = 'bench/node_modules/maplibre-gl/dist/';
  const maplibre = readdirSync(new URL(folder, ROOT)).filter((file) =>
    /^maplibre-gl(-worker|-shared)?\.mjs$/.test(file),
  );
  console.log(
    `Gzipped, burin.standalone.js is ${kilobytes('dist/burin.standalone.js')} kB, and MapLibre GL JS with its worker is ${kilobytes(...maplibre.map((file) => folder + file))} kB.\n`,
  );
}
