import { describe, expect, test } from 'vitest';
import { percentDifferent, screenshot, useSite } from '../support/site.js';

const open = useSite();

/** Opens a map with no layers. The messages of its error events go to the global `errors`. */
async function openEmptyMap(size) {
  const page = await open();
  await page.evaluate(async (size) => {
    await show({ view: { center: [0, 0], zoom: 0 } }, size);
    window.errors = [];
    viewer.on('error', ({ error }) => errors.push(error.message));
  }, size);
  return page;
}

describe('a lost WebGL context', () => {
  test.each([
    ['is restored', true],
    ['never comes back', false],
  ])('the map is drawn again when the context %s', async (_outcome, isRestored) => {
    const page = await open();
    await page.evaluate(() => show({ scene: scenes.SCENES.lines }));
    const pictureBefore = await screenshot(page);

    await page.evaluate(async (isRestored) => {
      const context = document.querySelector('canvas').getContext('webgl2');
      const extension = context.getExtension('WEBGL_lose_context');
      extension.loseContext();
      await frames(3);
      if (isRestored) extension.restoreContext();
      await viewer.idle();
    }, isRestored);

    const pictureAfter = await screenshot(page);
    expect(percentDifferent(pictureAfter, pictureBefore)).toBe(0);
  });
});

describe('a layer whose style throws', () => {
  /** Runs in the page. The second layer is an opaque image of 360×240, which has to be fetched. */
  async function addBadLayerAndImage() {
    const { Layer, MarkerFeature, PointFeature } = burin;
    function throwingStyle() {
      throw new Error('oops');
    }
    const marker = new MarkerFeature([0, 0], {}, { image: '/snapshots/lines-screen.png' });
    viewer.addLayer(new Layer([new PointFeature([0, 0])], throwingStyle, { name: 'bad' }));
    viewer.addLayer(new Layer([marker]));
    await viewer.idle();
  }

  test('gives one error event, which names the layer', async () => {
    const page = await openEmptyMap();
    await page.evaluate(addBadLayerAndImage);

    const messages = await page.evaluate(() => errors);
    expect(messages).toEqual(['layer "bad": cannot draw a PointFeature: oops']);
  });

  test("does not stop the viewer from waiting for another layer's image", async () => {
    const page = await openEmptyMap();
    await page.evaluate(addBadLayerAndImage);

    const picture = await screenshot(page);
    expect(picture.area).toBe(360 * 240);
  });
});

describe('a tile that fails to load', () => {
  function answerTileRequest(route) {
    const isTopLeftTile = route.request().url().includes('/1/0/0');
    if (isTopLeftTile) return route.fulfill({ status: 500 });
    return route.fulfill({ path: 'snapshots/lines-screen.png' });
  }

  /** Each of four tiles covers a quarter of this map. */
  async function openMapWithBadTile() {
    const page = await openEmptyMap({ width: 200, height: 200 });
    await page.route('**/tiles/**/*.png', answerTileRequest);
    await page.evaluate(async () => {
      const scene = await burin.loadStyle('tiles/{z}/{x}/{y}.png', { retries: 0 });
      viewer.setScene(scene);
      await viewer.idle();
    });
    return page;
  }

  test('gives one error event, which names the tile', async () => {
    const page = await openMapWithBadTile();
    const messages = await page.evaluate(() => errors);
    expect(messages).toHaveLength(1);
    expect(messages[0]).toContain('tiles/1/0/0.png: the server answered 500');
  });

  test('leaves the other three tiles drawn', async () => {
    const page = await openMapWithBadTile();
    const picture = await screenshot(page);
    expect(picture.area).toBe(3 * 100 * 100);
  });
});

test('a view in which the basemap has no tile gives a warning before the map is idle', async () => {
  const page = await openEmptyMap();
  const warnings = await page.evaluate(async () => {
    const messages = [];
    viewer.on('warning', ({ message }) => messages.push(message));
    const sources = { tiles: { type: 'raster', tiles: ['/{z}.png'], minzoom: 5 } };
    const layers = [{ id: 'tiles', type: 'raster', source: 'tiles' }];
    viewer.setScene(await burin.loadStyle({ version: 8, sources, layers }));
    await viewer.idle();
    return messages;
  });
  expect(warnings).toEqual([expect.stringMatching(/below its minzoom of 5/)]);
});
