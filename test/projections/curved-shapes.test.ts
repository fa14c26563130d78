import {
  CircleFeature,
  Layer,
  LineFeature,
  PointFeature,
  PolygonFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt } from 'burin/node';
import { describe, expect, test } from 'vitest';
import { box, draw } from '../support/draw.js';
import { RADIUS_PX, toRadians } from './earth.js';

function filledPolygon(rings) {
  return new Layer([new PolygonFeature(rings)], { fill: { color: 'black' } });
}

describe('in an equal-area projection', () => {
  /** The true area of a box of longitudes and latitudes, in square pixels at zoom 0. */
  function areaOnSphere([west, south, east, north]) {
    const height = Math.sin(toRadians(north)) - Math.sin(toRadians(south));
    return RADIUS_PX ** 2 * toRadians(east - west) * height;
  }

  test.each([
    { projection: 'equal-earth', center: [0, 0], bounds: [-170, -60, 10, 30] },
    { projection: 'equal-earth', center: [0, 0], bounds: [150, 0, 220, 90] },
    { projection: '+proj=moll +lon_0=150', center: [150, 0], bounds: [-60, -90, 0, 20] },
    { projection: 'equal-earth', center: [0, 0], bounds: [-180, -90, 180, 90] },
    {
      projection: '+proj=laea +lat_0=40 +lon_0=10 +R=6378137',
      center: [10, 40],
      bounds: [-180, 20, 180, 90],
    },
  ])(
    'the box $bounds keeps its area in $projection, whether or not the edge cuts it',
    async ({ projection, center, bounds }) => {
      const layer = filledPolygon([box(...bounds)]);
      const view = { projection, center, zoom: 0 };

      const { area } = await draw(layer, { width: 500, height: 340, view });

      expect(area / areaOnSphere(bounds)).toBeCloseTo(1, 2);
    },
  );
});

describe('on a globe', () => {
  const view = { projection: 'orthographic', center: [0, 0], zoom: 0 };
  const discArea = Math.PI * RADIUS_PX ** 2;
  const wholeEarth = box(-180, -90, 180, 90);
  const sliver = [
    [0, 0],
    [10, 10],
    [20, 20],
  ];

  test.each([
    { name: 'the eastern half', rings: [box(0, -90, 180, 90)], share: 0.5 },
    { name: 'that half, wound the other way', rings: [box(0, -90, 180, 90).reverse()], share: 0.5 },
    { name: 'the far side', rings: [box(100, -80, 170, 80)], share: 0 },
    { name: 'the whole Earth', rings: [wholeEarth], share: 1 },
    { name: 'all but a quarter', rings: [wholeEarth, box(0, 0, 120, 89.9)], share: 0.75 },
    { name: 'a sliver', rings: [sliver], share: 0 },
  ])('$name covers $share of the disc', async ({ rings, share }) => {
    const { area } = await draw(filledPolygon(rings), { width: 200, height: 200, view });

    expect(area / discArea).toBeCloseTo(share, 2);
  });

  test('a feature on the far side is not picked through the one in front of it', async () => {
    const near = new CircleFeature({ center: [10, 0], radiusMetres: 2e6 });
    const far = new PointFeature([170, 0]);
    const scene = new Scene([new Layer([near, far])]);
    const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);

    const picked = await featuresAt(engine, scene, { x: 64, y: 50 }, { view });

    expect(picked).toEqual([near]);
  });
});

describe('on a map of the North Pole', () => {
  const STROKE_PX = 2;
  /** The parallel of 60° is a circle of this radius about the middle of the image. */
  const PARALLEL_RADIUS_PX = 2 * RADIUS_PX * Math.tan(toRadians(15));

  function drawStroked(feature) {
    const layer = new Layer([feature], { stroke: { width: STROKE_PX } });
    return draw(layer, { view: { projection: 'polar-north', center: [0, 90], zoom: 0 } });
  }

  test('a long edge bends to follow its parallel', async () => {
    const line = new LineFeature([
      [-80, 60],
      [80, 60],
    ]);

    const { alpha, area } = await drawStroked(line);

    const arcLength = PARALLEL_RADIUS_PX * toRadians(160);
    expect(alpha(50, 50 + PARALLEL_RADIUS_PX)).toBe(255);
    expect(area / (STROKE_PX * arcLength)).toBeCloseTo(1, 1);
  });

  test('a polar cap is stroked round its rim, and not along its cut at 180°', async () => {
    const cap = new PolygonFeature([box(-180, 60, 180, 90)]);

    const { alpha, area } = await drawStroked(cap);

    const circumference = 2 * Math.PI * PARALLEL_RADIUS_PX;
    const alphaOnCut = alpha(50, 30);
    expect(area / (STROKE_PX * circumference)).toBeCloseTo(1, 1);
    expect(alphaOnCut).toBe(0);
  });
});
