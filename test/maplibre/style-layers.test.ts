import { PolygonFeature, Renderer, standardRenderers } from 'burin';
import { loadStyle } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { drawStyle, geoJSONFeature, geoJSONStyle, WEST_AND_EAST } from './fixtures.js';

describe('two fill layers that depend on the feature', () => {
  const byKind = ['match', ['get', 'kind'], 'west', ['global-state', 'color'], '#00f'];
  const byZoom = {
    stops: [
      [0, 0],
      [1, 0.8],
    ],
  };
  const layers = [
    { type: 'fill', paint: { 'fill-color': byKind } },
    {
      type: 'fill',
      filter: ['>', 'size', 1],
      paint: { 'fill-color': '#f00', 'fill-opacity': byZoom },
    },
  ];
  const style = {
    ...geoJSONStyle(WEST_AND_EAST, layers),
    zoom: 0.5,
    state: { color: { default: '#000' } },
  };

  async function drawWithState() {
    const scene = await loadStyle(style, { state: { color: '#123456' } });
    return draw(scene);
  }

  test("take a colour from an expression that reads the user's global state", async () => {
    const { at } = await drawWithState();
    expect(at(40, 50)).toEqual([0x12, 0x34, 0x56, 255]);
  });

  test('take an opacity from a legacy function, where a legacy filter passes', async () => {
    const { at } = await drawWithState();
    // This is red at an opacity of 0.4, over blue.
    expect(at(60, 50)).toEqual([102, 0, 153, 255]);
  });

  test('give no warning', async () => {
    const { warnings } = await drawWithState();
    expect(warnings).toEqual([]);
  });
});

test('a style is drawn through the registry', async () => {
  class DrawNothing extends Renderer {
    render() {}
  }
  const registry = standardRenderers.with(PolygonFeature, DrawNothing);

  const { area } = await drawStyle(geoJSONStyle(WEST_AND_EAST, [{ type: 'fill' }]), { registry });
  expect(area).toBe(0);
});

describe('a line layer', () => {
  const equator = geoJSONFeature('LineString', [
    [-30, 0],
    [30, 0],
  ]);
  const doubleLine = {
    type: 'line',
    paint: { 'line-width': 2, 'line-gap-width': 4, 'line-translate': [0, 10] },
  };

  /** Gives a 1 for each inked pixel and a 0 for each blank one, from y = 55 to y = 64. */
  function inkAcrossLine({ alpha }) {
    return Array.from({ length: 10 }, (_, row) => Math.round(alpha(50, 55 + row) / 255)).join('');
  }

  test('has its width, gap and translation', async () => {
    const picture = await drawStyle(geoJSONStyle([equator], [doubleLine]));
    expect(inkAcrossLine(picture)).toBe('0110000110');
  });

  test('adds nothing below its minimum zoom', async () => {
    const wideLine = { type: 'line', minzoom: 0.1, paint: { 'line-width': 30 } };
    const picture = await drawStyle(geoJSONStyle([equator], [doubleLine, wideLine]));
    expect(inkAcrossLine(picture)).toBe('0110000110');
  });
});

test('a cluster has the count of its points and the sum of their properties', async () => {
  const points = [1, 2, 3].map((size) => geoJSONFeature('Point', [size / 100, -0.01], { size }));
  const countTimesTotal = ['*', ['get', 'point_count'], ['get', 'total']];
  const layer = { type: 'circle', paint: { 'circle-radius': countTimesTotal } };
  const clustering = { cluster: true, clusterProperties: { total: ['+', ['get', 'size']] } };

  const { area } = await drawStyle(geoJSONStyle(points, [layer], clustering));
  const radius = Math.sqrt(area / Math.PI);
  // The radius is 3 × 6, less half a pixel because the edge fades inwards.
  expect(radius).toBeCloseTo(17.5, 0);
});

test("a heatmap's peak is its weight over the root of 2π", async () => {
  const weight = 2;
  const blackToRed = ['interpolate', ['linear'], ['heatmap-density'], 0, '#000', 1, '#f00'];
  const paint = { 'heatmap-weight': weight, 'heatmap-color': blackToRed };
  const style = geoJSONStyle([geoJSONFeature('Point', [0, 0])], [{ type: 'heatmap', paint }]);

  const { at } = await drawStyle(style);
  const [red] = at(50, 50);
  const expectedRed = (255 * weight) / Math.sqrt(2 * Math.PI);
  expect(Math.abs(red - expectedRed)).toBeLessThan(4);
});
