import { expect, test } from 'vitest';
import { createPMTiles, rasterStyle, RED_TILE } from '../maplibre/fixtures.js';
import { dbf, flatgeobuf, kml, shp, zip } from '../support/data-files.js';
import { screenshot, useSite } from '../support/site.js';
import { namesInView, viewAtRest } from './viewer-state.js';

const open = useSite({ servesDemo: true });

const SIDEBAR_WIDTH_PX = 280;
const LONG_TIMEOUT_MS = 180_000;
const UNTIL_DRAWN = { timeout: 20_000 };

async function openDemo(pageOptions) {
  const page = await open('/', pageOptions);
  await page.waitForFunction(() => window.viewer?.scene.layers.length > 0);
  return page;
}

/** `files` maps each file's name to its content. */
function chooseFiles(page, files) {
  const uploads = Object.entries(files).map(([name, content]) => {
    return { name, mimeType: '', buffer: Buffer.from(content) };
  });
  return page.setInputFiles('#drop input', uploads);
}

test('each of its maps is drawn without an error', { timeout: LONG_TIMEOUT_MS }, async () => {
  const page = await openDemo();
  // The page opens with the first map, so that one comes last.
  const buttons = (await page.locator('nav button').all()).toReversed();
  expect(buttons.length).toBeGreaterThan(0);

  for (const button of buttons) {
    const codeBefore = await page.textContent('#code code');
    await button.click();
    await expect.poll(() => page.textContent('#code code'), UNTIL_DRAWN).not.toBe(codeBefore);
    await page.evaluate(() => viewer.idle());
    // The status line shows any error or warning.
    expect(await page.textContent('#status')).toBe('');
  }
});

test('its first map has streets however far it is zoomed out', async () => {
  const page = await openDemo({ reducedMotion: 'reduce' });
  for (let i = 0; i < 3; i++) {
    await page.getByRole('button', { name: 'Zoom out' }).click({ force: true });
  }
  expect((await viewAtRest(page)).zoom).toBe(13);
  expect(await namesInView(page, { width: 500, height: 400 })).toContain('East Garfield Park');
});

test('its buses move', async () => {
  const page = await openDemo();
  await page.getByRole('button', { name: 'Live fleet' }).click();
  const findBus = () =>
    page.evaluate(async () => {
      const layers = viewer.scene.layers.slice(-1);
      const box = { left: 0, top: 0, right: 500, bottom: 400 };
      const [bus] = await viewer.featuresAt(box, { layers });
      return bus?.position;
    });

  await expect.poll(findBus, UNTIL_DRAWN).toBeDefined();
  const position = await findBus();
  await expect.poll(findBus, UNTIL_DRAWN).not.toEqual(position);
});

test('a map can be shown on a globe', async () => {
  const page = await openDemo();
  await page.getByRole('button', { name: 'Flights' }).click();
  await page.selectOption('#projection select', 'orthographic');

  const isCornerOffMap = () => page.evaluate(() => isNaN(viewer.unproject({ x: 1, y: 1 })[0]));
  await expect.poll(isCornerOffMap, UNTIL_DRAWN).toBe(true);
});

const ARCHIVE = createPMTiles(RED_TILE);
const STYLE = JSON.stringify(rasterStyle({ url: 'pmtiles://tiles/a.pmtiles' }));

test.each([
  ['a PMTiles archive', { 'a.pmtiles': ARCHIVE }],
  ['a style with its archive', { 'a.pmtiles': ARCHIVE, 'style.json': STYLE }],
])('it shows %s', async (_description, files) => {
  const page = await openDemo();
  await chooseFiles(page, files);

  const colorInMiddle = async () => (await screenshot(page)).at(540, 300);
  await expect.poll(colorInMiddle, UNTIL_DRAWN).toEqual([255, 0, 0, 255]);
});

test('it gives the name and area of the county under the pointer', async () => {
  const page = await openDemo();
  await page.getByRole('button', { name: 'Counties' }).click();
  await page.waitForFunction(() => viewer.scene.layers.length === 4 && viewer.getView().zoom < 6);
  await page.evaluate(() => viewer.idle());

  const pixel = await page.evaluate(() => viewer.project([-116, 35]));
  await page.mouse.move(SIDEBAR_WIDTH_PX + pixel.x, pixel.y);

  const readStatus = () => page.textContent('#status');
  await expect.poll(readStatus).toMatch(/^San Bernardino: 5[12],\d{3} km²$/);
});

test('it moves to a GeoJSON file that the user chooses', async () => {
  const page = await openDemo();
  await chooseFiles(page, { 'a.json': '{"type":"Point","coordinates":[5,52]}' });

  const readCenter = () => page.evaluate(() => viewer.getView().center.map(Math.round));
  await expect.poll(readCenter, UNTIL_DRAWN).toEqual([5, 52]);
});

// Each format holds one point, named "Here", at 15° east on the equator.
const PLACEMARK =
  '<Placemark><name>Here</name><Point><coordinates>15,0</coordinates></Point></Placemark>';
const FEATURE = { properties: { name: 'Here' }, geometry: { type: 'Point', coordinates: [15, 0] } };

test.each([
  ['KMZ', { 'a.kmz': zip({ 'doc.kml': kml(PLACEMARK) }) }],
  ['CSV', { 'a.csv': 'name,wkt\nHere,SRID=32633;POINT(500000 0)' }],
  ['FlatGeobuf', { 'a.fgb': flatgeobuf([FEATURE]) }],
  ['Shapefile', { 'a.dbf': dbf([['Here']]), 'a.shp': shp([[15, 0]]) }],
])('it shows %s data, coloured by a property', async (_format, files) => {
  const page = await openDemo();
  await chooseFiles(page, files);
  await page.selectOption('#color-by select', { index: 1 });

  const readLegend = () => page.textContent('.burin-legend');
  await expect.poll(readLegend, UNTIL_DRAWN).toMatch(/^nameHere$/i);

  const [longitude, latitude] = await page.evaluate(() => viewer.getView().center);
  expect(longitude).toBeCloseTo(15);
  expect(latitude).toBeCloseTo(0);
});
