import { Layer, MarkerFeature, PointFeature, standardRenderers } from 'burin';
import { expect, test } from 'vitest';
import { draw, drawFlat, PLANE } from '../support/draw.js';
import { rendererThat, Town } from './fixtures.js';

test('only the features whose reach gets into the view are drawn, in every search', async () => {
  const drawnIds = [];
  const RecordingRenderer = rendererThat(
    (town) => drawnIds.push(town.id),
    (town) => town.properties.reach,
  );
  const registry = standardRenderers.with(Town, RecordingRenderer);

  // Towns are 40 px apart, so the first three are in view. Town 20 is 700 px outside it.
  const towns = Array.from({ length: 30_000 }, (_, id) => {
    const reach = id === 20 ? 750 : 5;
    return new Town([id * 40, 50], { reach }, { ...PLANE, id });
  });
  const layer = new Layer(towns, {});

  // A source scans its features at first, and builds an index after some searches.
  for (let search = 0; search < 20; search++) {
    drawnIds.length = 0;
    await draw(layer, { registry, view: { bounds: [0, 0, 100, 100] } });
    expect(drawnIds).toEqual([0, 1, 2, 20]);
  }
});

test('a dot whose centre is just outside the view still shows', async () => {
  const image = await drawFlat(new PointFeature([-20, 50], {}, PLANE), { dot: { radius: 25 } });
  expect(image.alpha(1, 50)).toBe(255);
});

test('a pin whose tip is just outside the view still shows', async () => {
  const image = await drawFlat(new MarkerFeature([50, -12], {}, PLANE), {});
  expect(image.alpha(50, 86)).toBe(255);
});

// Past 20,000 features, the reach is measured on a sample.
test.each([2, 20_001])('a fit to %i small dots leaves a padding of 5%', async (count) => {
  const corners = Array.from({ length: count }, (_, i) => {
    return new PointFeature([i % 2, i % 2], {}, PLANE);
  });
  const image = await draw(new Layer(corners, () => ({ dot: { radius: 2 } })));
  expect(image.alpha(5, 95)).toBe(255);
});
