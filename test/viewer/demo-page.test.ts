import { expect, test } from 'vitest';
import { dbf, flatgeobuf, kml, shp, zip } from '../support/data-files.js';
import { useSite } from '../support/site.js';

const open = useSite();

const SIDEBAR_WIDTH_PX = 280;
const LONG_TIMEOUT_MS = 180_000;

async function openDemo() {
  const page = await open('/');
  await page.waitForFunction(() => window.viewer);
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
  const buttons = await page.locator('nav button').all();
  expect(buttons.length).toBeGreaterThan(0);

  // An error or a warning in the page fails the test.
  for (const button of buttons) {
    await button.click();
    await page.evaluate(() => viewer.idle());
  }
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
  await expect.poll(readCenter, { timeout: 20_000 }).toEqual([5, 52]);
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
  await expect.poll(readLegend, { timeout: 20_000 }).toMatch(/^nameHere$/i);

  const [longitude, latitude] = await page.evaluate(() => viewer.getView().center);
  expect(longitude).toBeCloseTo(15);
  expect(latitude).toBeCloseTo(0);
});
