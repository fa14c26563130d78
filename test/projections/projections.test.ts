import {
  CircleFeature,
  globe,
  graticule,
  Layer,
  LineFeature,
  PointFeature,
  PolygonFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt, loadStyle, renderImage } from 'burin/node';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { loadProjection } from '../../src/projections/load-projection.js';
import { box, draw, largestDifference, mercator } from '../support/draw.js';
import { folderWith } from '../support/folder.js';

const R = 6_378_137;
/** The Earth's radius in pixels at zoom 0. */
const RADIUS_PX = 256 / Math.PI;
const SOLID = { fill: { color: 'black' } };
const radians = (degrees) => (degrees * Math.PI) / 180;

test.each([
  // Snyder, Map Projections: A Working Manual (1987), the numerical examples of appendix A.
  ['orthographic', [-110, 30], [-0.1503837 * R, -0.1651911 * R], 1],
  [
    '+proj=aea +lat_1=29.5 +lat_2=45.5 +lat_0=23 +lon_0=-96 +ellps=clrk66',
    [-75, 35],
    [1885472.7, 1535925.0],
    0.1,
  ],
  [
    '+proj=lcc +lat_1=33 +lat_2=45 +lat_0=23 +lon_0=-96 +ellps=clrk66',
    [-75, 35],
    [1894410.9, 1564649.5],
    0.1,
  ],
  ['+proj=tmerc +lon_0=-75 +k=0.9996 +ellps=clrk66', [-73.5, 40.5], [127106.5, 4484124.4], 0.1],
  [
    '+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=-100 +ellps=intl',
    [150, -75],
    [-1540033.6, -560526.4],
    0.1,
  ],
  // The Ordnance Survey's worked example, and the defined origins of other grids.
  ['EPSG:27700', [1.716074, 52.658008], [651409.804, 313177.45], 5],
  ['EPSG:2154', [3, 46.5], [700_000, 6_600_000], 0.01],
  ['EPSG:3035', [10, 52], [4_321_000, 3_210_000], 0.01],
  ['EPSG:2056', [7.438632, 46.951083], [2_600_000, 1_200_000], 2],
  // Šavrič, Patterson and Jenny (2018) and Šavrič and others (2011): the ends of the equator and the central meridian.
  ['equal-earth', [180, 0], [2.70663 * R, 0], 50],
  ['Equal Earth', [0, 90], [0, 1.31736 * R], 50],
  ['natural-earth', [180, 0], [0.8707 * Math.PI * R, 0], 1],
  ['equirectangular', [90, 45], [(R * Math.PI) / 2, (R * Math.PI) / 4], 0.01],
  ['polar-north', [90, 60], [2 * R * Math.tan(radians(15)), 0], 0.01],
  ['polar-south', [0, -60], [0, 2 * R * Math.tan(radians(15))], 0.01],
])('%s puts %j where it is published', async (name, position, expected, metres) => {
  const { grid, toSheet, fromSheet } = await loadProjection(name, () => [-100, 40]);
  const { x, y } = toSheet(...position);
  expect(largestDifference(grid.fromSheet(x, y), expected)).toBeLessThan(metres);
  expect(largestDifference(fromSheet(x, y), position)).toBeLessThan(1e-3);
});

test('every UTM zone has its central meridian at 500 km', async () => {
  for (let zone = 1; zone <= 60; zone++) {
    for (const [code, northing] of [
      [32600, 0],
      [32700, 1e7],
    ]) {
      const { grid, toSheet } = await loadProjection(`EPSG:${code + zone}`);
      expect(grid.fromSheet(...Object.values(toSheet(6 * zone - 183, 0)))).toEqual([
        expect.closeTo(500_000),
        expect.closeTo(northing),
      ]);
    }
  }
});

