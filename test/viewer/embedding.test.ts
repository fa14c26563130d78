// The viewer as a user gets it: from the installed package.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, createServer } from 'vite';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { blocksIn } from '../support/doc-blocks.js';
import { addPackages, projectWithBurin } from '../support/installed.js';
import { serveFolder } from '../support/serve.js';
import { screenshot, useSite } from '../support/site.js';

const open = useSite();
const project = projectWithBurin();
addPackages(project, ['leaflet', 'ol', 'react', 'react-dom']);
afterAll(() => rmSync(project, { recursive: true }));

/** Keeps the browser from asking for a favicon. */
const EMPTY_ICON = '<link rel="icon" href="data:,">';

const APP_PAGE = `<!doctype html>${EMPTY_ICON}
  <div id="map"></div>
  <script type="module" src="main.js"></script>`;

/** Sizes are set by a script, since a strict security policy forbids styles in the page. */
const SET_MAP_SIZE = `
  document.body.style.margin = 0;
  document.querySelector('#map').style.cssText = 'width: 600px; height: 400px';`;

const UNTIL_DRAWN = { timeout: 30_000 };

/** Writes a page with an element `#map`, and a script for it. */
function writeApp(code, script = 'main.js') {
  writeFileSync(join(project, 'index.html'), APP_PAGE.replace('main.js', script));
  writeFileSync(join(project, script), `${SET_MAP_SIZE}\n${code}`);
}

async function coveredArea(page) {
  const picture = await screenshot(page);
  return picture.area;
}

async function countColors(page) {
  const picture = await screenshot(page);
  const pixels = new Uint32Array(Uint8Array.from(picture.data).buffer);
  return new Set(pixels).size;
}

test.each(['burin/viewer', 'burin/standalone'])('%s can be imported on a server', (entry) => {
  const program = `
    import { MapViewer } from '${entry}';
    console.log(typeof MapViewer);`;
  const options = { cwd: project, encoding: 'utf8', timeout: 20_000 };
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], options);
  expect(output).toBe('function\n');
});

describe("in a user's Vite app", () => {
  const VITE_OPTIONS = { root: project, configFile: false, logLevel: 'error' };
  const viewerPrograms = blocksIn('js').filter(([, code]) => code.includes('burin/viewer'));

  async function openBuiltApp(options) {
    await build({ ...VITE_OPTIONS, ...options, base: './', build: { outDir: 'site' } });
    copyFileSync(join(project, 'counties.geojson'), join(project, 'site/counties.geojson'));
    const { url } = await serveFolder(project);
    return open(`${url}/site/index.html`);
  }

  test.each(viewerPrograms)('a program in %s draws a map', async (_docPage, code) => {
    writeApp(code);
    const page = await openBuiltApp();
    await expect.poll(() => coveredArea(page), UNTIL_DRAWN).toBeGreaterThan(20_000);
    // Leaflet covers the page with grey even if nothing is drawn.
    await page.waitForSelector('canvas');
  });

  test('the React example has one map in strict mode, which follows its state', async () => {
    const [[, code]] = blocksIn('jsx');
    writeApp(code, 'main.jsx');
    // Strict mode runs effects twice only in React's build for development.
    const page = await openBuiltApp({ define: { 'process.env.NODE_ENV': '"development"' } });
    const colorInMiddle = async () => (await screenshot(page)).at(310, 180);

    await expect.poll(colorInMiddle, UNTIL_DRAWN).toEqual([255, 215, 0, 255]);
    await page.getByRole('button', { name: 'Blue' }).click();
    await expect.poll(colorInMiddle, UNTIL_DRAWN).toEqual([0, 0, 255, 255]);
    expect(await page.locator('canvas').count()).toBe(1);
  });

  test('labels are drawn under the dev server', async () => {
    writeApp(`
      import { Layer, PointFeature, Scene } from 'burin';
      import { MapViewer } from 'burin/viewer';
      const layer = new Layer([new PointFeature([0, 0])], { label: { text: 'MW', size: 250 } });
      const scene = new Scene([layer]);
      await MapViewer.create(document.querySelector('#map'), { scene, controls: [] });`);
    const server = await createServer({
      ...VITE_OPTIONS,
      server: { host: '127.0.0.1', port: 0, fs: { allow: [project, process.cwd()] } },
    });
    await server.listen();
    onTestFinished(() => server.close());

    const page = await open(server.resolvedUrls.local[0]);
    await expect.poll(() => coveredArea(page), UNTIL_DRAWN).toBeGreaterThan(20_000);
  });
});

describe('with no bundler', () => {
  test('a world map with Latin labels takes under 650 kB, gzipped', async () => {
    writeApp(`
      import * as burin from './node_modules/burin/dist/burin.standalone.js';
      const scene = await burin.worldBasemap();
      const viewer = await burin.MapViewer.create(document.querySelector('#map'), { scene });
      const city = new burin.PointFeature([19.5, 51.8]);
      viewer.addLayer(new burin.Layer([city], { label: { text: 'Łódź' } }));
      await viewer.idle();
      window.isDrawn = true;`);
    const { url, requests } = await serveFolder(project);
    const page = await open(`${url}/index.html`);
    await page.waitForFunction(() => window.isDrawn);

    const sizes = requests.map(({ url }) => gzipSync(readFileSync(join(project, url))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(650_000);
  });

  test.each(blocksIn('html'))('the page in %s draws a map', async (_docPage, html) => {
    writeFileSync(join(project, 'plain.html'), EMPTY_ICON + html);

    const { url } = await serveFolder(project);
    const page = await open(`${url}/plain.html`);
    await expect.poll(() => coveredArea(page), UNTIL_DRAWN).toBeGreaterThan(20_000);
  });

  test.each([
    ['webgl', "default-src 'self' data:"],
    ['canvas', "default-src 'self' data:; script-src 'self' 'wasm-unsafe-eval'"],
  ])('the %s surface draws under the security policy %s', async (surface, policy) => {
    writeApp(`
      import { MapViewer, worldBasemap } from './node_modules/burin/dist/burin.standalone.js';
      const scene = await worldBasemap();
      await MapViewer.create(document.querySelector('#map'), { scene, surface: '${surface}' });`);

    const { url } = await serveFolder(project, { 'content-security-policy': policy });
    const page = await open(`${url}/index.html`);
    await page.waitForSelector('canvas');
    await expect.poll(() => countColors(page), UNTIL_DRAWN).toBeGreaterThan(1000);
  });
});
