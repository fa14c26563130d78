// One user's kind of feature, with its file unchanged, in every output.
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { Layer, RenderEngine, Scene, Sizing } from 'burin';
import { featuresAt, readFeatures, renderImage } from 'burin/node';
import renderers, { WindFeature } from '../../examples/wind/wind.js';
import { measurable } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { startBurin, startService } from '../support/processes.js';
import { screenshot, useSite } from '../support/site.js';
import { query } from '../support/tile-stores.js';

const open = useSite();
const SIZE = { width: 256, height: 256 };
/** A wind of 24 m/s to the east, in the middle of the tile 1/1/0. Its arrow is 12 + 2 × 24 = 60 px long. */
const CENTER = [90, (Math.atan(Math.sinh(Math.PI / 2)) * 180) / Math.PI];
const DATA = {
  type: 'Feature',
  featureClass: 'wind',
  geometry: { type: 'Point', coordinates: CENTER },
  properties: { speed: 24, heading: 90 },
};
const VIEW = { center: CENTER, zoom: 0 };

const decoded = (bytes) => measurable(PNG.sync.read(Buffer.from(bytes)));
/** Where there is ink on white, and which way its weight lies. */
function inkOf({ at }, { left = 0, top = 0, right = 256, bottom = 256 } = {}) {
  const [xs, ys] = [[], []];
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++)
      if (Math.min(...at(x, y)) < 200) [xs[xs.length], ys[ys.length]] = [x, y];
  const [from, to] = [Math.min(...xs), Math.max(...xs) + 1];
  return {
    from,
    to,
    height: Math.max(...ys) + 1 - Math.min(...ys),
    headIsEast: xs.reduce((sum, x) => sum + x + 0.5, 0) / xs.length > (from + to) / 2 + 1,
  };
}
const near = (value) => expect.toSatisfy((found) => Math.abs(found - value) <= 2);
const ARROW = {
  from: near(128 - 30),
  to: near(128 + 30),
  height: expect.toSatisfy((height) => height > 3 && height < 12),
  headIsEast: true,
};

test('examples/wind shows in the viewer, picking, the legend, PNG, SVG, PDF, the service and a seeded archive', async () => {
  const cwd = folderWith({ 'wind.geojson': DATA });
  const { features } = await readFeatures(join(cwd, 'wind.geojson'), renderers);
  const style = { stroke: { color: 'black' } };
  const [engine, scene] = [
    new RenderEngine(new Sizing(SIZE), renderers),
    new Scene([new Layer(features, style)], { background: 'white', view: VIEW }),
  ];
  const page = await open();
  const pictures = { png: decoded((await renderImage(engine, scene)).bytes) };

  for (const format of ['svg', 'pdf']) {
    const { bytes } = await renderImage(engine, scene, { format });
    pictures[format] = decoded(
      Buffer.from(
        (
          await page.evaluate(
            (given) => showFile(...given),
            [Buffer.from(bytes).toString('base64'), format, SIZE],
          )
        ).png,
        'base64',
      ),
    );
  }
  const pickedInPage = await page.evaluate(
    async ([data, style, view, size]) => {
      const layer = new burin.Layer(burin.parseGeoJSON(data, scenes.renderers).features, style);
      await show(
        {
          scene: new burin.Scene([layer], { background: 'white', view }),
          renderers: scenes.renderers,
        },
        size,
      );
      return Promise.all(
        [
          { x: 105, y: 128 },
          { x: 128, y: 105 },
        ].map(async (pixel) =>
          (await viewer.featuresAt(pixel)).map((feature) => feature.constructor.name),
        ),
      );
    },
    [DATA, style, VIEW, SIZE],
  );
  pictures.viewer = await screenshot(page, SIZE);

  const words = [
    'wind.geojson',
    '--plugin',
    resolve('examples/wind/wind.ts'),
    '--stroke',
    'black',
    '--workers',
    '1',
  ];
  const service = await startService(words, cwd);
  onTestFinished(() => service.stop());
  pictures.service = decoded(
    await (await fetch(`${service.url}/styles/wind/1/1/0.png`)).arrayBuffer(),
  );
  expect(
    await startBurin(['seed', ...words, '--zooms', '1', '-o', 'wind.mbtiles'], cwd).ended,
  ).toBe(0);
  pictures.archive = decoded(
    query(join(cwd, 'wind.mbtiles'), 'SELECT tile_data FROM tiles')[0].tile_data,
  );

  for (const [name, picture] of Object.entries(pictures))
    expect(inkOf(picture), name).toEqual(ARROW);
  const picked = await Promise.all(
    [
      { x: 105, y: 128 },
      { x: 128, y: 105 },
    ].map((pixel) => featuresAt(engine, scene, pixel)),
  );
  expect([picked, pickedInPage]).toEqual([
    [[expect.any(WindFeature)], []],
    [['WindFeature'], []],
  ]);

  const legend = [{ entries: [{ label: '', swatches: [{ feature: features[0], style }] }] }];
  const withLegend = await renderImage(
    engine,
    new Scene([new Layer([], style, { legend })], { background: 'white', view: VIEW }),
  );
  const { from, to, ...swatch } = inkOf(decoded(withLegend.bytes));
  expect({ ...swatch, length: to - from }).toEqual({
    height: ARROW.height,
    headIsEast: true,
    length: near(60),
  });
});

test('an arrow to the north points at the pole in a polar projection', async () => {
  const { features } = await readFeatures(
    new TextEncoder().encode(
      JSON.stringify({
        ...DATA,
        geometry: { type: 'Point', coordinates: [-90, 60] },
        properties: { speed: 24, heading: 0 },
      }),
    ),
    renderers,
  );
  // Greenwich runs down from the pole, so at 90° west the pole is to the right.
  const { bytes } = await renderImage(
    new RenderEngine(new Sizing(SIZE), renderers),
    new Scene([new Layer(features, {})], { background: 'white' }),
    { view: { projection: 'polar-north', center: [-90, 60], zoom: 1 } },
  );
  expect(inkOf(decoded(bytes))).toEqual(ARROW);
});
