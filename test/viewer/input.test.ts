import { describe, expect, test } from 'vitest';
import { useSite } from '../support/site.js';
import { openPlaneMap } from './plane-map.js';
import { near, viewAtRest } from './viewer-state.js';

const open = useSite();

function positionAt(page, pixel) {
  return page.evaluate((pixel) => viewer.unproject(pixel), pixel);
}

describe('dragging', () => {
  /** Drags 90 pixels to the left and lets go. Each event has a set time, however slow the page. */
  async function flickLeft(page) {
    const events = [
      { type: 'mousePressed', x: 400, buttons: 1 },
      { type: 'mouseMoved', x: 370, buttons: 1 },
      { type: 'mouseMoved', x: 340, buttons: 1 },
      { type: 'mouseMoved', x: 310, buttons: 1 },
      { type: 'mouseReleased', x: 310, buttons: 0 },
    ];
    const devTools = await page.context().newCDPSession(page);
    const startSeconds = Date.now() / 1000;
    for (const [index, event] of events.entries()) {
      const timestamp = startSeconds + 0.02 * index;
      await devTools.send('Input.dispatchMouseEvent', {
        ...event,
        y: 200,
        button: 'left',
        timestamp,
      });
    }
  }

  test('a drag moves the map with the pointer', async () => {
    const page = await openPlaneMap(open);
    await page.mouse.move(300, 200);
    await page.mouse.down();
    await page.mouse.move(200, 250, { steps: 5 });
    // Without a pause, it would be a flick.
    await page.waitForTimeout(200);
    await page.mouse.up();

    const { center } = await viewAtRest(page);
    expect(center).toEqual(near([100, 50]));
  });

  test('after a flick, the map glides on', async () => {
    const page = await openPlaneMap(open);
    await flickLeft(page);

    const { center } = await viewAtRest(page);
    const glidePx = center[0] - 90;
    expect(glidePx).toBeGreaterThan(50);
  });
});

describe('zooming with the mouse', () => {
  const CURSOR = { x: 450, y: 100 };

  test.each([
    ['a notch of the wheel', 0.5, (mouse) => mouse.wheel(0, -100)],
    ['a small scroll on a trackpad', -0.05, (mouse) => mouse.wheel(0, 10)],
    ['a double click', 1, (mouse) => mouse.dblclick(CURSOR.x, CURSOR.y)],
  ])('%s zooms by %d about the cursor', async (_gesture, zoomChange, perform) => {
    const page = await openPlaneMap(open);
    await page.mouse.move(CURSOR.x, CURSOR.y);
    await perform(page.mouse);
    await page.evaluate(() => frames(3));

    const { zoom } = await viewAtRest(page);
    const underCursor = await positionAt(page, CURSOR);
    expect(zoom).toBeCloseTo(zoomChange);
    expect(underCursor).toEqual(near([150, 100]));
  });
});

describe('touch', () => {
  const MIDDLE = { x: 400, y: 200 };

  function fingersAroundMiddle(radiusPx, degrees) {
    const radians = (degrees * Math.PI) / 180;
    const dx = radiusPx * Math.cos(radians);
    const dy = radiusPx * Math.sin(radians);
    return [
      { id: 0, x: MIDDLE.x - dx, y: MIDDLE.y - dy },
      { id: 1, x: MIDDLE.x + dx, y: MIDDLE.y + dy },
    ];
  }

  /** Spreads two fingers twice as far apart, while turning them by 90 degrees. */
  async function spreadAndTurn(page) {
    const devTools = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) =>
      devTools.send('Input.dispatchTouchEvent', { type, touchPoints });

    await touch('touchStart', fingersAroundMiddle(50, 0));
    for (let step = 1; step <= 5; step++) {
      await touch('touchMove', fingersAroundMiddle(50 + 10 * step, 18 * step));
    }
    await touch('touchEnd', []);
  }

  test('two fingers zoom and turn the map about their middle', async () => {
    const page = await openPlaneMap(open, { pageOptions: { hasTouch: true } });
    await spreadAndTurn(page);

    const { zoom, bearing } = await viewAtRest(page);
    const betweenFingers = await positionAt(page, MIDDLE);
    expect(zoom).toBeCloseTo(1);
    // The first ten degrees of a turn are not counted.
    expect(bearing).toBeCloseTo(-80);
    expect(betweenFingers).toEqual(near([100, 0]));
  });
});

describe('the keyboard', () => {
  test('Tab gives the map a visible focus', async () => {
    const page = await openPlaneMap(open);
    await page.keyboard.press('Tab');

    const focusedClass = await page.evaluate(() => document.activeElement.className);
    const outline = await page.evaluate(
      () => getComputedStyle(document.activeElement).outlineStyle,
    );
    expect(focusedClass).toBe('burin-map');
    expect(outline).toBe('auto');
  });

  test('arrows pan, plus zooms, and Shift with an arrow turns', async () => {
    const page = await openPlaneMap(open);
    await page.keyboard.press('Tab');
    for (const key of ['ArrowRight', 'ArrowUp', '+', 'Shift+ArrowRight']) {
      await page.keyboard.press(key);
      await viewAtRest(page);
    }

    const view = await viewAtRest(page);
    expect(view).toEqual({ center: near([100, 100]), zoom: 1, bearing: 15 });
  });
});

describe('pointing at features', () => {
  const OVER_ALL_THREE = { features: ['point', 'line', 'square'], position: [50, 0] };

  /** Runs in the page. Features are named by identity, so that a copy of one has no name. */
  function recordPointerEvents() {
    const names = new Map([
      [square, 'square'],
      [line, 'line'],
      [point, 'point'],
    ]);
    window.recorded = [];
    for (const type of ['click', 'hover']) {
      viewer.on(type, (event) => {
        const features = event.features.map((feature) => names.get(feature));
        recorded.push({ type, features, position: event.position });
      });
    }
  }

  test("a click gives the layer's own features under it, topmost first", async () => {
    const page = await openPlaneMap(open);
    await page.evaluate(recordPointerEvents);
    await page.mouse.click(350, 200);

    const events = await page.evaluate(() => recorded);
    expect(events).toEqual([
      { type: 'hover', ...OVER_ALL_THREE },
      { type: 'click', ...OVER_ALL_THREE },
    ]);
  });

  test('hover fires once when the pointer leaves the features', async () => {
    const page = await openPlaneMap(open);
    await page.evaluate(recordPointerEvents);
    await page.mouse.move(350, 200);
    await page.mouse.move(550, 50);
    await page.mouse.move(560, 50);

    const events = await page.evaluate(() => recorded);
    expect(events).toEqual([
      { type: 'hover', ...OVER_ALL_THREE },
      { type: 'hover', features: [], position: [250, 150] },
    ]);
  });
});
