// `burin view`, which serves a page with a viewer in it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { rasterStyle, writeMBTiles } from '../maplibre/fixtures.js';
import { BRITISH_GRID, dbf, shp } from '../support/data-files.js';
import { makeFolder } from '../support/folder.js';
import { projectWithBurin } from '../support/installed.js';
import { screenshot, useSite } from '../support/site.js';
import { namesInView } from './viewer-state.js';

const open = useSite();

/** Runs `burin view` for a group of tests. Its `url` is set before the first of them. */
function useViewCommand(args, { cwd, program = resolve('dist/cli.js') } = {}) {
  const command = { url: undefined };
  let child;
  beforeAll(async () => {
    child = spawn(process.execPath, [program, 'view', ...args.split(' '), '--no-open'], { cwd });
    const [output] = await once(child.stdout, 'data');
    command.url = /http:\S+/.exec(output.toString())[0];
  });
  afterAll(() => {
    child?.kill();
  });
  return command;
}

async function openDrawnMap(url) {
  const page = await open(url);
  await page.waitForFunction(() => window.viewer);
  await page.evaluate(() => viewer.idle());
  return page;
}

describe('a file with a plugin, in an installed package', () => {
  const ARROW_POSITION = [-6, 50];
  const project = projectWithBurin();
  // A real file, so that a request for it is refused and does not merely miss.
  writeFileSync(join(project, 'main.js'), 'export {};');
  afterAll(() => rmSync(project, { recursive: true }));
  const command = useViewCommand('examples/wind/wind.geojson --plugin examples/wind/wind.ts', {
    cwd: project,
    program: 'node_modules/.bin/burin',
  });

  async function statusOf(path) {
    const response = await fetch(new URL(path, command.url));
    return response.status;
  }

  test('is served on the loopback address', () => {
    const { hostname } = new URL(command.url);
    expect(hostname).toBe('127.0.0.1');
  });

  test("is shown as the plugin's features", async () => {
    const page = await openDrawnMap(command.url);
    const className = await page.evaluate(async (position) => {
      const [feature] = await viewer.featuresAt(viewer.project(position));
      return feature.constructor.name;
    }, ARROW_POSITION);
    expect(className).toBe('WindFeature');
  });

  test("shows a feature's properties when it is clicked", async () => {
    const page = await openDrawnMap(command.url);
    const pixel = await page.evaluate((position) => viewer.project(position), ARROW_POSITION);
    await page.mouse.click(pixel.x, pixel.y);

    const popupText = await page.textContent('.burin-popup-content');
    expect(popupText).toMatch(/^speed: [\d.]+\nheading: \d+$/);
  });

  test('another file in the working folder is not served', async () => {
    const status = await statusOf('counties.geojson');
    expect(existsSync(join(project, 'counties.geojson'))).toBe(true);
    expect(status).toBe(404);
  });

  test.each([
    ['the root of the server', '/'],
    ['data beside the plugin', '-/plugin/wind.geojson'],
    ["a script outside the plugin's folder", '-/plugin/..%2F..%2Fmain.js'],
    ['an input that was not given', '-/input/1'],
    ['an archive that was not given', '-/mbtiles/info/a.mbtiles'],
    ['a malformed path', '%'],
  ])('%s is not served', async (_description, path) => {
    const status = await statusOf(path);
    expect(status).toBe(404);
  });
});

describe('a style', () => {
  const command = useViewCommand('demo/streets.json --allow node_modules/@mapbox/mvt-fixtures');

  test('is shown with its streets and its attribution', async () => {
    const page = await openDrawnMap(command.url);
    const names = await namesInView(page, { width: 800, height: 600 });
    const attribution = await page.textContent('.burin-attribution');
    expect(names).toContain('W Roosevelt Rd');
    expect(attribution).toBe('© OpenStreetMap contributors');
  });
});

describe.each(['a.mbtiles', 'style.json'])('MBTiles, given as %s', (input) => {
  const style = rasterStyle({ url: 'mbtiles://a.mbtiles' });
  const folder = makeFolder({ 'style.json': JSON.stringify(style) });
  writeMBTiles(join(folder, 'a.mbtiles'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const command = useViewCommand(`${input} --center 0,0 --zoom 1`, { cwd: folder });

  test('has its one tile in the south-west', async () => {
    const picture = await screenshot(await openDrawnMap(command.url), { width: 800, height: 600 });
    expect(picture.at(390, 310)).toEqual([255, 0, 0, 255]);
    expect(picture.at(390, 290)).not.toEqual([255, 0, 0, 255]);
  });
});

describe('an unzipped Shapefile on the British National Grid', () => {
  const folder = makeFolder({
    'a.shp': shp([
      [651409, 313177],
      [400000, 300000],
    ]),
    'a.dbf': dbf([['<b>one</b>'], ['two']]),
    'a.prj': BRITISH_GRID,
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  const args = 'a.shp --color-by name --palette red,blue --title <i>T';
  const command = useViewCommand(args, { cwd: folder });

  test('is shown at its longitude and latitude', async () => {
    const page = await openDrawnMap(command.url);
    const featureCount = await page.evaluate(async () => {
      const features = await viewer.featuresAt(viewer.project([1.7161, 52.658]));
      return features.length;
    });
    expect(featureCount).toBe(1);
  });

  test('has markup in its title and legend shown as text', async () => {
    const page = await openDrawnMap(command.url);
    const title = await page.textContent('.burin-title');
    const legend = await page.textContent('.burin-legend');
    expect(title).toBe('<i>T');
    expect(legend).toBe('NAME<b>one</b>two');
  });

  test("has the palette's colours in its legend", async () => {
    const page = await openDrawnMap(command.url);
    const colors = await page.$$eval('.burin-legend canvas', (swatches) => {
      return swatches.map((swatch) => {
        const middlePixel = swatch.getContext('2d').getImageData(6, 6, 1, 1);
        return [...middlePixel.data];
      });
    });
    expect(colors).toHaveLength(2);
    expect(colors[0]).toEqual([255, 0, 0, 255]);
    expect(colors[1]).toEqual([0, 0, 255, 255]);
  });
});