test('Albers USA has Alaska and Hawaii south-west of Kansas, and not Paris', async () => {
  const { toSheet, fromSheet } = await loadProjection('albers-usa');
  const [kansas, ...insets] = [
    [-98, 39],
    [-150, 61],
    [-157.9, 21.3],
  ].map((position) => toSheet(...position));
  expect(
    insets.map(({ x, y }) => [x < kansas.x, y > kansas.y, Math.round(fromSheet(x, y)[1])]),
  ).toEqual([
    [true, true, 61],
    [true, true, 21],
  ]);
  expect(
    (await draw(new Layer([new PointFeature([2, 49])]), { view: { projection: 'albers-usa' } }))
      .area,
  ).toBe(0);
});

test.each([
  ['equal-earth', [-170, -60, 10, 30]],
  ['equal-earth', [150, 0, 220, 90]],
  ['+proj=moll +lon_0=150', [-60, -90, 0, 20]],
  ['equal-earth', [-180, -90, 180, 90]],
  ['+proj=laea +lat_0=40 +lon_0=10 +R=6378137', [-180, 20, 180, 90]],
])(
  'in the equal-area %s, the box %j keeps its area, cut or not',
  async (projection, [west, south, east, north]) => {
    const { area } = await draw(
      new Layer([new PolygonFeature([box(west, south, east, north)])], SOLID),
      {
        width: 500,
        height: 340,
        view: {
          projection,
          zoom: 0,
          center: projection.includes('laea')
            ? [10, 40]
            : [projection.includes('moll') ? 150 : 0, 0],
        },
      },
    );
    expect(
      area /
        (RADIUS_PX ** 2 *
          radians(east - west) *
          (Math.sin(radians(north)) - Math.sin(radians(south)))),
    ).toBeCloseTo(1, 2);
  },
);

test.each([
  ['the eastern half', [box(0, -90, 180, 90)], 0.5],
  ['it wound the other way', [box(0, -90, 180, 90).reverse()], 0.5],
  ['the far side', [box(100, -80, 170, 80)], 0],
  ['the whole Earth', [box(-180, -90, 180, 90)], 1],
  ['all but a quarter', [box(-180, -90, 180, 90), box(0, 0, 120, 89.9)], 0.75],
  [
    'a sliver',
    [
      [
        [0, 0],
        [10, 10],
        [20, 20],
      ],
    ],
    0,
  ],
])('on a globe, %s covers its share of the disc', async (_, rings, share) => {
  const { area } = await draw(new Layer([new PolygonFeature(rings)], SOLID), {
    width: 200,
    height: 200,
    view: { projection: 'orthographic', center: [0, 0], zoom: 0 },
  });
  expect(area / (Math.PI * RADIUS_PX ** 2)).toBeCloseTo(share, 2);
});

