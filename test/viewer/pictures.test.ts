import { readFileSync } from 'node:fs';
import { RenderEngine, Sizing, standardRenderers } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { dbf, flatgeobuf, kml, shp, zip } from '../support/data-files.js';
import { largestDifference } from '../support/draw.js';
import { SCENES, SIZINGS } from '../support/scenes.js';
import { percentDifferent, screenshot, useSite } from '../support/site.js';

const open = useSite();
const reference = (name) => PNG.sync.read(readFileSync(`snapshots/${name}.png`));
const noWebGL = () => {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    return type === '2d' ? getContext.call(this, type, options) : null;
  };
};

test.each([
  ['screen', 'WebGL'],
  ['thumbnail', 'WebGL'],
  ['screen', 'no WebGL'],
])('every snapshot scene at the %s sizing is like its image, with %s', async (name, webgl) => {
  const { width, height, pixelRatio, ...sizing } = SIZINGS[name];
  const page = await open('/blank', {
    deviceScaleFactor: pixelRatio,
    before: webgl === 'WebGL' ? undefined : noWebGL,
  });
  for (const scene of Object.keys(SCENES)) {
    const usesWebGL = await page.evaluate(
      async ([scene, sizing, size]) => {
        window.viewer?.destroy();
        window.element?.remove();
        await show({ scene: scenes.SCENES[scene], renderers: scenes.renderers, sizing }, size);
        return !document.querySelector('canvas').getContext('2d');
      },
      [scene, sizing, { width, height }],
    );
    expect(usesWebGL).toBe(webgl === 'WebGL');
    const shot = await screenshot(page, { width, height });
    expect
      .soft(percentDifferent(shot, reference(`${scene}-${name}`)), scene)
      .toBeLessThanOrEqual(0.5);
  }
});

test('a translucent line is blended once, neighbours leave no seam, and nothing shows where tiles meet', async () => {
  const page = await open();
  await page.evaluate(() => {
    const { Layer, LineFeature, PolygonFeature, Scene } = burin;
    const PLANE = { space: 'plane' };
    const halves = [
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
    ].map((ring) => new PolygonFeature([ring], {}, PLANE));
    const knot = new LineFeature(
      [
        [400, 250],
        [580, 380],
        [580, 250],
        [400, 380],
        [500, 300],
      ],
      {},
      PLANE,
    );
    return show({
      scene: new Scene([
        new Layer([...halves, knot], (each) => ({
          [each === knot ? 'stroke' : 'fill']: {
            opacity: 0.5,
            ...(each === knot && { width: 14 }),
          },
        })),
      ]),
      view: { bounds: [0, 0, 600, 400] },
    });
  });
  const { alphas, alpha } = await screenshot(page);
  expect(new Set(alphas.subarray(600 * 200))).toEqual(new Set([128]));
  expect([alpha(490, 85), alpha(580, 20), alpha(580, 150)]).toEqual([128, 128, 128]);
});

test("a renderer's clip is honoured", async () => {
  const page = await open();
  await page.evaluate(() => {
    const { Layer, Path, PointFeature, Renderer, Scene, standardRenderers } = burin;
    class Half extends Renderer {
      render(point, _style, { surface, view }) {
        const at = view.project(point.position);
        surface.group(
          { clip: Path.box({ left: 0, top: -50, right: 50, bottom: 50 }).at(at), opacity: 0.5 },
          () => surface.dot(at, { radius: 40 }),
        );
      }
    }
    return show({
      scene: new Scene([new Layer([new PointFeature([0, 0])])]),
      renderers: standardRenderers.with(PointFeature, Half),
    });
  });
  expect((await screenshot(page)).area / (400 * Math.PI)).toBeCloseTo(1, 1);
});

test('lines and dots keep their width in every frame of a zoom, and no frame is blank', async () => {
  const page = await open();
  const inks = await page.evaluate(async () => {
    const { Layer, LineFeature, PointFeature, Scene } = burin;
    const layer = new Layer(
      [
        new LineFeature([
          [-60, 0],
          [60, 0],
        ]),
        new PointFeature([0, 0]),
      ],
      { stroke: { width: 6 }, dot: { radius: 12 } },
    );
    await show({ scene: new Scene([layer]), view: { center: [0, 0], zoom: 3 } });
    const context = new OffscreenCanvas(600, 400).getContext('2d', { willReadFrequently: true });
    const inks = [];
    viewer.on('move', () => {
      context.clearRect(0, 0, 600, 400);
      context.drawImage(document.querySelector('canvas'), 0, 0);
      inks.push(
        [200, 300].map(
          (x) =>
            context.getImageData(x, 0, 1, 400).data.reduce((sum, value) => sum + value, 0) / 255,
        ),
      );
    });
    await viewer.flyTo({ zoom: 6.3 }, { durationMs: 1500 });
    return inks;
  });
  expect(inks.length).toBeGreaterThan(3);
  for (const ink of inks) expect(largestDifference(ink, [6, 24])).toBeLessThan(0.3);
});

