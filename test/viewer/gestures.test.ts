import { expect, test } from 'vitest';
import { useSite } from '../support/site.js';

const open = useSite();

/** A 600×400 map of a plane, on which a unit is a pixel and (0, 0) is in the middle. */
async function openMap(pageOptions, viewerOptions) {
  const page = await open('/blank', pageOptions);
  await page.evaluate((options) => {
    const { Layer, LineFeature, PointFeature, PolygonFeature, Scene } = burin;
    const PLANE = { space: 'plane' };
    window.made = [
      new PolygonFeature(
        [
          [
            [-100, -100],
            [100, -100],
            [100, 100],
            [-100, 100],
          ],
        ],
        {},
        PLANE,
      ),
      new LineFeature(
        [
          [-200, 0],
          [200, 0],
        ],
        {},
        PLANE,
      ),
      new PointFeature([50, 0], {}, PLANE),
    ];
    return show({
      scene: new Scene([
        new Layer(made, undefined, {
          attribution:
            '<a href="https://example.org/">&copy; Us</a> <a href="javascript:x()">and</a><img src=x> them',
        }),
      ]),
      view: { center: [0, 0], zoom: 0 },
      ...options,
    });
  }, viewerOptions);
  const rest = () => page.evaluate(async () => (await viewer.idle(), viewer.getView()));
  const placeAt = (x, y) => page.evaluate((pixel) => viewer.unproject(pixel), { x, y });
  return { page, rest, placeAt };
}
const near = (values) => values.map((value) => expect.closeTo(value, 3));

test('a drag moves the map with the pointer, and a flick carries on', async () => {
  const { page, rest } = await openMap();
  await page.mouse.move(300, 200);
  await page.mouse.down();
  await page.mouse.move(200, 250, { steps: 5 });
  await page.waitForTimeout(200);
  await page.mouse.up();
  expect((await rest()).center).toEqual(near([100, 50]));

  const session = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  const events = ['mousePressed', 'mouseMoved', 'mouseMoved', 'mouseMoved', 'mouseReleased'];
  for (const [i, type] of events.entries())
    await session.send('Input.dispatchMouseEvent', {
      type,
      x: 400 - 30 * Math.min(i, 3),
      y: 200,
      button: 'left',
      buttons: i < 4 ? 1 : 0,
      timestamp: start + 0.02 * i,
    });
  expect((await rest()).center[0]).toBeGreaterThan(100 + 90 + 50);
});

test('the wheel, a trackpad and a double click zoom about the cursor', async () => {
  const { page, rest, placeAt } = await openMap();
  await page.mouse.move(450, 100);
  for (const [act, zoom] of [
    [() => page.mouse.wheel(0, -100), 0.5],
    [() => page.mouse.wheel(0, 10), 0.45],
    [() => page.mouse.dblclick(450, 100), 1.45],
  ]) {
    await act();
    await page.evaluate(() => frames(3));
    expect((await rest()).zoom).toBeCloseTo(zoom);
    expect(await placeAt(450, 100)).toEqual(near([150, 100]));
  }
});

test('two fingers zoom and turn the map about their middle', async () => {
  const { page, rest, placeAt } = await openMap({ hasTouch: true });
  const session = await page.context().newCDPSession(page);
  const touch = (type, spread, degrees) => {
    const [x, y] = [
      spread * Math.cos((degrees * Math.PI) / 180),
      spread * Math.sin((degrees * Math.PI) / 180),
    ];
    return session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: spread
        ? [
            { id: 0, x: 400 - x, y: 200 - y },
            { id: 1, x: 400 + x, y: 200 + y },
          ]
        : [],
    });
  };
  await touch('touchStart', 50, 0);
  for (let step = 1; step <= 5; step++) await touch('touchMove', 50 + 10 * step, 18 * step);
  await touch('touchEnd');
  // The first ten degrees of a turn are not counted.
  expect(await rest()).toMatchObject({ zoom: expect.closeTo(1), bearing: expect.closeTo(-80) });
  expect(await placeAt(400, 200)).toEqual(near([100, 0]));
});

