import { Layer, PointFeature } from 'burin';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Projection } from '../../src/geometry/projection.js';
import { loadProjection } from '../../src/projections/load-projection.js';
import { draw } from '../support/draw.js';

const KANSAS = [-98, 39];
const PARIS = [2, 49];

let albersUsa: Projection;

beforeAll(async () => {
  albersUsa = await loadProjection('albers-usa');
});

describe.each([
  { state: 'Alaska', position: [-150, 61], roundedLat: 61 },
  { state: 'Hawaii', position: [-157.9, 21.3], roundedLat: 21 },
])('the inset of $state', ({ position, roundedLat }) => {
  test('lies below and to the left of Kansas', () => {
    const kansas = albersUsa.toWorld(...KANSAS);
    const inset = albersUsa.toWorld(...position);

    expect(inset.x).toBeLessThan(kansas.x);
    expect(inset.y).toBeGreaterThan(kansas.y);
  });

  test('unprojects to its true latitude', () => {
    const { x, y } = albersUsa.toWorld(...position);

    const [, lat] = albersUsa.fromWorld(x, y);

    expect(Math.round(lat)).toBe(roundedLat);
  });
});

test('a point outside the United States is not drawn', async () => {
  const layer = new Layer([new PointFeature(PARIS)]);

  const { area } = await draw(layer, { view: { projection: 'albers-usa' } });

  expect(area).toBe(0);
});
