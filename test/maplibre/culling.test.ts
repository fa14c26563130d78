// The pictures are 100 px wide, in the middle of a tile of 512, so their left edge is at x = 206.
import { LineFeature, LineRenderer, standardRenderers } from 'burin';
import { describe, expect, test } from 'vitest';
import { createView } from '../../src/geometry/create-view.js';
import { MERCATOR } from '../../src/geometry/mercator.js';
import { largestOutput } from '../../src/maplibre/max-reach.js';
import { draw } from '../support/draw.js';
import { LINE, loadWorldTile, POINT } from './world-tile.js';

function verticalLine(x, properties) {
  const pixels = [
    [x, 0],
    [x, 512],
  ];
  return { type: LINE, pixels, properties };
}

describe('a line that lies 100 px outside the view', () => {
  const features = [verticalLine(106, { kind: 'wide', width: 220 })];
  const legacyWidth = { type: 'categorical', property: 'kind', stops: [['wide', 220]] };

  test.each([
    ['a constant width', { 'line-width': 220 }],
    ['a width that is matched', { 'line-width': ['match', ['get', 'kind'], 'wide', 220, 1] }],
    ['a width from the data', { 'line-width': ['get', 'width'] }],
    ['a width from a legacy function', { 'line-width': legacyWidth }],
    ['a gap', { 'line-gap-width': 200, 'line-width': 10 }],
    ['an offset', { 'line-offset': -105, 'line-width': 10 }],
    ['a translation', { 'line-translate': [105, 0], 'line-width': 10 }],
  ])('shows in it by %s', async (_name, paint) => {
    const scene = await loadWorldTile(features, { type: 'line', paint });

    const picture = await draw(scene);

    expect(picture.alpha(5, 50)).toBe(255);
    expect(picture.alpha(15, 50)).toBe(0);
  });

  test('shows in it by the sizing', async () => {
    const scene = await loadWorldTile(features, { type: 'line', paint: { 'line-width': 22 } });

    const picture = await draw(scene, { lineScale: 10 });

    expect(picture.alpha(5, 50)).toBe(255);
  });

  test("is given to a user's renderer, which may draw anywhere", async () => {
    class WideRenderer extends LineRenderer {
      render(line, _style, { view, surface }) {
        surface.stroke(view.path(line.geometry), { width: 220 });
      }
    }
    const scene = await loadWorldTile(features, { type: 'line' });

    const picture = await draw(scene, {
      registry: standardRenderers.with(LineFeature, WideRenderer),
    });

    expect(picture.alpha(5, 50)).toBe(255);
  });
});

test('a circle that lies outside the view shows in it by a radius from the data', async () => {
  const features = [{ type: POINT, pixels: [[6, 256]], properties: { radius: 210 } }];
  const paint = { 'circle-radius': ['get', 'radius'] };
  const scene = await loadWorldTile(features, { type: 'circle', paint });

  const picture = await draw(scene);

  expect(picture.alpha(5, 50)).toBe(255);
});

test('a source gives only the features within the greatest reach of the view', async () => {
  const features = [190, 200, 250, 315, 320].map((x) => verticalLine(x));
  const [{ source }] = (await loadWorldTile(features, { type: 'line' })).layers;
  const size = { width: 100, height: 100, pixelRatio: 1 };
  const view = createView({ center: [0, 0], zoom: 0 }, MERCATOR, size);

  const [batch] = await source.query(view, 0, {}, 10);

  expect(batch.features.map(({ id }) => id)).toEqual([2, 3, 4]);
});

test.each([
  { value: -3, largest: 3 },
  { value: ['interpolate', ['linear'], ['zoom'], 10, 1, 20, 4], largest: 4 },
  { value: ['step', ['zoom'], 5, 10, 2], largest: 5 },
  { value: ['match', ['get', 'rank'], 100, 2, [200, 300], 3, 6], largest: 6 },
  { value: ['case', ['has', 'name'], ['step', ['get', 'rank'], 1, 50, 7], 2], largest: 7 },
  { value: ['case', ['has', 'name'], ['get', 'width'], 2], largest: Infinity },
  { value: { property: 'rank', stops: [[50, 2]], default: 9 }, largest: 9 },
  { value: { property: 'width', type: 'identity' }, largest: Infinity },
])('$value gives at most $largest', ({ value, largest }) => {
  expect(largestOutput(value)).toBe(largest);
});
