// Changing the features, states and styles of a map that is on screen.
import { describe, expect, test } from 'vitest';
import { percentDifferent, screenshot, useSite } from '../support/site.js';

const open = useSite();

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const CLEAR = [0, 0, 0, 0];

/** Runs in the page. A unit of its maps is a pixel, and (0, 0) is at (300, 200). */
function addHelpers() {
  const { Layer, PointFeature, PolygonFeature, Scene } = burin;
  const onPlane = (id) => ({ id, space: 'plane' });
  window.dotAt = (x, id, properties = {}) => new PointFeature([x, 0], properties, onPlane(id));
  window.squareAt = (x, y, id, side = 40) => {
    const corners = [
      [x, y],
      [x + side, y],
      [x + side, y + side],
      [x, y + side],
    ];
    return new PolygonFeature([corners], {}, onPlane(id));
  };
  window.showLayer = (features, style, options) => {
    const scene = new Scene([new Layer(features, style, { name: 'data' })]);
    return show({ scene, view: { center: [0, 0], zoom: 0 }, ...options });
  };
  window.RED_DOT = { dot: { color: 'red', radius: 8 } };
}

async function openPage() {
  const page = await open();
  await page.evaluate(addHelpers);
  return page;
}

async function pictureAtRest(page) {
  await page.evaluate(() => viewer.idle());
  return screenshot(page);
}

describe.each(['webgl', 'canvas'])('on %s', (surface) => {
  test('features are added, moved and removed by id', async () => {
    const page = await openPage();
    await page.evaluate(async (surface) => {
      await showLayer([dotAt(-200, 1), dotAt(-100, 2), dotAt(0, 3)], RED_DOT, { surface });
      viewer.updateLayer('data', { add: [dotAt(200, 4)], update: [dotAt(100, 2)], remove: [1] });
    }, surface);

    const picture = await pictureAtRest(page);
    const colors = [100, 200, 300, 400, 500].map((x) => picture.at(x, 200));
    expect(colors).toEqual([CLEAR, CLEAR, RED, RED, RED]);
  });

  test('a style function is given the state, until that is cleared', async () => {
    const page = await openPage();
    await page.evaluate(async (surface) => {
      const style = (_dot, _zoom, state) => ({
        dot: { color: state.hover ? 'blue' : 'red', radius: 8 },
      });
      await showLayer([dotAt(-100, 'a'), dotAt(100, 'b')], style, { surface });
      viewer.setState('data', 'b', { hover: true });
    }, surface);
    const hovered = await pictureAtRest(page);
    expect([hovered.at(200, 200), hovered.at(400, 200)]).toEqual([RED, BLUE]);

    await page.evaluate(() => viewer.setState('data', 'b', undefined));
    const cleared = await pictureAtRest(page);
    expect(cleared.at(400, 200)).toEqual(RED);
  });

  test('after a burst of updates, the picture is that of the last one', async () => {
    const page = await openPage();
    await page.evaluate(async (surface) => {
      window.style = ({ id }) => ({ ...RED_DOT, label: { text: `Bus ${id}`, offset: [0, 1.5] } });
      window.fleetAt = (step) =>
        Array.from({ length: 8 }, (_, id) => dotAt(70 * id - 270 + 1.3 * step, id));
      await showLayer(fleetAt(0), style, { surface });
      for (let step = 1; step <= 20; step++) {
        viewer.updateLayer('data', { update: fleetAt(step) });
        await frames(step % 3);
      }
    }, surface);
    const updated = await pictureAtRest(page);

    await page.evaluate((surface) => {
      element.remove();
      viewer.destroy();
      return showLayer(fleetAt(20), style, { surface });
    }, surface);
    expect(percentDifferent(updated, await screenshot(page))).toBe(0);
  });
});

test('updates reach the screen while newer ones keep coming', async () => {
  const page = await openPage();
  const seenCount = await page.evaluate(async () => {
    const { PointFeature, PointRenderer, standardRenderers } = burin;
    class SlowRenderer extends PointRenderer {
      render(...args) {
        const endMs = performance.now() + 20;
        while (performance.now() < endMs) {
          // A picture takes longer than the time between two updates.
        }
        super.render(...args);
      }
    }
    const renderers = standardRenderers.with(PointFeature, SlowRenderer);
    const style = ({ properties }) => ({ dot: { color: `rgb(${properties.step} 0 0)` } });
    const fleetAt = (step) => [-200, -100, 100].map((x) => dotAt(x, x, { step }));
    await showLayer(fleetAt(0), style, { renderers, surface: 'canvas' });

    const context = new OffscreenCanvas(600, 400).getContext('2d', { willReadFrequently: true });
    const seenSteps = new Set();
    for (let step = 1; step < 255 && seenSteps.size < 5; step++) {
      viewer.updateLayer('data', { features: fleetAt(step) });
      await frames(1);
      context.drawImage(element.querySelector('canvas'), 0, 0);
      seenSteps.add(context.getImageData(400, 200, 1, 1).data[0]);
    }
    return seenSteps.size;
  });
  expect(seenCount).toBe(5);
});

