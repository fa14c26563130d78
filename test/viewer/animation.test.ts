// A renderer that reads the time is animated in the viewer, and only while that can be seen.
import { describe, expect, test } from 'vitest';
import { screenshot, useSite } from '../support/site.js';

const open = useSite();

/** The map is two tiles wide. They meet in its middle. */
const SIZE = { width: 600, height: 100 };

/**
 * Runs in the page. On a plane whose units are pixels, it shows from the bottom up a blue disc, a
 * label, a moving layer and a green dot. The moving layer is drawn by the global `drawMoving`.
 */
async function showMap({ surface, size }) {
  const { Layer, PointFeature, PointRenderer, Renderer, Scene, standardRenderers } = burin;
  class Moving extends PointFeature {}
  class MovingRenderer extends Renderer {
    render(feature, _style, frame) {
      times.push(frame.timeMs);
      drawMoving(frame, frame.view.project(feature.position));
    }
  }
  class CountingRenderer extends PointRenderer {
    render(...args) {
      window.stillCount++;
      super.render(...args);
    }
  }

  Object.assign(window, { times: [], stillCount: 0 });
  window.drawMoving ??= ({ surface }, center) => surface.dot(center, { radius: 20, color: 'red' });
  window.untilDrawn = async (count) => {
    const wanted = new Set(times).size + count;
    while (new Set(times).size < wanted) await frames(1);
  };

  const at = (x, y = 0) => [[x, y], {}, { space: 'plane' }];
  const label = { text: 'HHHH', size: 20, color: 'black' };
  const layers = [
    new Layer([new PointFeature(...at(0))], { dot: { radius: 40, color: 'blue' } }),
    new Layer([new PointFeature(...at(-200))], { label }),
    new Layer([new Moving(...at(0))], {}, { name: 'moving' }),
    new Layer([new PointFeature(...at(0))], { dot: { radius: 5, color: 'lime' } }),
  ];
  const renderers = standardRenderers
    .with(PointFeature, CountingRenderer)
    .with(Moving, MovingRenderer);
  const scene = new Scene(layers, { background: 'white', view: { center: [0, 0], zoom: 0 } });
  window.Moving = Moving;
  await show({ scene, renderers, surface }, size);
}

async function openMap(surface, { setUp, ...pageOptions } = {}) {
  const page = await open('/blank', pageOptions);
  if (setUp) await page.evaluate(setUp);
  await page.evaluate(showMap, { surface, size: SIZE });
  return page;
}

/** How often the moving layer is rendered in 10 frames, once all changes have taken effect. */
function countLaterRenders(page) {
  return page.evaluate(async () => {
    await frames(3);
    await viewer.idle();
    await frames(3);
    times.length = 0;
    await frames(10);
    return times.length;
  });
}

/** Stops the animation where it is, and waits for its last picture. */
async function freeze(page) {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(() => countLaterRenders(page), { timeout: 30_000 }).toBe(0);
}

function countBlackPixels(picture) {
  const isBlack = (_, pixel) => Math.max(...picture.data.subarray(4 * pixel, 4 * pixel + 3)) < 64;
  return picture.alphas.filter(isBlack).length;
}

describe.each(['webgl', 'canvas'])('on %s', (surface) => {
  test('only the moving layer is drawn again, in its place among the others', async () => {
    const page = await openMap(surface);

    const { stillCount, times } = await page.evaluate(async () => {
      window.stillCount = 0;
      await untilDrawn(5);
      return { stillCount: window.stillCount, times: window.times };
    });
    const picture = await screenshot(page, SIZE);

    expect(stillCount).toBe(0);
    expect(times[0]).toBe(0);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(picture.at(300, 50)).toEqual([0, 255, 0, 255]);
    expect(picture.at(312, 50)).toEqual([255, 0, 0, 255]);
    expect(picture.at(330, 50)).toEqual([0, 0, 255, 255]);
    expect(picture.at(350, 50)).toEqual([255, 255, 255, 255]);
  });

  test('all tiles show one time in every frame, while the map pans and zooms', async () => {
    /** A slow renderer draws a bar across the map, whose colour tells the time. */
    function setUp() {
      window.drawMoving = ({ surface, timeMs }, { x, y }) => {
        const endMs = performance.now() + 15;
        while (performance.now() < endMs) {
          // Keep the page busy, so that frames come between the tiles.
        }
        const bar = burin.Path.line([-3000, 3000].map((dx) => ({ x: x + dx, y: y + 30 })));
        surface.stroke(bar, { width: 30, color: `rgb(${Math.round(timeMs / 10) % 250} 0 0)` });
      };
    }
    const page = await openMap(surface, { setUp });

    const redsByFrame = await page.evaluate(async () => {
      const copy = new OffscreenCanvas(600, 100).getContext('2d', { willReadFrequently: true });
      const redsByFrame = [];
      const { requestAnimationFrame } = window;
      window.requestAnimationFrame = (callback) =>
        requestAnimationFrame((timeMs) => {
          callback(timeMs);
          copy.clearRect(0, 0, 600, 100);
          copy.drawImage(element.querySelector('canvas'), 0, 0);
          const colors = [20, 200, 400, 580].map((x) => copy.getImageData(x, 85, 1, 1).data);
          const barColors = colors.filter(([, green, blue, alpha]) => alpha && !green && !blue);
          redsByFrame.push(barColors.map(([red]) => red));
        });

      // The second pan brings back a tile that has missed some frames.
      for (const view of [{}, { center: [-200, 0] }, { center: [0, 0] }, { zoom: 0.2 }]) {
        viewer.setView(view);
        await viewer.idle();
        await untilDrawn(3);
      }
      return redsByFrame;
    });

    const tornFrames = redsByFrame.filter((reds) => new Set(reds).size > 1);
    expect(tornFrames).toEqual([]);
    expect(new Set(redsByFrame.flat()).size).toBeGreaterThan(5);
  });

  test('a moving label takes the room of another, whose renderer is not run again', async () => {
    function setUp() {
      window.labelX = 200;
      window.drawMoving = ({ label }, { x, y }) =>
        label({ x: x + labelX, y }, { text: 'HHHH', size: 20, color: 'red' });
    }
    const page = await openMap(surface, { setUp });
    async function moveLabelTo(x) {
      await page.evaluate(async (x) => {
        window.labelX = x;
        await untilDrawn(3);
      }, x);
      return countBlackPixels(await screenshot(page, SIZE));
    }

    const blackAtFirst = await moveLabelTo(200);
    await page.evaluate(() => {
      window.stillCount = 0;
    });
    const blackWhenCovered = await moveLabelTo(-180);
    const blackAfterwards = await moveLabelTo(200);

    expect(blackAtFirst).toBeGreaterThan(50);
    expect(blackWhenCovered).toBe(0);
    expect(blackAfterwards).toBe(blackAtFirst);
    expect(await page.evaluate(() => stillCount)).toBe(0);
  });
});

