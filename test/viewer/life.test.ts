import { expect, test } from 'vitest';
import { percentDifferent, screenshot, useSite } from '../support/site.js';

const open = useSite();

/** Counts animation frames, and the WebGL objects that are alive. */
function spy() {
  const counts = (window.counts = { frames: 0, objects: new Set() });
  const { requestAnimationFrame } = window;
  window.requestAnimationFrame = (callback) => (counts.frames++, requestAnimationFrame(callback));
  for (const [verb, change] of [
    ['create', 'add'],
    ['delete', 'delete'],
  ]) {
    for (const kind of ['Buffer', 'Texture', 'VertexArray', 'Framebuffer']) {
      const original = WebGL2RenderingContext.prototype[verb + kind];
      WebGL2RenderingContext.prototype[verb + kind] = function (...args) {
        const made = original.apply(this, args);
        counts.objects[change](made ?? args[0]);
        return made;
      };
    }
  }
}

test('no frame is asked for while it is idle', async () => {
  const page = await open('/blank', { before: spy });
  await page.evaluate(() => show({ scene: scenes.SCENES.arcs }));
  await page.waitForTimeout(300);
  const before = await page.evaluate(() => counts.frames);
  await page.waitForTimeout(400);
  expect(await page.evaluate(() => counts.frames)).toBe(before);
});

test('what it holds on the GPU stays bounded in a long pan', async () => {
  const page = await open('/blank', { before: spy });
  const held = await page.evaluate(async () => {
    await show(
      {
        scene: new burin.Scene([
          new burin.Layer([
            new burin.LineFeature([
              [-180, 0],
              [180, 0],
            ]),
          ]),
        ]),
        view: { center: [0, 0], zoom: 8 },
      },
      { width: 300, height: 200 },
    );
    const held = [];
    for (let step = 1; step <= 60; step++) {
      viewer.setView({ center: [(step * 360) / 256, 0] });
      await viewer.idle();
      held.push(counts.objects.size);
    }
    return held;
  });
  expect(held[59]).toBe(held[29]);
});

test('a pan builds nothing again, and a change to one layer builds that layer alone', async () => {
  const page = await open();
  const drawn = await page.evaluate(async () => {
    const { Layer, PointFeature, PointRenderer, Scene, standardRenderers } = burin;
    const drawn = [];
    class Counting extends PointRenderer {
      render(point, ...rest) {
        drawn.at(-1).push(point.id);
        super.render(point, ...rest);
      }
    }
    const point = (id, lon) => new PointFeature([lon, 0], {}, { id });
    const after = (act) => (drawn.push([]), Promise.resolve(act()).then(() => viewer.idle()));
    const first = new Layer([point('a', -22.5)], { dot: {} });
    await after(() =>
      show(
        {
          scene: new Scene([first]),
          renderers: standardRenderers.with(PointFeature, Counting),
          view: { center: [0, 0], zoom: 1 },
        },
        { width: 300, height: 200 },
      ),
    );
    await after(() => viewer.addLayer(new Layer([point('b', 0)], { dot: {} }, { name: 'second' })));
    await after(() => viewer.updateLayer(first, { style: { dot: { color: 'red' } } }));
    await after(() => viewer.updateLayer(first, { features: [point('c', 22.5)] }));
    await after(() => viewer.setView({ center: [3, -3] }));
    await after(() => viewer.removeLayer('second'));
    await after(() => viewer.setView({ center: [0, 0] }));
    return drawn;
  });
  expect(drawn).toEqual([['a'], ['b'], ['a'], ['c'], [], [], []]);
  const { at, area } = await screenshot(page);
  expect([at(214, 100), Math.round(area)]).toEqual([[255, 0, 0, 255], 50]);
});

test('a large layer is built in slices, between which the page has turns', async () => {
  const page = await open();
  const longestRun = await page.evaluate(async () => {
    const { Layer, PointFeature, Renderer, Scene, standardRenderers } = burin;
    let [run, longest] = [0, 0];
    class Slow extends Renderer {
      render() {
        for (const end = performance.now() + 0.5; performance.now() < end;);
        longest = Math.max(longest, ++run);
        if (run === 1) queueMicrotask(() => (run = 0));
      }
    }
    await show({
      scene: new Scene([new Layer(Array.from({ length: 600 }, () => new PointFeature([0, 0])))]),
      renderers: standardRenderers.with(PointFeature, Slow),
    });
    return longest;
  });
  expect(longestRun).toBeGreaterThan(0);
  expect(longestRun).toBeLessThan(40);
});