test.each([1, 1.5, 3])(
  'at zoom 22 and a pixel ratio of %d, a dot is where arithmetic puts it after each small move',
  async (ratio) => {
    const page = await open('/blank', { deviceScaleFactor: ratio });
    await page.evaluate(() =>
      show(
        {
          scene: new burin.Scene([
            new burin.Layer([new burin.PointFeature([151.2, -33.9])], { dot: { radius: 5 } }),
          ]),
          view: { zoom: 22 },
        },
        { width: 100, height: 100 },
      ),
    );
    for (const px of [0.3, 0.55, 7.1]) {
      await page.evaluate(
        (px) => (
          viewer.setView({ center: [151.2 + (px * 360) / 512 / 2 ** 22, -33.9] }),
          viewer.idle()
        ),
        px,
      );
      const { alphas, area, width } = await screenshot(page, { width: 100, height: 100 });
      expect(
        alphas.reduce((sum, alpha, i) => sum + alpha * ((i % width) + 0.5), 0) / 255 / area / ratio,
      ).toBeCloseTo(50 - px, 1);
      expect(alphas.filter((alpha) => alpha > 0 && alpha < 255).length).toBeLessThan(
        2 * Math.PI * 5 * ratio * 1.3,
      );
    }
  },
);

test('a saved image is the picture in view', async () => {
  const page = await open();
  const bytes = await page.evaluate(async () => {
    await show({ scene: scenes.SCENES.arcs }, { width: 360, height: 240 });
    return [...new Uint8Array(await (await viewer.toBlob()).arrayBuffer())];
  });
  expect(
    percentDifferent(PNG.sync.read(Buffer.from(bytes)), reference('arcs-screen')),
  ).toBeLessThanOrEqual(0.5);
});

test('the street map is like its image, and its labels stay as they are through a pan', async () => {
  const page = await open();
  const size = { width: 760, height: 560 };
  await page.evaluate(
    async (size) => void (await show({ scene: await burin.loadStyle('demo/streets.json') }, size)),
    size,
  );
  const { bytes } = await renderImage(
    new RenderEngine(new Sizing(size), standardRenderers),
    await loadStyle('demo/streets.json'),
    { format: 'rgba' },
  );
  const before = await screenshot(page, size);
  expect(percentDifferent(before, { ...size, data: bytes })).toBeLessThanOrEqual(1);

  await page.evaluate(async () => {
    const { center } = viewer.getView();
    viewer.setView({ center: viewer.unproject({ x: -120, y: 280 }) });
    await viewer.idle();
    viewer.setView({ center });
    await viewer.idle();
  });
  expect(percentDifferent(await screenshot(page, size), before)).toBeLessThanOrEqual(0.1);
  expect(
    await page.evaluate(async () =>
      (await viewer.featuresAt({ left: 0, top: 0, right: 760, bottom: 560 })).map(
        ({ properties }) => properties.name,
      ),
    ),
  ).toContain('W Roosevelt Rd');
});

test('a tile that fails is an error event, and the rest is drawn', async () => {
  const page = await open();
  await page.route('**/tiles/**/*.png', (route) =>
    route.request().url().includes('/1/0/0')
      ? route.fulfill({ status: 500 })
      : route.fulfill({ path: 'snapshots/lines-screen.png' }),
  );
  const errors = await page.evaluate(async () => {
    const errors = [];
    (await show({ view: { center: [0, 0], zoom: 0 } }, { width: 200, height: 200 })).on(
      'error',
      ({ error }) => errors.push(error.message),
    );
    viewer.setScene(await burin.loadStyle('tiles/{z}/{x}/{y}.png', { retries: 0 }));
    await viewer.idle();
    return errors;
  });
  expect(errors).toEqual([expect.stringMatching(/tiles\/1\/0\/0\.png: the server answered 500/)]);
  expect((await screenshot(page)).area).toBe(30_000);
});

test.each(
  Object.entries({
    KMZ: {
      'a.kmz': zip({
        'doc.kml': kml(
          '<Placemark><name>Here</name><Point><coordinates>15,0</coordinates></Point></Placemark>',
        ),
      }),
    },
    CSV: { 'a.csv': 'name,wkt\nHere,SRID=32633;POINT(500000 0)' },
    FlatGeobuf: {
      'a.fgb': flatgeobuf([
        { properties: { name: 'Here' }, geometry: { type: 'Point', coordinates: [15, 0] } },
      ]),
    },
    Shapefile: { 'a.dbf': dbf([['Here']]), 'a.shp': shp([[15, 0]]) },
  }),
)('the demo page takes %s, and colours it', async (_, files) => {
  const page = await open('/');
  await page.waitForFunction(() => window.viewer);
  await page.setInputFiles(
    '#drop input',
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: '',
      buffer: Buffer.from(content),
    })),
  );
  await page.selectOption('#color-by select', { index: 1 });
  await expect
    .poll(() => page.textContent('.burin-legend'), { timeout: 20_000 })
    .toMatch(/^nameHere$/i);
  expect(await page.evaluate(() => viewer.getView().center)).toEqual([
    expect.closeTo(15),
    expect.closeTo(0),
  ]);
});