test('a picture can be taken while updates keep coming', async () => {
  const page = await openPage();
  const byteCount = await page.evaluate(async () => {
    await showLayer([dotAt(0, 1)], { label: { text: 'Bus' } }, { surface: 'canvas' });
    const move = () => viewer.updateLayer('data', { update: [dotAt(performance.now() % 99, 1)] });
    setInterval(move, 30);
    await frames(10);
    return (await viewer.toBlob()).size;
  });
  expect(byteCount).toBeGreaterThan(0);
});

test('an edit to one of many features styles only a few of them again', async () => {
  const page = await openPage();
  const counts = await page.evaluate(async () => {
    let styledCount = 0;
    const style = () => {
      styledCount++;
      return RED_DOT;
    };
    const dots = Array.from({ length: 16_000 }, (_, id) => dotAt(100 + id / 100, id));
    await showLayer(dots, style);

    async function countFor(edit) {
      styledCount = 0;
      edit();
      await viewer.idle();
      return styledCount;
    }
    return [
      await countFor(() => viewer.updateLayer('data', { update: [dotAt(150, 7)] })),
      await countFor(() => viewer.setState('data', 9000, { hover: true })),
    ];
  });

  // The features lie in two tiles, and each has them in 32 pieces.
  for (const count of counts) {
    expect(count).toBeGreaterThan(0);
    expect(count).toBeLessThan(1100);
  }
});

test("a changed layer does not lay out another layer's labels again", async () => {
  const page = await openPage();
  const styledCount = await page.evaluate(async () => {
    await showLayer([dotAt(-100, 1)], { label: { text: 'Moving' } });
    let count = 0;
    const style = () => {
      count++;
      return { label: { text: 'Still' } };
    };
    viewer.addLayer(new burin.Layer([dotAt(100)], style));
    await viewer.idle();

    count = 0;
    viewer.updateLayer('data', { update: [dotAt(-150, 1)] });
    await viewer.idle();
    return count;
  });
  expect(styledCount).toBe(0);
});

test('an id that no feature has gives a warning that names it', async () => {
  const page = await openPage();
  const warning = await page.evaluate(async () => {
    await showLayer([dotAt(0, 1)], RED_DOT);
    return new Promise((resolve) => {
      viewer.on('warning', ({ message }) => resolve(message));
      viewer.updateLayer('data', { remove: [17] });
    });
  });
  expect(warning).toMatch(/"data".* has no feature with the id 17/);
});

test('a layer that is not visible is neither drawn nor picked', async () => {
  const page = await openPage();
  const pickedCount = await page.evaluate(async () => {
    await showLayer([dotAt(0, 1)], { ...RED_DOT, label: { text: 'Here' } });
    viewer.updateLayer('data', { visible: false });
    return (await viewer.featuresAt({ x: 300, y: 200 })).length;
  });
  expect(pickedCount).toBe(0);
  expect((await pictureAtRest(page)).area).toBe(0);

  await page.evaluate(() => viewer.updateLayer('data', { visible: true }));
  expect((await pictureAtRest(page)).area).toBeGreaterThan(200);
});

test('after each new style, the picture is that of a new map with that style', async () => {
  const STYLES = [
    { fill: { color: 'blue' }, stroke: { color: 'lime', width: 6 } },
    { fill: { color: 'blue', opacity: 0.5 }, stroke: { color: 'red', width: 6, opacity: 0.5 } },
    { fill: { color: 'transparent' }, stroke: { color: 'red', width: 6 } },
    { fill: { color: 'gold' }, stroke: { color: 'red', width: 12 } },
    { fill: { color: 'teal' }, stroke: { color: 'navy', width: 12, dash: [9, 20] } },
    { fill: { color: 'pink' }, stroke: { color: 'gold', width: 12, dash: [9, 20] } },
  ];
  const restyled = await openPage();
  const fresh = await openPage();
  const showSquares = (style) => {
    window.viewer?.destroy();
    window.element?.remove();
    return showLayer([squareAt(-20, -20, 1), squareAt(0, 0, 2), squareAt(100, 50, 3)], style);
  };
  await restyled.evaluate(showSquares, { fill: { color: 'red' }, stroke: { width: 6 } });

  for (const style of STYLES) {
    await restyled.evaluate((style) => viewer.updateLayer('data', { style }), style);
    await fresh.evaluate(showSquares, style);
    const percent = percentDifferent(await pictureAtRest(restyled), await screenshot(fresh));
    expect(percent, JSON.stringify(style)).toBe(0);
  }
});

test('a dash pattern that was changed in place is drawn anew', async () => {
  const page = await openPage();
  await page.evaluate(() => {
    window.dashed = { stroke: { width: 4, cap: 'butt', dash: [10, 10] } };
    return showLayer([squareAt(20, 20, 1, 100)], dashed);
  });
  const before = await screenshot(page);
  await page.evaluate(() => {
    dashed.stroke.dash[1] = 30;
    viewer.updateLayer('data', { style: { ...dashed } });
  });

  // A half of the outline was inked, and now a quarter is.
  expect((await pictureAtRest(page)).area / before.area).toBeCloseTo(0.5, 1);
});
