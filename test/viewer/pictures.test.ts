import { readFileSync } from 'node:fs';
import { RenderEngine, Sizing, standardRenderers } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { largestDifference } from '../support/draw.js';
import { SCENES, SIZINGS } from '../support/scenes.js';
import { percentDifferent, screenshot, useSite } from '../support/site.js';
import { namesInView } from './viewer-state.js';

const open = useSite();

describe('likeness to the snapshots', () => {
  function readSnapshot(name) {
    return PNG.sync.read(readFileSync(`snapshots/${name}.png`));
  }

  /** Runs in the page, and makes it like a browser that has no WebGL. */
  function disableWebGL() {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type, options) {
      return type === '2d' ? getContext.call(this, type, options) : null;
    };
  }

  /** Runs in the page. */
  async function replaceViewer({ sceneName, sizing, size }) {
    window.viewer?.destroy();
    window.element?.remove();
    await show({ scene: scenes.SCENES[sceneName], renderers: scenes.renderers, sizing }, size);
  }

  /** Runs in the page. A canvas that has a WebGL context refuses to give a 2D one. */
  function surfaceInUse() {
    return document.querySelector('canvas').getContext('2d') ? 'canvas' : 'webgl';
  }

  test.each([
    ['screen', 'webgl', undefined],
    ['thumbnail', 'webgl', undefined],
    ['screen', 'canvas', disableWebGL],
  ])('every scene matches at the %s sizing, on %s', async (sizingName, expectedSurface, before) => {
    const { width, height, pixelRatio, ...sizing } = SIZINGS[sizingName];
    const size = { width, height };
    // Under reduced motion, an animated scene stays at the time of its snapshot.
    const pageOptions = { deviceScaleFactor: pixelRatio, reducedMotion: 'reduce', before };
    const page = await open('/blank', pageOptions);

    for (const sceneName of Object.keys(SCENES)) {
      await page.evaluate(replaceViewer, { sceneName, sizing, size });
      const surface = await page.evaluate(surfaceInUse);
      const picture = await screenshot(page, size);
      const snapshot = readSnapshot(`${sceneName}-${sizingName}`);
      expect(surface).toBe(expectedSurface);
      expect.soft(percentDifferent(picture, snapshot), sceneName).toBeLessThanOrEqual(0.5);
    }
  });

  test('toBlob gives the picture in view', async () => {
    const page = await open();
    const bytes = await page.evaluate(async () => {
      await show({ scene: scenes.SCENES.arcs }, { width: 360, height: 240 });
      const blob = await viewer.toBlob();
      const buffer = await blob.arrayBuffer();
      return [...new Uint8Array(buffer)];
    });

    const picture = PNG.sync.read(Buffer.from(bytes));
    const snapshot = readSnapshot('arcs-screen');
    expect(percentDifferent(picture, snapshot)).toBeLessThanOrEqual(0.5);
  });
});

describe('translucent shapes', () => {
  const HALF_OPAQUE = 128;

  test('leave no seam between neighbours, or where tiles meet', async () => {
    const page = await open();
    await page.evaluate(async () => {
      const { Layer, PolygonFeature, Scene } = burin;
      // Together, the two triangles fill the lower half of the map.
      const rings = [
        [
          [0, 0],
          [600, 200],
          [0, 200],
        ],
        [
          [0, 0],
          [600, 0],
          [600, 200],
        ],
      ];
      const triangles = rings.map((ring) => new PolygonFeature([ring], {}, { space: 'plane' }));
      const layer = new Layer(triangles, { fill: { opacity: 0.5 } });
      await show({ scene: new Scene([layer]), view: { bounds: [0, 0, 600, 400] } });
    });

    const picture = await screenshot(page);
    const alphasInLowerHalf = new Set(picture.alphas.subarray(600 * 200));
    expect([...alphasInLowerHalf]).toEqual([HALF_OPAQUE]);
  });

  test('are blended once where a line overlaps itself', async () => {
    const page = await open();
    await page.evaluate(async () => {
      const { Layer, LineFeature, Scene } = burin;
      const vertices = [
        [400, 250],
        [580, 380],
        [580, 250],
        [400, 380],
        [500, 300],
      ];
      const knot = new LineFeature(vertices, {}, { space: 'plane' });
      const layer = new Layer([knot], { stroke: { opacity: 0.5, width: 14 } });
      await show({ scene: new Scene([layer]), view: { bounds: [0, 0, 600, 400] } });
    });

    const picture = await screenshot(page);
    expect(picture.alpha(490, 85), 'the crossing').toBe(HALF_OPAQUE);
    expect(picture.alpha(580, 20), 'the upper corner').toBe(HALF_OPAQUE);
    expect(picture.alpha(580, 150), 'the lower corner').toBe(HALF_OPAQUE);
  });
});

test("a renderer's group is clipped and faded", async () => {
  const page = await open();
  await page.evaluate(async () => {
    const { Layer, Path, PointFeature, Renderer, Scene, standardRenderers } = burin;
    class HalfDiscRenderer extends Renderer {
      render(point, _style, { surface, view }) {
        const center = view.project(point.position);
        const rightHalf = Path.box({ left: 0, top: -50, right: 50, bottom: 50 }).at(center);
        surface.group({ clip: rightHalf, opacity: 0.5 }, () => surface.dot(center, { radius: 40 }));
      }
    }
    const scene = new Scene([new Layer([new PointFeature([0, 0])])]);
    await show({ scene, renderers: standardRenderers.with(PointFeature, HalfDiscRenderer) });
  });

  const picture = await screenshot(page);
  const halfDiscArea = (Math.PI * 40 ** 2) / 2;
  const fadedArea = 0.5 * halfDiscArea;
  expect(picture.area / fadedArea).toBeCloseTo(1, 1);
});