test('the keyboard pans, zooms and turns, with a visible focus', async () => {
  const { page, rest } = await openMap();
  await page.keyboard.press('Tab');
  expect(
    await page.evaluate(() => [
      document.activeElement.className,
      getComputedStyle(document.activeElement).outlineStyle,
    ]),
  ).toEqual(['burin-map', 'auto']);
  for (const key of ['ArrowRight', 'ArrowUp', '+', 'Shift+ArrowRight'])
    await page.keyboard.press(key).then(rest);
  expect(await rest()).toEqual({ center: near([100, 100]), zoom: 1, bearing: 15 });
});

test('a click gives the very features under it, topmost first, and hover tells of leaving', async () => {
  const { page } = await openMap();
  await page.evaluate(() => {
    window.log = [];
    for (const name of ['click', 'hover'])
      viewer.on(name, ({ features, position }) =>
        log.push([name, features.map((feature) => made.indexOf(feature)), position]),
      );
  });
  await page.mouse.click(350, 200);
  await page.mouse.move(550, 50);
  await page.mouse.move(560, 50);
  expect(await page.evaluate(() => log)).toEqual([
    ['hover', [2, 1, 0], [50, 0]],
    ['click', [2, 1, 0], [50, 0]],
    ['hover', [], [250, 150]],
  ]);
});

test('a flight passes through other views, unless reduced motion is preferred', async () => {
  for (const [reducedMotion, isAnimated] of [
    ['no-preference', true],
    ['reduce', false],
  ]) {
    const { page, rest } = await openMap({ reducedMotion });
    const zooms = await page.evaluate(async () => {
      const zooms = [];
      viewer.on('move', ({ zoom }) => zooms.push(zoom));
      await viewer.flyTo({ center: [5000, 0] }, { durationMs: 1000 });
      return zooms;
    });
    expect(Math.min(0, ...zooms) < -1).toBe(isAnimated);
    expect(await rest()).toEqual({ center: [5000, 0], zoom: 0, bearing: 0 });
  }
});

test('the buttons zoom, the scale bar follows, and attribution and popups stay text', async () => {
  const { page, rest } = await openMap({}, { controls: undefined });
  await page.getByRole('button', { name: 'Zoom in' }).click();
  expect((await rest()).zoom).toBe(1);
  expect([
    await page.textContent('.burin-scale'),
    (await page.locator('.burin-scale').boundingBox()).width,
  ]).toEqual(['50', 100]);
  expect(await page.innerHTML('.burin-attribution')).toMatch(
    /^<a [^>]*href="https:\/\/example.org\/"[^>]*>© Us<\/a> and them$/,
  );

  await page.evaluate(() => void viewer.openPopup([50, 0], '<b>bold</b>'));
  expect(await page.textContent('.burin-popup-content')).toBe('<b>bold</b>');
  const { x, width } = await page.locator('.burin-popup').boundingBox();
  expect(x + width / 2).toBeCloseTo(400, -0.5);
  await page.getByRole('button', { name: 'Close' }).click();
  expect(await page.locator('.burin-popup').count()).toBe(0);
});

test('the view is read from the URL and written to it', async () => {
  const page = await open('/blank#5/48.5/2.25');
  expect(await page.evaluate(async () => (await show({ hash: true })).getView())).toEqual({
    center: near([2.25, 48.5]),
    zoom: 5,
    bearing: 0,
  });
  await page.evaluate(() => (viewer.setView({ center: [190, -10], bearing: 30 }), viewer.idle()));
  expect(new URL(page.url()).hash).toBe('#5/-10/-170/30');
});

test('it follows its element, and fits bounds once it is shown', async () => {
  const page = await open();
  const pixels = await page.evaluate(async () => {
    await show({ view: { bounds: [170, -1, -170, 1] } }, { width: 0, height: 0 });
    Object.assign(element.style, { width: '300px', height: '200px' });
    await frames(3);
    const fitted = viewer.project([-170, 0]);
    viewer.fitBounds([0, -1, 10, 1], { padding: 50 });
    return [fitted.x, fitted.y, viewer.project([10, 0]).x, document.querySelector('canvas').width];
  });
  expect(pixels).toEqual(near([300, 100, 250, 300]));
});
