import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { VectorTile } from '@mapbox/vector-tile';
import { featureFilter } from '@maplibre/maplibre-gl-style-spec';
import { LineFeature, LineRenderer, Scene, standardRenderers } from 'burin';
import { loadStyle } from 'burin/node';
import { PbfReader } from 'pbf';
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { folderWith } from '../support/folder.js';
import { LINE, loadWorldTile, POINT } from './world-tile.js';

describe("a real tile's roads are filtered as MapLibre's library does it, one by one", () => {
  const bytes = readFileSync(
    'node_modules/@mapbox/mvt-fixtures/real-world/chicago/13-2098-3042.mvt',
  );
  const roads = new VectorTile(new PbfReader(bytes)).layers.road_label;
  const allRoads = Array.from({ length: roads.length }, (_, index) => roads.feature(index));

  async function findDrawnIds(filter) {
    const ids = [];
    class RecordingRenderer extends LineRenderer {
      render(line) {
        ids.push(line.id);
      }
    }

    const style = {
      version: 8,
      zoom: 0,
      sources: { tiles: { type: 'vector', tiles: ['{z}.pbf'] } },
      layers: [{ id: 'a', type: 'line', source: 'tiles', 'source-layer': 'road_label', filter }],
    };
    const folder = folderWith({ 'style.json': style, '0.pbf': bytes });
    const scene = await loadStyle(join(folder, 'style.json'));
    await draw(scene, { registry: standardRenderers.with(LineFeature, RecordingRenderer) });
    return ids;
  }

  test.each([
    [['==', 'class', 'street']],
    [['all', ['!has', 'ref'], ['in', 'class', 'primary', 'secondary']]],
    [['has', 'ref']],
    [['any', ['<', 'len', 500], ['>=', 'len', 2000]]],
    [['all', ['>', 'name', 'S'], ['!=', 'class', 'street']]],
    [['match', ['get', 'class'], ['primary', 'secondary'], true, ['<', ['get', 'len'], 900]]],
    [['all', ['>', ['get', 'len'], 500], ['==', ['%', ['round', ['get', 'len']], 2], 0]]],
    [['all', ['!=', ['get', 'name'], 'x'], ['in', 'Ave', ['get', 'name']]]],
    [['all', ['has', 'len'], ['>', ['get', 'len'], 2000]]],
    [['<', ['%', ['id'], 3], 1]],
    [['==', ['get', ['concat', 'cl', 'ass']], 'street']],
    [['==', ['get', 'class', ['properties']], 'street']],
  ])('%j', async (filter) => {
    const passes = featureFilter(filter, 'filter').filter;
    const passing = allRoads.filter((road) => road.type === LINE && passes({ zoom: 0 }, road));

    expect(passing.length).toBeGreaterThan(0);
    expect(await findDrawnIds(filter)).toEqual(passing.map(({ id }) => id));
  });
});

describe('a filter that reads the camera is tested again for the same scene', () => {
  const middle = [{ type: POINT, pixels: [[256, 256]] }];

  test('at another zoom', async () => {
    const scene = await loadWorldTile(middle, { type: 'circle', filter: ['<', ['zoom'], 1] });

    const below = await draw(scene, { view: { zoom: 0.9 } });
    const above = await draw(scene, { view: { zoom: 1 } });

    expect(below.area).toBeGreaterThan(0);
    expect(above.area).toBe(0);
  });

  test.each([
    { bearing: 10, isShown: true },
    { bearing: -10, isShown: false },
    { bearing: 350, isShown: false },
    { bearing: 180, isShown: true },
    { bearing: -180, isShown: true },
  ])('at a bearing of $bearing, taken from -180 to 180', async ({ bearing, isShown }) => {
    const filter = ['>', ['bearing'], 0];
    const layout = { 'text-field': 'A' };
    const scene = await loadWorldTile(middle, { type: 'symbol', filter, layout });
    await draw(scene, { view: { bearing: isShown ? 0 : 90 } });

    const { area } = await draw(scene, { view: { bearing } });

    expect(area > 0).toBe(isShown);
  });
});

test('a layer that is given a new style keeps its filter', async () => {
  const lineAt = (y, kind) => ({
    type: LINE,
    pixels: [
      [0, y],
      [512, y],
    ],
    properties: { kind },
  });
  const features = [lineAt(236, 'road'), lineAt(276, 'river')];
  const scene = await loadWorldTile(features, { type: 'line', filter: ['==', 'kind', 'road'] });
  const restyled = scene.layers[0].with({ style: { stroke: { width: 4 } } });

  const picture = await draw(new Scene([restyled], { view: scene.view }));

  expect(picture.alpha(50, 30)).toBe(255);
  expect(picture.alpha(50, 70)).toBe(0);
});
