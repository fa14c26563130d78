// The viewer does no needless work, and holds no more memory than it needs.
import { describe, expect, test } from 'vitest';
import { percentDifferent, screenshot, useSite } from '../support/site.js';

const open = useSite();

/** Runs in the page, and keeps the global `frameRequestCount`. */
function countFrameRequests() {
  const { requestAnimationFrame } = window;
  window.frameRequestCount = 0;
  window.requestAnimationFrame = (callback) => {
    window.frameRequestCount++;
    return requestAnimationFrame(callback);
  };
}

/** Runs in the page, and keeps the WebGL objects that are alive in the global `gpuObjects`. */
function trackGpuObjects() {
  const { prototype } = WebGL2RenderingContext;
  window.gpuObjects = new Set();
  for (const kind of ['Buffer', 'Texture', 'VertexArray', 'Framebuffer']) {
    const create = prototype[`create${kind}`];
    prototype[`create${kind}`] = function () {
      const object = create.call(this);
      gpuObjects.add(object);
      return object;
    };

    const remove = prototype[`delete${kind}`];
    prototype[`delete${kind}`] = function (object) {
      remove.call(this, object);
      gpuObjects.delete(object);
    };
  }
}

test('an idle viewer asks for no animation frames', async () => {
  const page = await open('/blank', { before: countFrameRequests });
  await page.evaluate(() => show({ scene: scenes.SCENES.arcs }));
  await page.waitForTimeout(300);

  const countBefore = await page.evaluate(() => frameRequestCount);
  await page.waitForTimeout(400);
  const countAfter = await page.evaluate(() => frameRequestCount);
  expect(countAfter).toBe(countBefore);
});

test('the number of GPU objects stops growing in a long pan', async () => {
  const page = await open('/blank', { before: trackGpuObjects });
  const countAtStep = await page.evaluate(async () => {
    const { Layer, LineFeature, Scene } = burin;
    const equator = new LineFeature([
      [-180, 0],
      [180, 0],
    ]);
    const scene = new Scene([new Layer([equator])]);
    await show({ scene, view: { center: [0, 0], zoom: 8 } }, { width: 300, height: 200 });

    const degreesPerTile = 360 / 2 ** 8;
    const counts = [gpuObjects.size];
    for (let step = 1; step <= 60; step++) {
      viewer.setView({ center: [step * degreesPerTile, 0] });
      await viewer.idle();
      counts.push(gpuObjects.size);
    }
    return counts;
  });
  expect(countAtStep[60]).toBe(countAtStep[30]);
});

test('a large layer is built in slices, so that the page stays responsive', async () => {
  const page = await open();
  const largestSlice = await page.evaluate(async () => {
    const { Layer, PointFeature, Renderer, Scene, standardRenderers } = burin;
    let sliceSize = 0;
    let largest = 0;

    // A message cannot arrive until the viewer pauses.
    const channel = new MessageChannel();
    channel.port1.onmessage = () => {
      largest = Math.max(largest, sliceSize);
      sliceSize = 0;
    };

    class SlowRenderer extends Renderer {
      render() {
        const endMs = performance.now() + 0.5;
        while (performance.now() < endMs) {
          // Keep the page busy.
        }
        if (sliceSize === 0) channel.port2.postMessage(undefined);
        sliceSize++;
      }
    }

    const points = Array.from({ length: 600 }, () => new PointFeature([0, 0]));
    const renderers = standardRenderers.with(PointFeature, SlowRenderer);
    await show({ scene: new Scene([new Layer(points)]), renderers });
    return largest;
  });
  expect(largestSlice).toBeGreaterThan(0);
  expect(largestSlice).toBeLessThan(40);
});

