import { latest } from '@maplibre/maplibre-gl-style-spec';
import { readFileSync } from 'node:fs';
import { ElevationFeature, PolygonFeature, Renderer, standardRenderers } from 'burin';
import { loadStyle } from 'burin/node';
import { expect, test } from 'vitest';
import { PAINTERS as PAINTS } from '../../src/maplibre/paint/painters.js';
import { NOT_DRAWN } from '../../src/maplibre/unsupported.js';
import { box, draw, drawFlat, largestDifference, PLANE } from '../support/draw.js';

const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const styleOf = (features, layers, more, source) => ({
  version: 8,
  zoom: 0,
  ...more,
  sources: { data: { type: 'geojson', data: { type: 'FeatureCollection', features }, ...source } },
  layers: layers.map((layer, i) => ({ id: `layer ${i}`, source: 'data', ...layer })),
});
const HALVES = [
  feature('Polygon', [box(-30, -30, 0, 30)], { kind: 'west', size: 1 }),
  feature('Polygon', [box(0, -30, 30, 30)], { kind: 'east', size: 2 }),
];

test('expressions, legacy functions, filters and global state give exact colours', async () => {
  const style = styleOf(
    HALVES,
    [
      {
        type: 'fill',
        paint: {
          'fill-color': ['match', ['get', 'kind'], 'west', ['global-state', 'color'], '#00f'],
        },
      },
      {
        type: 'fill',
        filter: ['>', 'size', 1],
        paint: {
          'fill-color': '#f00',
          'fill-opacity': {
            stops: [
              [0, 0],
              [1, 0.8],
            ],
          },
        },
      },
    ],
    { zoom: 0.5, state: { color: { default: '#000' } } },
  );
  const { at, warnings } = await draw(await loadStyle(style, { state: { color: '#123456' } }));
  expect([at(40, 50), at(60, 50), warnings]).toEqual([
    [0x12, 0x34, 0x56, 255],
    [102, 0, 153, 255],
    [],
  ]);
});

test('a style is drawn through the registry', async () => {
  class Nothing extends Renderer {
    render() {}
  }
  expect(
    (
      await draw(await loadStyle(styleOf(HALVES, [{ type: 'fill' }])), {
        registry: standardRenderers.with(PolygonFeature, Nothing),
      })
    ).area,
  ).toBe(0);
});

test('a line has its width, gap and translation, and a layer keeps to its zooms', async () => {
  const layers = [
    { type: 'line', paint: { 'line-width': 2, 'line-gap-width': 4, 'line-translate': [0, 10] } },
    { type: 'line', minzoom: 0.1, paint: { 'line-width': 30 } },
  ];
  const { alpha } = await draw(
    await loadStyle(
      styleOf(
        [
          feature('LineString', [
            [-30, 0],
            [30, 0],
          ]),
        ],
        layers,
      ),
    ),
  );
  expect(Array.from({ length: 10 }, (_, i) => Math.round(alpha(50, 55 + i) / 255)).join('')).toBe(
    '0110000110',
  );
});

test('clusters sum their properties', async () => {
  const points = [1, 2, 3].map((size) => feature('Point', [size / 100, -0.01], { size }));
  const style = styleOf(
    points,
    [
      {
        type: 'circle',
        paint: { 'circle-radius': ['*', ['get', 'point_count'], ['get', 'total']] },
      },
    ],
    {},
    { cluster: true, clusterProperties: { total: ['+', ['get', 'size']] } },
  );
  expect(Math.sqrt((await draw(await loadStyle(style))).area / Math.PI)).toBeCloseTo(17.5, 0);
});

test("a heatmap's peak is its weight over the root of 2π", async () => {
  const paint = {
    'heatmap-weight': 2,
    'heatmap-color': ['interpolate', ['linear'], ['heatmap-density'], 0, '#000', 1, '#f00'],
  };
  expect(
    Math.abs(
      (
        await draw(
          await loadStyle(styleOf([feature('Point', [0, 0])], [{ type: 'heatmap', paint }])),
        )
      ).at(50, 50)[0] -
        510 / Math.sqrt(2 * Math.PI),
    ),
  ).toBeLessThan(4);
});

