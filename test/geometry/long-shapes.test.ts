// A long shape is simplified when it is seen from afar, and culled when it is seen from close up.

import { Layer, LineFeature, PolygonFeature } from 'burin';
import { describe, expect, test } from 'vitest';
import { strokeParts } from '../../src/surfaces/stroke-parts.js';
import { draw } from '../support/draw.js';
import { testView } from './test-view.js';

const ON_PLANE = { space: 'plane' };

describe.each([2, 50_001])('a dashed line of %d vertices, a thousand screens long', (count) => {
  const positions = Array.from({ length: count }, (_, i) => [(i * 100_000) / (count - 1), 0]);
  const line = new LineFeature(positions, {}, ON_PLANE);
  const stroke = { width: 2, dash: [6, 4] };
  const farAlongLine = { center: [70_050, 0], zoom: 0, projection: 'plane' };

  test('makes only the dashes that are in view', () => {
    const view = testView(farAlongLine);

    const dashes = strokeParts(view.path(line.geometry), stroke, view.pixelBox()).lines;

    expect(dashes.length).toBeLessThan(14);
  });

  test('has its dashes where counting from its start would put them', async () => {
    const { alpha } = await draw(new Layer([line], { stroke }), { view: farAlongLine });

    const coverage = Array.from({ length: 20 }, (_, x) => alpha(x, 50) / 255);
    expect(coverage.join('')).toBe('11111100001111110000');
  });
});

describe('a disc of 100,000 vertices', () => {
  const RADIUS = 40;
  const ring = Array.from({ length: 100_000 }, (_, i) => {
    const angle = i * Math.PI * 2e-5;
    return [RADIUS * Math.cos(angle), RADIUS * Math.sin(angle)];
  });
  const disc = new PolygonFeature([ring], {}, ON_PLANE);
  const wholeDisc = { center: [0, 0], zoom: 0, projection: 'plane' };
  const drawDisc = (view) => draw(new Layer([disc], { fill: {} }), { view });

  test('loses the detail that is smaller than a pixel', () => {
    const [vertices] = testView(wholeDisc).path(disc.geometry).parts();

    expect(vertices.length).toBeLessThan(3000);
  });

  test('keeps its area when it is simplified', async () => {
    const { area } = await drawDisc(wholeDisc);

    expect(area).toBeCloseTo(RADIUS ** 2 * Math.PI, -0.5);
  });

  test('fills half of a close-up of its edge, where most of the ring is culled', async () => {
    const { area } = await drawDisc({ center: [RADIUS, 0], zoom: 10 });

    expect(area).toBeCloseTo(5000, -1);
  });
});
