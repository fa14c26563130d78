// A layer whose features a function loads, in the viewer.
import { expect, test } from 'vitest';
import { screenshot, useSite } from '../support/site.js';

const open = useSite();

/** At zoom 8 a block is 2.8125° wide, and this is the middle of one. */
const IN_ONE_BLOCK = { center: [1.4, 1.4], zoom: 8 };

/**
 * Shows a layer of one labelled, translucent dot at a position. The page's `requests` lists what
 * its loader was asked. While the page's `isStalled` is true, the loader gives no answer.
 */
async function showLoadedLayer(view, position = view.center) {
  const page = await open();
  await page.evaluate(
    async ({ view, position }) => {
      window.requests = [];
      async function load(request) {
        requests.push(request);
        if (window.isStalled) await new Promise(() => {});
        if (window.failure) throw new Error(window.failure);
        return [new burin.PointFeature(position)];
      }
      const dot = { color: 'rgba(0, 0, 0, 0.5)', radius: 20 };
      const label = { text: 'A stop', offset: [0, 4] };
      const layer = new burin.Layer(load, { dot, label }, { name: 'stops' });
      await show({ scene: new burin.Scene([layer], { background: 'white' }), view });
    },
    { view, position },
  );
  return page;
}

const abortedStates = (page) => page.evaluate(() => requests.map(({ signal }) => signal.aborted));

test('a feature of four requests is drawn once, and picked once', async () => {
  const page = await showLoadedLayer({ center: [0, 0], zoom: 8 });

  const picture = await screenshot(page);
  const picked = await page.evaluate(() => viewer.featuresAt({ x: 300, y: 200 }));

  expect(await abortedStates(page)).toHaveLength(4);
  expect(Math.abs(picture.at(305, 205)[0] - 128)).toBeLessThanOrEqual(1);
  expect(picked).toHaveLength(1);
});

test('tiles, labels, small moves and picking share their requests', async () => {
  const page = await showLoadedLayer(IN_ONE_BLOCK);

  await page.evaluate(async () => {
    viewer.setView({ center: [1.45, 1.4], zoom: 8.3 });
    await viewer.idle();
    await viewer.featuresAt({ x: 300, y: 200 });
  });

  const areas = await page.evaluate(() => requests.map(({ bounds }) => bounds.join()));
  expect(areas).toEqual([...new Set(areas)]);
  expect(areas.length).toBeLessThanOrEqual(4);
});

test('requests are aborted after a pan, a zoom, and the removal of the layer', async () => {
  const page = await showLoadedLayer(IN_ONE_BLOCK);

  /** Makes a change, and waits until all the requests from before it have been aborted. */
  async function expectAborts(change) {
    await page.waitForFunction(() => requests.length > 0);
    await page.evaluate(() => {
      window.earlier = requests.splice(0);
    });
    await page.evaluate(change);
    const countOpen = () =>
      page.evaluate(() => earlier.filter(({ signal }) => !signal.aborted).length);
    await expect.poll(countOpen, { timeout: 10_000 }).toBe(0);
  }

  await page.evaluate(() => {
    window.isStalled = true;
    requests.length = 0;
    viewer.setView({ center: [40, 1.4] });
  });
  await expectAborts(() => viewer.setView({ center: [80, 1.4] }));
  await expectAborts(() => viewer.setView({ zoom: 10 }));
  await expectAborts(() => viewer.removeLayer('stops'));
});

test('a failure is an error event that names the layer', async () => {
  const page = await showLoadedLayer(IN_ONE_BLOCK);

  const messages = await page.evaluate(async () => {
    const messages = [];
    viewer.on('error', ({ error }) => messages.push(error.message));
    window.failure = 'no such table';
    viewer.setView({ zoom: 3 });
    await viewer.idle();
    return messages;
  });

  expect(messages).toEqual(['layer "stops": its source failed: no such table']);
});