test('one of two viewers can be destroyed, and many made after it, with nothing left behind', async () => {
  const page = await open();
  await page.evaluate(
    async () => void (window.first = await show({ scene: scenes.SCENES.polygons })),
  );
  const before = await screenshot(page);
  await page.evaluate(async () => {
    window.gone = [];
    // A page may have 16 WebGL contexts at once.
    for (let i = 0; i < 18; i++) {
      await show({ scene: scenes.SCENES.points }, { width: 50, height: 50 });
      gone.push(new WeakRef(viewer), new WeakRef(element.querySelector('canvas')));
      viewer.destroy();
      viewer.destroy();
    }
    window.viewer = undefined;
    for (const change of [1, -1])
      await first
        .flyTo({ zoom: first.getView().zoom + change }, { durationMs: 100 })
        .then(() => first.idle());
  });
  await page.requestGC();
  await page.requestGC();
  expect(
    await page.evaluate(() => [
      element.children.length,
      gone.filter((each) => each.deref()).length,
    ]),
  ).toEqual([0, 0]);
  expect(percentDifferent(await screenshot(page), before)).toBe(0);
});

test.each([
  ['is restored', true],
  ['never comes back', false],
])('it draws again when a lost context %s', async (_, isRestored) => {
  const page = await open();
  await page.evaluate(() => show({ scene: scenes.SCENES.lines }));
  const before = await screenshot(page);
  await page.evaluate(async (isRestored) => {
    const extension = document
      .querySelector('canvas')
      .getContext('webgl2')
      .getExtension('WEBGL_lose_context');
    extension.loseContext();
    await frames(3);
    if (isRestored) extension.restoreContext();
    await viewer.idle();
  }, isRestored);
  expect(percentDifferent(await screenshot(page), before)).toBe(0);
});

test('a layer that cannot be drawn is one error event, and an image is waited for', async () => {
  const page = await open();
  const errors = await page.evaluate(async () => {
    const { Layer, MarkerFeature, PointFeature } = burin;
    const errors = [];
    (await show({ view: { center: [0, 0], zoom: 0 } })).on('error', ({ error }) =>
      errors.push(error.message),
    );
    viewer.addLayer(
      new Layer(
        [new PointFeature([0, 0])],
        () => {
          throw new Error('oops');
        },
        { name: 'bad' },
      ),
    );
    viewer.addLayer(
      new Layer([new MarkerFeature([0, 0], {}, { image: '/snapshots/lines-screen.png' })]),
    );
    await viewer.idle();
    return errors;
  });
  expect(errors).toEqual(['layer "bad": cannot draw a PointFeature: oops']);
  expect((await screenshot(page)).area).toBe(360 * 240);
});

test('the demo page shows each map, tells of a county under the pointer, and takes a file', async () => {
  const page = await open('/');
  for (const button of await page
    .locator('nav button')
    .first()
    .waitFor()
    .then(() => page.locator('nav button').all())) {
    await button.click();
    await page.evaluate(() => viewer.idle());
  }
  await page.getByRole('button', { name: 'Counties' }).click();
  await page.waitForFunction(() => viewer.scene.layers.length === 4 && viewer.getView().zoom < 6);
  const { x, y } = await page.evaluate(() => viewer.project([-116, 35]));
  await page.mouse.move(280 + x, y);
  await expect.poll(() => page.textContent('#status')).toMatch(/^San Bernardino: 5[12],\d{3} km²$/);
  await page.setInputFiles('#drop input', {
    name: 'a.json',
    mimeType: 'application/json',
    buffer: Buffer.from('{"type":"Point","coordinates":[5,52]}'),
  });
  await expect
    .poll(() => page.evaluate(() => viewer.getView().center.map(Math.round)))
    .toEqual([5, 52]);
}, 180_000);

test('the projection can be changed, and the middle of the view stays on the globe', async () => {
  const page = await open();
  const found = await page.evaluate(async () => {
    await show({
      scene: new burin.Scene([
        new burin.Layer([
          new burin.PointFeature([30, 40], { name: 'near' }),
          new burin.PointFeature([-150, -40]),
        ]),
      ]),
    });
    await viewer.setProjection('orthographic', { center: [30, 40], zoom: 1 });
    await viewer.idle();
    return [
      (await viewer.featuresAt({ left: 0, top: 0, right: 600, bottom: 400 })).map(
        ({ properties }) => properties.name,
      ),
      viewer.project([30, 70]).y,
      viewer.unproject({ x: 0, y: 0 })[0],
    ];
  });
  expect(found).toEqual([['near'], expect.closeTo(200 - 256 / Math.PI), NaN]);
  await page.focus('.burin-map');
  for (let i = 0; i < 6; i++) await page.keyboard.press('ArrowLeft');
  expect(
    (await page.evaluate(async () => (await viewer.idle(), viewer.getView().center))).every(
      Number.isFinite,
    ),
  ).toBe(true);
});