test('the map stays at time 0 until reduced motion is turned off', async () => {
  const page = await openMap('canvas', { reducedMotion: 'reduce' });

  expect(await page.evaluate(() => [...new Set(times)])).toEqual([0]);
  expect(await countLaterRenders(page)).toBe(0);

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.evaluate(() => untilDrawn(3));
});

test('a hidden tab rests, can still be exported, and moves again when it is shown', async () => {
  const page = await openMap('canvas');
  const setHidden = (isHidden) =>
    page.evaluate((isHidden) => {
      Object.defineProperty(document, 'hidden', { value: isHidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, isHidden);

  await setHidden(true);
  const renderCount = await countLaterRenders(page);
  const blobType = await page.evaluate(async () => {
    // A hidden tab gets no frames until it is shown again.
    const { requestAnimationFrame } = window;
    const waitingCallbacks = [];
    window.requestAnimationFrame = (callback) => -waitingCallbacks.push(callback);
    viewer.setView({ zoom: 1 });
    const blob = await viewer.toBlob();
    window.requestAnimationFrame = requestAnimationFrame;
    waitingCallbacks.forEach((callback) => requestAnimationFrame(callback));
    return blob.type;
  });

  expect(renderCount).toBe(0);
  expect(blobType).toBe('image/png');

  await setHidden(false);
  await page.evaluate(() => untilDrawn(3));
});

test('the map rests while nothing in view moves, even if something in its tiles does', async () => {
  const page = await openMap('canvas');

  await page.evaluate(() => viewer.setView({ center: [0, -250] }));
  expect(await countLaterRenders(page)).toBe(0);

  await page.evaluate(() => viewer.setView({ center: [0, 0] }));
  await page.evaluate(() => untilDrawn(3));

  await page.evaluate(() => viewer.removeLayer('moving'));
  expect(await countLaterRenders(page)).toBe(0);
});

test('a feature is picked where it is shown', async () => {
  function setUp() {
    window.drawMoving = ({ surface, timeMs }, { x, y }) =>
      surface.dot({ x: x + (timeMs === 0 ? 100 : 250), y }, { radius: 10, color: 'red' });
  }
  const page = await openMap('webgl', { setUp });
  await page.evaluate(() => untilDrawn(3));
  await freeze(page);
  const countAt = (x) =>
    page.evaluate(async (x) => (await viewer.featuresAt({ x, y: 50 })).length, x);

  const picture = await screenshot(page, SIZE);

  expect(picture.at(550, 50)).toEqual([255, 0, 0, 255]);
  expect(await countAt(550)).toBe(1);
  expect(await countAt(400)).toBe(0);
});

test('time goes on and the last data is shown when a layer changes in every frame', async () => {
  const page = await openMap('canvas');

  await page.evaluate(async () => {
    const moveTo = (x) =>
      viewer.updateLayer('moving', { features: [new Moving([x, 0], {}, { space: 'plane' })] });
    const wanted = new Set(times).size + 5;
    for (let step = 0; new Set(times).size < wanted; step++) {
      moveTo(step % 100);
      await frames(1);
    }
    moveTo(212);
    await viewer.idle();
  });
  const picture = await screenshot(page, SIZE);

  expect(picture.at(500, 50)).toEqual([255, 0, 0, 255]);
  expect(picture.at(524, 50)).toEqual([255, 0, 0, 255]);
  expect(picture.at(312, 50)).toEqual([0, 0, 255, 255]);
});
