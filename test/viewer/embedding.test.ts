// The viewer as a user gets it: from the installed package.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { blocksIn } from '../support/doc-blocks.js';
import { BRITISH_GRID, dbf, shp } from '../support/data-files.js';
import { folderWith } from '../support/folder.js';
import { projectWithBurin } from '../support/installed.js';
import { serveFolder } from '../support/serve.js';
import { screenshot, useSite } from '../support/site.js';

const open = useSite();
const project = projectWithBurin();
afterAll(() => rmSync(project, { recursive: true }));

const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><div id="map"></div><script type="module" src="main.js"></script>';
const SIZE_MAP =
  "document.body.style.margin = 0; document.querySelector('#map').style.cssText = 'width: 600px; height: 400px';";
const showsAMap = (page) =>
  expect
    .poll(async () => (await screenshot(page)).area, { timeout: 30_000 })
    .toBeGreaterThan(20_000);

test('importing it on a server does no harm', () => {
  const program =
    "for (const entry of ['burin/viewer', 'burin/standalone']) console.log(typeof (await import(entry)).MapViewer)";
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: project,
      encoding: 'utf8',
      timeout: 20_000,
    }),
  ).toBe('function\nfunction\n');
});

test.each(blocksIn('js').filter(([, code]) => code.includes('burin/viewer')))(
  "the program in %s works in a user's Vite app",
  async (_, code) => {
    writeFileSync(join(project, 'index.html'), PAGE);
    writeFileSync(join(project, 'main.js'), `${SIZE_MAP}\n${code}`);
    await build({
      root: project,
      configFile: false,
      logLevel: 'error',
      base: './',
      build: { outDir: 'site' },
    });
    const { url } = await serveFolder(project);
    writeFileSync(
      join(project, 'site/counties.geojson'),
      readFileSync(join(project, 'counties.geojson')),
    );
    await showsAMap(await open(`${url}/site/index.html`));
  },
);

test.each(blocksIn('html'))('the page in %s works with no bundler', async (_, html) => {
  writeFileSync(join(project, 'plain.html'), `<link rel="icon" href="data:,">${html}`);
  await showsAMap(await open(`${(await serveFolder(project)).url}/plain.html`));
});

test.each([
  ['webgl', "default-src 'self' data:"],
  ['canvas', "default-src 'self' data:; script-src 'self' 'wasm-unsafe-eval'"],
])('on %s it runs under the policy %s', async (surface, policy) => {
  writeFileSync(join(project, 'index.html'), PAGE);
  writeFileSync(
    join(project, 'main.js'),
    `${SIZE_MAP}
    import { MapViewer, worldBasemap } from './node_modules/burin/dist/burin.standalone.js';
    await MapViewer.create(document.querySelector('#map'), { scene: await worldBasemap(), surface: '${surface}' });`,
  );
  const page = await open(
    `${(await serveFolder(project, { 'content-security-policy': policy })).url}/index.html`,
  );
  await page.waitForSelector('canvas');
  await expect
    .poll(async () => new Set(new Uint32Array((await screenshot(page)).data.slice().buffer)).size, {
      timeout: 30_000,
    })
    .toBeGreaterThan(1000);
});

test('burin view shows files with a plugin, on loopback, and serves nothing else', async () => {
  const child = spawn(
    process.execPath,
    'node_modules/.bin/burin view examples/wind/wind.geojson --plugin examples/wind/wind.ts --no-open'.split(
      ' ',
    ),
    { cwd: project },
  );
  onTestFinished(() => void child.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\S+/.exec((await once(child.stdout, 'data')).toString());
  const page = await open(url);
  await page.waitForFunction(() => window.viewer);
  const { x, y } = await page.evaluate(async () => (await viewer.idle(), viewer.project([-6, 50])));
  expect(
    await page.evaluate(
      (pixel) => viewer.featuresAt(pixel).then(([feature]) => feature.constructor.name),
      { x, y },
    ),
  ).toBe('WindFeature');
  await page.mouse.click(x, y);
  expect(await page.textContent('.burin-popup-content')).toMatch(/^speed: [\d.]+\nheading: \d+$/);

  expect(existsSync(join(project, 'counties.geojson'))).toBe(true);
  for (const path of [
    '/',
    'counties.geojson',
    '-/plugin/wind.geojson',
    '-/plugin/..%2F..%2Fmain.js',
    '-/input/1',
    '%',
  ])
    expect((await fetch(new URL(path, url))).status, path).toBe(404);
});

test('burin view shows a style, with labels from the bundled font', async () => {
  const child = spawn(
    process.execPath,
    'dist/cli.js view demo/streets.json --allow node_modules/@mapbox/mvt-fixtures --no-open'.split(
      ' ',
    ),
  );
  onTestFinished(() => void child.kill());
  const page = await open(/http:\S+/.exec((await once(child.stdout, 'data')).toString())[0]);
  await page.waitForFunction(() => window.viewer);
  expect(
    await page.evaluate(async () =>
      (await viewer.idle(),
      await viewer.featuresAt({ left: 0, top: 0, right: 800, bottom: 600 })).map(
        ({ properties }) => properties.name,
      ),
    ),
  ).toContain('W Roosevelt Rd');
  expect(await page.textContent('.burin-attribution')).toBe('© OpenStreetMap contributors');
});

test("labels are drawn under a user's Vite dev server", async () => {
  writeFileSync(join(project, 'index.html'), PAGE);
  writeFileSync(
    join(project, 'main.js'),
    `${SIZE_MAP}
    import { Layer, PointFeature, Scene } from 'burin';
    import { MapViewer } from 'burin/viewer';
    await MapViewer.create(document.querySelector('#map'), { scene: new Scene([new Layer([new PointFeature([0, 0])], { label: { text: 'MW', size: 250 } })]), controls: [] });`,
  );
  const server = await (
    await createServer({
      root: project,
      configFile: false,
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0, fs: { allow: [project, process.cwd()] } },
    })
  ).listen();
  onTestFinished(() => server.close());
  await showsAMap(await open(server.resolvedUrls.local[0]));
});

test('burin view reads a loose Shapefile in another system, and shows its title and legend as text', async () => {
  const cwd = folderWith({
    'a.shp': shp([
      [651409, 313177],
      [400000, 300000],
    ]),
    'a.dbf': dbf([['<b>one</b>'], ['two']]),
    'a.prj': BRITISH_GRID,
  });
  const child = spawn(
    process.execPath,
    [
      join(process.cwd(), 'dist/cli.js'),
      ...'view a.shp --color-by name --palette red,blue --title <i>T --no-open'.split(' '),
    ],
    { cwd },
  );
  onTestFinished(() => void child.kill());
  const page = await open(/http:\S+/.exec((await once(child.stdout, 'data')).toString())[0]);
  await page.waitForFunction(() => window.viewer);
  expect(
    await page.evaluate(
      async () =>
        (await viewer.idle(), await viewer.featuresAt(viewer.project([1.7161, 52.658]))).length,
    ),
  ).toBe(1);
  expect([await page.textContent('.burin-title'), await page.textContent('.burin-legend')]).toEqual(
    ['<i>T', 'NAME<b>one</b>two'],
  );
  expect(
    await page.$$eval('.burin-legend canvas', (all) =>
      all.map((canvas) => [...canvas.getContext('2d').getImageData(6, 6, 1, 1).data]),
    ),
  ).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});