test('ground is coloured by its height, and lit by the cosine of the angle to the light', async () => {
  // It rises by one metre in each metre eastwards, so it faces a light that is 45° high in the west.
  const ground = new ElevationFeature(
    {
      columns: 12,
      bounds: [0, 0, 100, 100],
      heights: Array.from({ length: 144 }, (_, i) => 10 * (i % 12) - 5),
    },
    {},
    PLANE,
  );
  expect(
    largestDifference(
      (
        await drawFlat(ground, {
          relief: {
            colors: [
              [0, '#000'],
              [100, [200, 0, 0]],
            ],
          },
        })
      ).at(25, 50),
      [51, 0, 0, 255],
    ),
  ).toBeLessThan(1);
  const lit = async (direction) =>
    (await drawFlat(ground, { hillshade: { method: 'basic', lights: [{ direction }] } })).at(
      50,
      50,
    );
  expect([await lit(270), await lit(90)]).toEqual([
    [255, 255, 255, 255],
    [0, 0, 0, 255],
  ]);
});

test('an invalid style names the layer and the property', async () => {
  await expect(
    loadStyle(styleOf([], [{ type: 'line', paint: { 'line-width': 'wide' } }])),
  ).rejects.toThrow('layer "layer 0" paint.line-width: number expected');
});

test('what is not drawn gets one warning each, and an extrusion has its footprint', async () => {
  const style = styleOf(
    HALVES,
    [
      { type: 'fill-extrusion' },
      { type: 'fill-extrusion' },
      { type: 'line', paint: { 'line-sparkle': 1 } },
    ],
    { pitch: 30, projection: { type: 'globe' } },
  );
  const { warnings, alpha } = await draw(await loadStyle(style));
  expect(warnings).toEqual(
    [/line-sparkle/, /"pitch"/, /globe/, /footprint, in layer "layer 0" and 1 more/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
  expect(alpha(40, 50)).toBe(255);
});

test('each property in the specification is either read by the compiler or listed in the support table', () => {
  const WITHOUT_EFFECT = [
    'circle-pitch-alignment',
    'circle-pitch-scale',
    'icon-pitch-alignment',
    'text-pitch-alignment',
    'line-round-limit',
    'raster-fade-duration',
    'symbol-avoid-edges',
  ];
  const propertyNamesOf = (type) =>
    Object.keys({ ...latest[`layout_${type}`], ...latest[`paint_${type}`] });
  const code = [
    'paint/fill',
    'paint/line',
    'paint/circle',
    'paint/raster',
    'paint/terrain',
    'symbols/symbol-styler',
    'symbols/symbol-appearance',
    'symbols/text-position',
    'compile-layer',
    'property-values',
  ]
    .map((name) => readFileSync(`src/maplibre/${name}.ts`, 'utf8'))
    .join();
  const isRead = (name) =>
    code.includes(`'${name}'`) ||
    code.includes(`}${name.replace(/^[a-z]+/, '')}\``) ||
    /^hillshade-(illumination-(direction|altitude)|(shadow|highlight)-color)$/.test(name);
  const types = [...Object.keys(PAINTS), 'symbol'];
  const names = types
    .filter((type) => type !== 'fill-extrusion')
    .flatMap(propertyNamesOf)
    .filter((name) => name !== 'visibility');
  expect(names.filter((name) => !isRead(name)).sort()).toEqual(
    [...NOT_DRAWN, ...WITHOUT_EFFECT].sort(),
  );
  const table = readFileSync('docs/maplibre.md', 'utf8').split('## Support')[1];
  expect(
    [...table.matchAll(/`([a-z-]+)`/g)]
      .map(([, name]) => name)
      .filter((name) => names.includes(name) && name !== 'resampling')
      .sort(),
  ).toEqual([...NOT_DRAWN, ...WITHOUT_EFFECT].sort());
  expect(types.filter((type) => !table.includes(`\`${type}\``))).toEqual([]);
});
