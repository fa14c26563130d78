// The options, events and controls that a viewer has on request.
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { measurable } from '../support/draw.js';
import { screenshot, useSite } from '../support/site.js';
import { openPlaneMap } from './plane-map.js';
import { near, viewAtRest } from './viewer-state.js';

const open = useSite();

async function drag(page, [fromX, fromY], [toX, toY]) {
  await page.mouse.move(fromX, fromY);
  await page.mouse.down();
  await page.mouse.move(toX, toY, { steps: 4 });
  // After a pause, the map does not glide on.
  await page.waitForTimeout(200);
  await page.mouse.up();
}

describe('maxBounds', () => {
  const maxBounds = [-600, -600, 600, 600];

  test('stops a pan at its edge', async () => {
    const page = await openPlaneMap(open, { maxBounds });
    await drag(page, [550, 200], [50, 200]);
    expect((await viewAtRest(page)).center).toEqual(near([300, 0]));
  });

  test('stops a zoom out where the map is as wide as the bounds', async () => {
    const page = await openPlaneMap(open, { maxBounds });
    await page.evaluate(() => viewer.setView({ zoom: -5 }));
    expect((await viewAtRest(page)).zoom).toBeCloseTo(-1);
  });
});

test('the range of zooms can be changed', async () => {
  const page = await openPlaneMap(open);
  await page.evaluate(() => viewer.setZoomRange({ minZoom: 2 }));
  expect((await viewAtRest(page)).zoom).toBe(2);

  await page.evaluate(() => {
    viewer.setZoomRange({});
    viewer.setView({ zoom: -3 });
  });
  expect((await viewAtRest(page)).zoom).toBe(-3);
});

test('a box is fitted inside the padding of each side', async () => {
  const page = await openPlaneMap(open);
  const corners = await page.evaluate(() => {
    viewer.fitBounds([0, 0, 100, 100], { padding: { left: 250, right: 50, top: 20, bottom: 80 } });
    return [viewer.project([0, 100]), viewer.project([100, 0])].flatMap(({ x, y }) => [x, y]);
  });
  expect(corners).toEqual(near([250, 20, 550, 320]));
});

test('a cluster tells its members, and the zoom at which it opens', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const { PointFeature, thematicMap } = burin;
    const points = [-1, 1].map((lon) => new PointFeature([lon, 0], { lon }));
    await show({
      scene: thematicMap(points, { cluster: true }),
      view: { center: [0, 0], zoom: 0 },
    });
    const [feature] = await viewer.featuresAt({ x: 300, y: 200 });
    const cluster = await viewer.clusterOf(feature);

    async function countAt(zoom) {
      viewer.setView({ zoom });
      await viewer.idle();
      return (await viewer.featuresAt({ left: 0, top: 0, right: 600, bottom: 400 })).length;
    }
    return {
      hasAllMembers: points.every((point) => cluster.members.includes(point)),
      counts: [await countAt(cluster.expansionZoom - 1), await countAt(cluster.expansionZoom)],
    };
  });
  expect(result).toEqual({ hasAllMembers: true, counts: [1, 2] });
});

describe('gestures', () => {
  async function openLongPage(gestures) {
    const page = await openPlaneMap(open, { gestures });
    await page.evaluate(() => {
      document.body.style.height = '3000px';
    });
    await page.mouse.move(300, 200);
    return page;
  }

  test.each(['cooperative', 'none'])('with %s, the wheel scrolls the page', async (gestures) => {
    const page = await openLongPage(gestures);
    await page.mouse.wheel(0, 100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
    expect((await viewAtRest(page)).zoom).toBe(0);
  });

  test('with cooperative, Ctrl and the wheel zoom the map', async () => {
    const page = await openLongPage('cooperative');
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -100);
    await expect.poll(async () => (await viewAtRest(page)).zoom).toBeCloseTo(0.5);
  });

  test('with none, a drag does not move the map', async () => {
    const page = await openLongPage('none');
    await drag(page, [300, 200], [100, 100]);
    expect((await viewAtRest(page)).center).toEqual(near([0, 0]));
  });
});

test.each([
  ['dblclick', { clickCount: 2 }],
  ['contextmenu', { button: 'right' }],
])('%s tells the position and the features', async (name, clickOptions) => {
  const page = await openPlaneMap(open);
  await page.evaluate((name) => {
    viewer.on(name, ({ position, features }) => {
      window.heard = { position, isPoint: features[0] === point };
    });
  }, name);
  await page.mouse.click(350, 200, clickOptions);

  const heard = () => page.evaluate(() => window.heard);
  await expect.poll(heard).toEqual({ position: near([50, 0]), isPoint: true });
});

