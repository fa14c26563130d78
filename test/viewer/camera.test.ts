import { describe, expect, test } from 'vitest';
import { useSite } from '../support/site.js';
import { openPlaneMap } from './plane-map.js';
import { namesInView, near, viewAtRest } from './viewer-state.js';

const open = useSite();

describe('a long flight', () => {
  const DESTINATION = { center: [5000, 0], zoom: 0, bearing: 0 };

  /** Flies from zoom 0 to the destination, and gives the lowest zoom on the way. */
  function fly(page) {
    return page.evaluate(async (center) => {
      const zooms = [0];
      viewer.on('move', ({ zoom }) => zooms.push(zoom));
      await viewer.flyTo({ center }, { durationMs: 1000 });
      return Math.min(...zooms);
    }, DESTINATION.center);
  }

  test('zooms out on the way', async () => {
    const page = await openPlaneMap(open, { pageOptions: { reducedMotion: 'no-preference' } });
    const lowestZoom = await fly(page);
    const view = await viewAtRest(page);
    expect(lowestZoom).toBeLessThan(-1);
    expect(view).toEqual(DESTINATION);
  });

  test('is a jump for a user who prefers reduced motion', async () => {
    const page = await openPlaneMap(open, { pageOptions: { reducedMotion: 'reduce' } });
    const lowestZoom = await fly(page);
    const view = await viewAtRest(page);
    expect(lowestZoom).toBeCloseTo(0);
    expect(view).toEqual(DESTINATION);
  });
});

describe("the URL's hash", () => {
  async function openMapWithHash() {
    const page = await open('/blank#5/48.5/2.25');
    await page.evaluate(() => show({ hash: true }));
    return page;
  }

  test('gives the first view', async () => {
    const page = await openMapWithHash();
    const view = await viewAtRest(page);
    expect(view).toEqual({ center: near([2.25, 48.5]), zoom: 5, bearing: 0 });
  });

  test('follows the view, with the longitude wrapped', async () => {
    const page = await openMapWithHash();
    await page.evaluate(async () => {
      viewer.setView({ center: [190, -10], bearing: 30 });
      await viewer.idle();
    });

    const { hash } = new URL(page.url());
    expect(hash).toBe('#5/-10/-170/30');
  });
});

describe('a map whose element grows from nothing to 300×200', () => {
  async function openGrownMap() {
    const page = await open();
    await page.evaluate(async () => {
      await show({ view: { bounds: [170, -1, -170, 1] } }, { width: 0, height: 0 });
      element.style.width = '300px';
      element.style.height = '200px';
      await frames(3);
    });
    return page;
  }

  test('resizes its canvas', async () => {
    const page = await openGrownMap();
    const canvasWidth = await page.evaluate(() => document.querySelector('canvas').width);
    expect(canvasWidth).toBe(300);
  });

  test('fits the bounds that it was created with', async () => {
    const page = await openGrownMap();
    const eastEdge = await page.evaluate(() => viewer.project([-170, 0]));
    expect(eastEdge.x).toBeCloseTo(300, 3);
    expect(eastEdge.y).toBeCloseTo(100, 3);
  });

  test('fits other bounds to its new size, less the padding', async () => {
    const page = await openGrownMap();
    const eastEdge = await page.evaluate(() => {
      viewer.fitBounds([0, -1, 10, 1], { padding: 50 });
      return viewer.project([10, 0]);
    });
    expect(eastEdge.x).toBeCloseTo(250, 3);
  });
});

describe('after a change of projection to a globe', () => {
  async function openGlobe() {
    const page = await open();
    await page.evaluate(async () => {
      const { Layer, PointFeature, Scene } = burin;
      const nearSide = new PointFeature([30, 40], { name: 'near' });
      const farSide = new PointFeature([-150, -40], { name: 'far' });
      await show({ scene: new Scene([new Layer([nearSide, farSide])]) });
      await viewer.setProjection('orthographic', { center: [30, 40], zoom: 1 });
      await viewer.idle();
    });
    return page;
  }

  test('features on the far side are not found', async () => {
    const page = await openGlobe();
    const names = await namesInView(page, { width: 600, height: 400 });
    expect(names).toEqual(['near']);
  });

  test('a position 30° north of the middle is half a radius above it', async () => {
    const page = await openGlobe();
    const pixel = await page.evaluate(() => viewer.project([30, 70]));
    // At zoom 1, the equator is 1024 pixels long.
    const radiusPx = 1024 / (2 * Math.PI);
    expect(pixel.y).toBeCloseTo(200 - radiusPx / 2);
  });

  test('a pixel beside the globe has no position', async () => {
    const page = await openGlobe();
    const [longitude] = await page.evaluate(() => viewer.unproject({ x: 0, y: 0 }));
    expect(longitude).toBeNaN();
  });

  test('panning keeps the middle of the view on the globe', async () => {
    const page = await openGlobe();
    await page.focus('.burin-map');
    for (let i = 0; i < 6; i++) {
      await page.keyboard.press('ArrowLeft');
    }

    const { center } = await viewAtRest(page);
    expect(center[0]).toSatisfy(Number.isFinite);
    expect(center[1]).toSatisfy(Number.isFinite);
  });
});
