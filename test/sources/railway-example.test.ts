import { RenderEngine, Sizing } from 'burin';
import { loadStyle, renderImage } from 'burin/node';
import { checkRenderer } from 'burin/testing';
import { expect, test } from 'vitest';
import renderers, { RailwayFeature } from '../../examples/railway/railway.js';

test('the railway renderer has no faults', async () => {
  const track = [
    [-87.7, 41.88],
    [-87.69, 41.885],
    [-87.68, 41.883],
  ];
  const railways = ['major_rail', 'minor_rail'].map(
    (name) => new RailwayFeature(track, { class: name }),
  );

  expect(await checkRenderer(renderers, railways)).toEqual([]);
});

test("a basemap's railways are drawn with ties", async () => {
  const scene = await loadStyle('demo/streets.json', { renderers });
  const engine = new RenderEngine(new Sizing({ width: 480, height: 280 }), renderers);

  // The edge between two tiles runs down this view, at 87.671° west.
  const view = { center: [-87.678, 41.886], zoom: 14 };
  const { bytes, warnings } = await renderImage(engine, scene, { view });

  expect(warnings).toEqual([]);
  expect(bytes).toMatchImageSnapshot('railway');
});