test('a long edge bends, and a cut is not stroked', async () => {
  const view = { projection: 'polar-north', center: [0, 90], zoom: 0 };
  const ring = 2 * RADIUS_PX * Math.tan(radians(15));
  const line = await draw(
    new Layer(
      [
        new LineFeature([
          [-80, 60],
          [80, 60],
        ]),
      ],
      { stroke: { width: 2 } },
    ),
    { view },
  );
  const cap = await draw(
    new Layer([new PolygonFeature([box(-180, 60, 180, 90)])], { stroke: { width: 2 } }),
    { view },
  );
  expect([
    line.alpha(50, 50 + ring),
    line.area / (2 * ring * radians(160)),
    cap.area / (4 * Math.PI * ring),
  ]).toEqual([255, expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  expect(cap.alpha(50, 30)).toBe(0);
});

test('the outline is the circle, and the graticule has its lines at each step', async () => {
  const outline = await draw(globe({ stroke: { width: 2 } }), {
    width: 200,
    height: 200,
    view: { projection: 'orthographic', center: [20, 30], zoom: 0 },
  });
  const lines = await draw(graticule({ stepDegrees: 45, stroke: { width: 2 } }), {
    width: 200,
    view: { projection: 'equirectangular', center: [0, 0], zoom: 0 },
  });
  expect(outline.area / (4 * Math.PI * RADIUS_PX)).toBeCloseTo(1, 1);
  expect([lines.alpha(164, 20), lines.alpha(132, 20), lines.alpha(132, 50)]).toEqual([255, 0, 255]);
});

test('what is on the far side is neither drawn nor picked', async () => {
  const [near, far] = [
    new CircleFeature({ center: [10, 0], radiusMetres: 2e6 }),
    new PointFeature([170, 0]),
  ];
  const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);
  expect(
    await featuresAt(
      engine,
      new Scene([new Layer([near, far])]),
      { x: 64, y: 50 },
      { view: { projection: 'orthographic', center: [0, 0], zoom: 0 } },
    ),
  ).toEqual([near]);
});

test('raster tiles are warped', async () => {
  // One tile, whose red is its x and whose green is its y.
  const tile = PNG.sync.write(
    Object.assign(new PNG({ width: 256, height: 256 }), {
      data: Buffer.from(Array.from({ length: 65536 }, (_, i) => [i % 256, i >> 8, 0, 255]).flat()),
    }),
  );
  const style = {
    version: 8,
    sources: { a: { type: 'raster', tiles: ['{z}{x}{y}.png'], tileSize: 256, maxzoom: 0 } },
    layers: [{ id: 'a', type: 'raster', source: 'a' }],
  };
  const { at } = await draw(
    await loadStyle(style, { base: `${folderWith({ '000.png': tile })}/` }),
    { width: 200, height: 200, view: { projection: 'orthographic', center: [0, 0], zoom: 0 } },
  );
  for (const [x, y] of [
    [100, 100],
    [150, 60],
    [40, 130],
  ]) {
    const lat = Math.asin((99.5 - y) / RADIUS_PX);
    const position = [Math.asin((x - 99.5) / RADIUS_PX / Math.cos(lat)), lat].map(
      (angle) => (angle * 180) / Math.PI,
    );
    expect(
      largestDifference(
        at(x, y).slice(0, 2),
        mercator(position, { center: [0, 0], zoom: -1, width: 255, height: 255 }),
      ),
    ).toBeLessThan(1);
  }
  expect(at(5, 5)[3]).toBe(0);
});

test("a style's tiles meet with no seam in another projection", async () => {
  const data = { type: 'Polygon', coordinates: [box(-30, -30, 30, 30)] };
  const scene = await loadStyle({
    version: 8,
    sources: { a: { type: 'geojson', data } },
    layers: [{ id: 'a', type: 'fill', source: 'a' }],
  });
  const { area, alpha } = await draw(scene, {
    width: 400,
    height: 400,
    view: { projection: 'equal-earth', center: [0, 0], zoom: 2 },
  });
  expect([area / (16 * RADIUS_PX ** 2 * radians(60)), alpha(200, 150), alpha(199, 199)]).toEqual([
    expect.closeTo(1, 2),
    255,
    255,
  ]);
});

test('at 1:25,000, a kilometre of the grid is 40 mm, and the world file says where each pixel is', async () => {
  const engine = new RenderEngine(Sizing.paper([100, 50], { dpi: 254 }), standardRenderers);
  const image = (view) => renderImage(engine, new Scene([]), { view });
  const { georeference } = await image({
    projection: 'EPSG:2154',
    center: [3, 46.5],
    mapScale: 25_000,
  });
  expect([georeference.crs, ...georeference.worldFile.trim().split('\n').map(Number)]).toEqual([
    'EPSG:2154',
    expect.closeTo(2.5, 2),
    0,
    0,
    expect.closeTo(-2.5, 2),
    expect.closeTo(698_751.25, -1),
    expect.closeTo(6_600_623.75, -1),
  ]);
  const turned = (await image({ center: [0, 0], zoom: 0, bearing: 90 })).georeference.worldFile
    .trim()
    .split('\n')
    .map(Number);
  const metres = (2 * Math.PI * R) / 512 / (254 / 96);
  // With east at the top, going right goes south, and going down goes west.
  expect(
    largestDifference(turned, [0, -metres, -metres, 0, 249.5 * metres, 499.5 * metres]),
  ).toBeLessThan(0.01);
});

test.each([
  ['mollweide', /unknown projection.*equal-earth/],
  ['EPSG:99999', /EPSG:99999 is not known/],
  ['+proj=nonsense', /is not known/],
])('%s is refused', async (projection, message) => {
  await expect(draw([], { view: { projection } })).rejects.toThrow(message);
});