describe('rebuilding', () => {
  /** Runs in the page. The id of each point that is rendered goes to the global `renderedIds`. */
  async function showFirstLayer() {
    const { Layer, PointFeature, PointRenderer, Scene, standardRenderers } = burin;
    class RecordingRenderer extends PointRenderer {
      render(point, ...rest) {
        renderedIds.push(point.id);
        super.render(point, ...rest);
      }

      // With no stated reach, each point would be rendered once more, to measure it.
      reach() {
        return 5;
      }
    }

    window.pointAt = (longitude, id) => new PointFeature([longitude, 0], {}, { id });
    window.firstLayer = new Layer([pointAt(-22.5, 'a')], { dot: {} });
    const options = {
      scene: new Scene([firstLayer]),
      renderers: standardRenderers.with(PointFeature, RecordingRenderer),
      view: { center: [0, 0], zoom: 1 },
    };
    await show(options, { width: 300, height: 200 });
  }

  function addSecondLayer() {
    viewer.addLayer(new burin.Layer([pointAt(0, 'b')], { dot: {} }, { name: 'second' }));
  }

  function removeSecondLayer() {
    viewer.removeLayer('second');
  }

  function makeFirstLayerRed() {
    viewer.updateLayer(firstLayer, { style: { dot: { color: 'red' } } });
  }

  function replaceFirstLayersPoint() {
    viewer.updateLayer(firstLayer, { features: [pointAt(22.5, 'c')] });
  }

  /** Runs a change in the page, and gives the ids of the points that are rendered as a result. */
  async function applyChange(page, change) {
    await page.evaluate(() => {
      window.renderedIds = [];
    });
    await page.evaluate(change);
    await page.evaluate(() => viewer.idle());
    return page.evaluate(() => renderedIds);
  }

  async function openTwoLayers() {
    const page = await open();
    await applyChange(page, showFirstLayer);
    await applyChange(page, addSecondLayer);
    return page;
  }

  test('each layer is built once, when it is added', async () => {
    const page = await open();
    const renderedAtFirst = await applyChange(page, showFirstLayer);
    const renderedOnAdding = await applyChange(page, addSecondLayer);
    expect(renderedAtFirst).toEqual(['a']);
    expect(renderedOnAdding).toEqual(['b']);
  });

  test('a new style rebuilds only its layer', async () => {
    const page = await openTwoLayers();
    const rendered = await applyChange(page, makeFirstLayerRed);
    expect(rendered).toEqual(['a']);
  });

  test('new features rebuild only their layer', async () => {
    const page = await openTwoLayers();
    const rendered = await applyChange(page, replaceFirstLayersPoint);
    expect(rendered).toEqual(['c']);
  });

  test('panning away and back rebuilds nothing', async () => {
    const page = await openTwoLayers();
    const renderedGoing = await applyChange(page, () => viewer.setView({ center: [3, -3] }));
    const renderedReturning = await applyChange(page, () => viewer.setView({ center: [0, 0] }));
    expect(renderedGoing).toEqual([]);
    expect(renderedReturning).toEqual([]);
  });

  test('removing a layer rebuilds nothing', async () => {
    const page = await openTwoLayers();
    const rendered = await applyChange(page, removeSecondLayer);
    expect(rendered).toEqual([]);
  });

  test('after several changes, the picture shows all of them', async () => {
    const page = await openTwoLayers();
    await applyChange(page, makeFirstLayerRed);
    await applyChange(page, replaceFirstLayersPoint);
    await applyChange(page, removeSecondLayer);

    const picture = await screenshot(page);
    const oneDotArea = Math.PI * 4 ** 2;
    // At zoom 1, 22.5° is 64 pixels.
    expect(picture.at(150 + 64, 100)).toEqual([255, 0, 0, 255]);
    expect(Math.round(picture.area)).toBe(Math.round(oneDotArea));
  });
});

describe('destroying viewers', () => {
  /** Runs in the page. It makes more viewers than the 16 WebGL contexts that a page may have. */
  async function createAndDestroyViewers() {
    window.weakRefs = [];
    for (let i = 0; i < 18; i++) {
      await show({ scene: scenes.SCENES.points }, { width: 50, height: 50 });
      const canvas = element.querySelector('canvas');
      weakRefs.push(new WeakRef(viewer), new WeakRef(canvas));
      viewer.destroy();
      // A second call must do no harm.
      viewer.destroy();
    }
    window.viewer = undefined;
  }

  /** Runs in the page, and makes the global `survivor` draw its view afresh. */
  async function zoomSurvivorInAndOut() {
    const { zoom } = survivor.getView();
    for (const targetZoom of [zoom + 1, zoom]) {
      await survivor.flyTo({ zoom: targetZoom }, { durationMs: 100 });
      await survivor.idle();
    }
  }

  test('frees all that they held, while another viewer goes on drawing', async () => {
    const page = await open();
    await page.evaluate(async () => {
      await show({ scene: scenes.SCENES.polygons });
      window.survivor = viewer;
    });
    const pictureBefore = await screenshot(page);

    await page.evaluate(createAndDestroyViewers);
    await page.evaluate(zoomSurvivorInAndOut);
    await page.requestGC();
    await page.requestGC();

    const childCount = await page.evaluate(() => element.children.length);
    const leakCount = await page.evaluate(() => weakRefs.filter((ref) => ref.deref()).length);
    const pictureAfter = await screenshot(page);
    expect(childCount).toBe(0);
    expect(leakCount).toBe(0);
    expect(percentDifferent(pictureAfter, pictureBefore)).toBe(0);
  });
});