test('lines and dots keep their width in every frame of a zoom', async () => {
  const page = await open();
  const widthsByFrame = await page.evaluate(async () => {
    const { Layer, LineFeature, PointFeature, Scene } = burin;
    const line = new LineFeature([
      [-60, 0],
      [60, 0],
    ]);
    const point = new PointFeature([0, 0]);
    const layer = new Layer([line, point], { stroke: { width: 6 }, dot: { radius: 12 } });
    await show({ scene: new Scene([layer]), view: { center: [0, 0], zoom: 3 } });

    const copy = new OffscreenCanvas(600, 400).getContext('2d', { willReadFrequently: true });
    function coveredPixelsInColumn(x) {
      // The shapes are black, so only alpha adds to the sum.
      const { data } = copy.getImageData(x, 0, 1, 400);
      return data.reduce((sum, value) => sum + value, 0) / 255;
    }

    const widths = [];
    viewer.on('move', () => {
      copy.clearRect(0, 0, 600, 400);
      copy.drawImage(document.querySelector('canvas'), 0, 0);
      const lineWidth = coveredPixelsInColumn(200);
      const dotWidth = coveredPixelsInColumn(300);
      widths.push([lineWidth, dotWidth]);
    });
    await viewer.flyTo({ zoom: 6.3 }, { durationMs: 1500 });
    return widths;
  });

  expect(widthsByFrame.length).toBeGreaterThan(3);
  for (const widths of widthsByFrame) {
    expect(largestDifference(widths, [6, 24])).toBeLessThan(0.3);
  }
});

describe('a dot at zoom 22', () => {
  const LONGITUDE = 151.2;
  const LATITUDE = -33.9;
  const RADIUS_PX = 5;
  const DEGREES_PER_PIXEL = 360 / 512 / 2 ** 22;
  const SIZE = { width: 100, height: 100 };

  /** Runs in the page. */
  async function showDot({ position, radius, size }) {
    const { Layer, PointFeature, Scene } = burin;
    const layer = new Layer([new PointFeature(position)], { dot: { radius } });
    await show({ scene: new Scene([layer]), view: { zoom: 22 } }, size);
  }

  /** Runs in the page. */
  async function moveTo(center) {
    viewer.setView({ center });
    await viewer.idle();
  }

  /** The x of the centre of mass of what is drawn, in device pixels. */
  function centroidX({ alphas, area, width }) {
    let weightedSum = 0;
    for (const [index, alpha] of alphas.entries()) {
      const x = (index % width) + 0.5;
      weightedSum += (x * alpha) / 255;
    }
    return weightedSum / area;
  }

  test.each([1, 1.5, 3])('follows small moves sharply, at pixel ratio %d', async (pixelRatio) => {
    const page = await open('/blank', { deviceScaleFactor: pixelRatio });
    await page.evaluate(showDot, {
      position: [LONGITUDE, LATITUDE],
      radius: RADIUS_PX,
      size: SIZE,
    });
    const circumference = 2 * Math.PI * RADIUS_PX * pixelRatio;

    for (const shiftPx of [0.3, 0.55, 7.1]) {
      await page.evaluate(moveTo, [LONGITUDE + shiftPx * DEGREES_PER_PIXEL, LATITUDE]);
      const picture = await screenshot(page, SIZE);
      const dotX = centroidX(picture) / pixelRatio;
      const edgePixels = picture.alphas.filter((alpha) => alpha > 0 && alpha < 255);
      expect(dotX).toBeCloseTo(50 - shiftPx, 1);
      expect(edgePixels.length).toBeLessThan(1.3 * circumference);
    }
  });
});

describe('the street map', () => {
  const SIZE = { width: 760, height: 560 };

  async function openStreetMap() {
    const page = await open();
    await page.evaluate(async (size) => {
      const scene = await burin.loadStyle('demo/streets.json');
      await show({ scene }, size);
    }, SIZE);
    return page;
  }

  /** Runs in the page. */
  async function panAwayAndBack() {
    const { center } = viewer.getView();
    viewer.setView({ center: viewer.unproject({ x: -120, y: 280 }) });
    await viewer.idle();
    viewer.setView({ center });
    await viewer.idle();
  }

  test('looks like the image that Node draws', async () => {
    const engine = new RenderEngine(new Sizing(SIZE), standardRenderers);
    const scene = await loadStyle('demo/streets.json');
    const { bytes } = await renderImage(engine, scene, { format: 'rgba' });
    const nodePicture = { ...SIZE, data: bytes };

    const page = await openStreetMap();
    const viewerPicture = await screenshot(page, SIZE);
    expect(percentDifferent(viewerPicture, nodePicture)).toBeLessThanOrEqual(1);
  });

  test('has the same labels and streets after a pan away and back', async () => {
    const page = await openStreetMap();
    const pictureBefore = await screenshot(page, SIZE);
    await page.evaluate(panAwayAndBack);

    const pictureAfter = await screenshot(page, SIZE);
    const names = await namesInView(page, SIZE);
    expect(percentDifferent(pictureAfter, pictureBefore)).toBeLessThanOrEqual(0.1);
    expect(names).toContain('W Roosevelt Rd');
  });
});
