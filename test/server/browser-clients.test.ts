import { expect, test } from 'vitest';
import { percentDifferent, screenshot, useSite } from '../support/site.js';
import { useSampleService } from './sample-service.js';
import { RED } from './service-client.js';

const openPage = useSite();
const client = useSampleService();

/** Runs in the page. It shows a TileJSON's tiles at 600×400, and waits for them to load. */
async function showInLeaflet(tileJSONUrl) {
  const response = await fetch(tileJSONUrl);
  const { tiles } = await response.json();

  const element = document.createElement('div');
  element.style = 'width: 600px; height: 400px';
  document.body.append(element);

  const options = { zoomControl: false, attributionControl: false, fadeAnimation: false };
  const map = window.L.map(element, options).setView([0, 0], 5);
  const layer = window.L.tileLayer(tiles[0], { crossOrigin: true });
  await new Promise((resolve) => layer.on('load', resolve).addTo(map));
}

test('Leaflet, given the TileJSON, shows the picture of a static map', async () => {
  const page = await openPage();
  await page.addStyleTag({ path: 'node_modules/leaflet/dist/leaflet.css' });
  await page.addScriptTag({ path: 'node_modules/leaflet/dist/leaflet.js' });

  await page.evaluate(showInLeaflet, `${client.url}/styles/crowded.json`);

  const staticMap = await client.getImage('/styles/crowded/static/0,0,5/600x400.png');
  expect(percentDifferent(await screenshot(page), staticMap)).toBe(0);
});

test('the preview page shows the chosen map, even if its name looks like HTML', async () => {
  const page = await openPage(`${client.url}/`);
  await page.waitForFunction(() => window.viewer);

  await page.selectOption('select', 'a <b>');

  async function readMiddlePixel() {
    const image = await screenshot(page, { width: 800, height: 600 });
    return image.at(400, 330);
  }
  await expect.poll(readMiddlePixel, { timeout: 30_000 }).toEqual(RED);
});
