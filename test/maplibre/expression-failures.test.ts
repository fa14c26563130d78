import { afterEach, describe, expect, test, vi } from 'vitest';
import { runBurin } from '../cli/run-burin.js';
import { loadStyle } from 'burin/node';
import { draw } from '../support/draw.js';
import { drawStyle, geoJSONFeature, geoJSONStyle, WEST_AND_EAST } from './fixtures.js';

const NOT_A_NUMBER = ['number', ['get', 'kind']];
const POINTS = [0, 1].map((lon) => geoJSONFeature('Point', [lon, 0], { kind: 'town' }));

function fillStyle(layer, sourceOptions) {
  return geoJSONStyle(WEST_AND_EAST, [{ type: 'fill', ...layer }], sourceOptions);
}

const FAILING_PAINT = fillStyle({ paint: { 'fill-opacity': NOT_A_NUMBER } });

afterEach(() => {
  vi.restoreAllMocks();
});

describe.each([
  ['fill-opacity', FAILING_PAINT],
  ['filter', fillStyle({ filter: ['>', NOT_A_NUMBER, 0] })],
  ['source "data": filter', fillStyle({}, { filter: ['>', NOT_A_NUMBER, 0] })],
  ['visibility', fillStyle({ layout: { visibility: ['to-string', ['global-state', 'x']] } })],
  [
    'line-join',
    geoJSONStyle(WEST_AND_EAST, [
      {
        type: 'line',
        layout: { 'line-join': ['case', ['has', 'kind'], ['slice', ['get', 'kind'], 2], 'round'] },
      },
    ]),
  ],
  [
    'clusterProperties.sum',
    geoJSONStyle(POINTS, [{ type: 'circle' }], {
      cluster: true,
      clusterProperties: { sum: ['coalesce', NOT_A_NUMBER] },
    }),
  ],
])('an expression that fails in %s', (place, style) => {
  test('gives one notice that names the place, and nothing on the console', async () => {
    const consoleWarn = vi.spyOn(console, 'warn');

    const { warnings } = await drawStyle(style);

    expect(warnings).toHaveLength(1);
    expect(warnings[0]).toContain(`${place} failed`);
    expect(warnings[0]).toMatch(/ \[notice\]$/);
    expect(consoleWarn).not.toHaveBeenCalled();
  });

  test('gives it again for the next picture', async () => {
    const scene = await loadStyle(style);
    const first = await draw(scene);

    const second = await draw(scene);

    expect(second.warnings).toEqual(first.warnings);
  });
});

test('a property whose expression fails takes its default', async () => {
  const picture = await drawStyle(FAILING_PAINT);

  expect(picture.at(40, 50)).toEqual([0, 0, 0, 255]);
});

test('a feature on which the filter fails is left out', async () => {
  const picture = await drawStyle(fillStyle({ filter: ['>', NOT_A_NUMBER, 0] }));

  expect(picture.area).toBe(0);
});

test('--strict prints the notice, and does not fail', () => {
  const files = { 'style.json': FAILING_PAINT };

  const { status, stderr } = runBurin('render style.json --strict -o map.png', { files });

  expect(stderr).toContain('layer "layer 0": fill-opacity failed');
  expect(status).toBe(0);
});