describe('controls', () => {
  test('the compass turns north up', async () => {
    const view = { center: [0, 0], zoom: 0, bearing: 40 };
    const page = await openPlaneMap(open, { controls: ['compass'], view });
    await page.getByRole('button', { name: 'Turn north up' }).click();
    expect((await viewAtRest(page)).bearing).toBeCloseTo(0);
  });

  test('the map can fill the screen', async () => {
    const page = await openPlaneMap(open, { controls: ['fullscreen'] });
    await page.getByRole('button', { name: 'Full screen' }).click();
    const canvasWidth = () => page.evaluate(() => element.querySelector('canvas').width);
    await expect.poll(canvasWidth).toBe(800);
  });

  test("the map goes to the user's location, and marks it", async () => {
    const geolocation = { longitude: 5, latitude: 52 };
    const pageOptions = { geolocation, permissions: ['geolocation'], reducedMotion: 'reduce' };
    const page = await open('/blank', pageOptions);
    await page.evaluate(() => show({ controls: ['locate'] }));
    await page.getByRole('button', { name: 'Show my location' }).click();

    await page.getByTitle('Your location').waitFor();
    expect((await viewAtRest(page)).center).toEqual(near([5, 52]));
  });
});

test('a globe turns when it is dragged, and stays in the middle', async () => {
  const page = await open();
  await page.evaluate(async () => {
    const scene = new burin.Scene([burin.globe({ fill: { color: 'blue' } })]);
    await show({ scene, view: { projection: 'orthographic', center: [0, 0], zoom: 0 } });
  });
  const before = await screenshot(page);
  await drag(page, [300, 200], [260, 200]);

  const { center } = await viewAtRest(page);
  expect(center[0]).toBeGreaterThan(20);
  expect(center[1]).toBeCloseTo(0);
  const after = await screenshot(page);
  expect(after.alphas.findIndex(Boolean)).toBe(before.alphas.findIndex(Boolean));
});

test('an unknown option, control or event gives a warning with advice', async () => {
  const page = await open();
  const messages = await page.evaluate(async () => {
    const options = { scrollZoom: false, maxzoom: 9, controls: ['compas'] };
    const viewer = await burin.MapViewer.create(document.body, options);
    const messages = [];
    viewer.on('warning', ({ message }) => messages.push(message));
    await viewer.idle();
    viewer.on('load', () => {});
    viewer.on('moveEnd', () => {});
    return messages;
  });

  expect(messages).toEqual([
    expect.stringMatching(/no option "scrollZoom"; use "gestures"/),
    expect.stringMatching(/no option "maxzoom"; the nearest is "maxZoom"/),
    expect.stringMatching(/no control "compas"; the nearest is "compass"/),
    expect.stringMatching(/no event "load"; .* idle\(\)/),
    expect.stringMatching(/no event "moveEnd"; the nearest is "moveend"/),
  ]);
});

// Each is where the map's pixel (350, 150) shows in the page.
test.each([
  ['transform: scale(0.5, 1.2); transform-origin: 0 0', [175, 180]],
  ['transform: rotate(90deg)', [350, 250]],
  ['zoom: 0.8', [280, 120]],
])('a click has the right position in a container with "%s"', async (css, [x, y]) => {
  const page = await openPlaneMap(open);
  await page.evaluate(async (css) => {
    element.style.cssText += css;
    await viewer.idle();
    viewer.on('click', ({ position }) => {
      window.clicked = position.map(Math.round);
    });
  }, css);
  await page.mouse.click(x, y);
  await expect.poll(() => page.evaluate(() => window.clicked)).toEqual([50, 50]);
});

test('twenty viewers on a page are all drawn, and none loses its context', async () => {
  const page = await open();
  const lossCount = await page.evaluate(async () => {
    const losses = [];
    document.addEventListener('webglcontextlost', (event) => losses.push(event), { capture: true });
    const scene = new burin.Scene([], { background: 'blue' });
    const size = { width: 600, height: 20 };
    await Promise.all(Array.from({ length: 20 }, () => show({ scene }, size)));
    return losses.length;
  });
  expect(lossCount).toBe(0);
  expect((await screenshot(page)).area).toBe(600 * 400);
});

test('toBlob draws the title and the legend only on request', async () => {
  const page = await open();
  await page.evaluate(() => {
    const swatch = { feature: new burin.PointFeature([0, 0]), style: { dot: { color: 'lime' } } };
    const legend = { entries: [{ label: 'Park', swatches: [swatch] }] };
    const layer = new burin.Layer([], undefined, { legend });
    return show({ scene: new burin.Scene([layer], { title: 'Parks' }) });
  });
  async function pictureWith(options) {
    const bytes = await page.evaluate(async (options) => {
      const blob = await viewer.toBlob(options);
      return [...new Uint8Array(await blob.arrayBuffer())];
    }, options);
    return measurable(PNG.sync.read(Buffer.from(bytes)));
  }
  const hasLime = ({ data }) => Buffer.from(data).includes(Buffer.from([0, 255, 0, 255]));

  expect((await pictureWith({})).area).toBe(0);
  const withTitle = await pictureWith({ title: true });
  expect(withTitle.area).toBeGreaterThan(100);
  expect(hasLime(withTitle)).toBe(false);
  expect(hasLime(await pictureWith({ legend: true }))).toBe(true);
});
