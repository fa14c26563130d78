// A scene as a layer of Leaflet, MapLibre and OpenLayers, each with the real library.
import { describe, expect, test } from 'vitest';
import { mercator } from '../support/draw.js';
import { preserveDrawingBuffers } from '../support/preserve-drawing-buffers.js';
import { screenshot, useSite } from '../support/site.js';

const open = useSite();

const POSITION = [6, 3];
const SIZE = { width: 400, height: 300 };
const RED = [255, 0, 0, 255];

/** Runs in the page. A renderer of the user's own draws one red dot, with a black label. */
async function showHost({ name, position, size }) {
  const { Layer, PointFeature, Renderer, Scene, standardRenderers } = burin;
  class BeaconRenderer extends Renderer {
    render(beacon, { dot }, { surface, view, label }) {
      const pixel = view.project(beacon.position);
      surface.dot(pixel, dot);
      label(pixel, { text: 'HHH', size: 20, offset: [0, -1.5] });
    }
  }
  const renderers = standardRenderers.with(PointFeature, BeaconRenderer);
  const beacon = new PointFeature(position, {}, { id: 'beacon' });
  const options = { name: 'beacons', attribution: 'A <b>credit</b>' };
  const layer = new Layer([beacon], { dot: { color: 'red', radius: 7 } }, options);

  window.element = document.createElement('div');
  element.style.cssText = `width: ${size.width}px; height: ${size.height}px`;
  document.body.append(element);
  window.warnings = [];
  const onWarning = (message) => warnings.push(message);
  const hosts = await loadHosts();
  window.host = await hosts[name](element, new Scene([layer]), { renderers, onWarning });
  await host.layer.idle();
}

/** Runs in the page. For each frame of each movement, it gives how far off the red dot is. */
async function measureErrors(position) {
  const canvas = element.querySelector('canvas');
  const { width, height } = canvas;
  const copy = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });

  function findDot() {
    copy.clearRect(0, 0, width, height);
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    const sums = { x: 0, y: 0, weight: 0 };
    for (let pixel = 0; pixel < width * height; pixel++) {
      const weight = data[4 * pixel] * data[4 * pixel + 3];
      sums.x += weight * ((pixel % width) + 0.5);
      sums.y += weight * (Math.floor(pixel / width) + 0.5);
      sums.weight += weight;
    }

    // CSS may have moved and scaled the canvas.
    const box = canvas.getBoundingClientRect();
    const x = box.x + (box.width * sums.x) / sums.weight / width;
    const y = box.y + (box.height * sums.y) / sums.weight / height;
    return { x, y };
  }

  const errorsByMovement = [];
  host.pixelOf(position);
  for (const move of host.movements) {
    const errors = [];
    let isMoving = true;
    void move().then(() => {
      isMoving = false;
    });
    while (isMoving) {
      await frames(1);
      // All that is done for a frame has been done by the next task.
      await new Promise((resolve) => setTimeout(resolve));
      const shown = findDot();
      const expected = host.pixelOf(position);
      errors.push(Math.max(Math.abs(shown.x - expected.x), Math.abs(shown.y - expected.y)));
    }
    errorsByMovement.push(errors);
    await host.layer.idle();
  }
  return errorsByMovement;
}

async function openHost(name) {
  const page = await open('/blank', { before: preserveDrawingBuffers });
  await page.evaluate(showHost, { name, position: POSITION, size: SIZE });
  return page;
}

function pixelAtStart(position) {
  const [x, y] = mercator(position, { center: [0, 0], zoom: 3, ...SIZE });
  return { x, y };
}

describe.each(['leaflet', 'maplibre', 'openlayers'])('in %s', (name) => {
  test("a user's renderer is drawn, labelled, picked, updated and removed", async () => {
    const page = await openHost(name);
    const pixel = pixelAtStart(POSITION);
    const picture = await screenshot(page, SIZE);
    expect(picture.at(pixel.x, pixel.y)).toEqual(RED);
    const labelRow = Array.from({ length: 40 }, (_, i) =>
      picture.at(pixel.x - 20 + i, pixel.y - 35),
    );
    expect(labelRow).toContainEqual([0, 0, 0, 255]);

    const ids = await page.evaluate(async (pixel) => {
      const features = await host.layer.featuresAt(pixel);
      return features.map(({ id }) => id);
    }, pixel);
    expect(ids).toEqual(['beacon']);

    await page.evaluate(() => {
      const moved = new burin.PointFeature([-6, -3], {}, { id: 'beacon' });
      host.layer.updateLayer('beacons', { update: [moved] });
      return host.layer.idle();
    });
    const { x, y } = pixelAtStart([-6, -3]);
    expect((await screenshot(page, SIZE)).at(x, y)).toEqual(RED);

    await page.evaluate(async () => {
      host.removeLayer();
      await frames(2);
    });
    expect((await screenshot(page, SIZE)).at(x, y)).not.toEqual(RED);
  });

  test('it stays within a pixel of the map in every frame', async () => {
    const page = await openHost(name);
    const errorsByMovement = await page.evaluate(measureErrors, POSITION);
    for (const errors of errorsByMovement) {
      expect(errors.length).toBeGreaterThan(0);
      expect(errors.filter((error) => !(error <= 1))).toEqual([]);
    }
  });
});

test.each([
  ['leaflet', '.leaflet-control-attribution'],
  ['openlayers', '.ol-attribution'],
])("%s shows the scene's credits as text", async (name, selector) => {
  const page = await openHost(name);
  await expect.poll(() => page.textContent(selector)).toContain('A credit');
  expect(await page.locator(`${selector} b`).count()).toBe(0);
});

test("on MapLibre's globe, the layer is hidden with a warning", async () => {
  const page = await openHost('maplibre');
  await page.evaluate(() => host.map.setProjection({ type: 'globe' }).once('idle').then(Boolean));

  expect((await screenshot(page, SIZE)).area).toBe(0);
  expect(await page.evaluate(() => warnings)).toEqual([expect.stringContaining('globe')]);
});
