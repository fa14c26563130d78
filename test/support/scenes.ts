// The scenes that have snapshots. They use nothing of Node's, so that a browser can draw them too.
import {
  ArcFeature,
  CircleFeature,
  ElevationFeature,
  globe,
  graticule,
  GroupFeature,
  ImageFeature,
  Layer,
  LineFeature,
  MarkerFeature,
  parseGeoJSON,
  PointFeature,
  PolygonFeature,
  Scene,
  Sizing,
  thematicMap,
} from 'burin';
import { feature } from 'topojson-client';
import world from 'world-atlas/countries-110m.json';
import windData from '../../examples/wind/wind.geojson?raw';
import renderers from '../../examples/wind/wind.js';

export { renderers };

export const SIZINGS = {
  screen: new Sizing({ width: 360, height: 240 }),
  thumbnail: Sizing.thumbnail({ width: 150, height: 100, pixelRatio: 2 }),
};

const PLANE = { space: 'plane' };
const SHEET = { background: 'white', view: { bounds: [0, 0, 360, 240] } };
const own = (each) => each.properties.style;
const box = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];
const star = (x, y, radius) =>
  Array.from({ length: 10 }, (_, i) => [
    x + (i % 2 ? 0.45 : 1) * radius * Math.sin((i * Math.PI) / 5),
    y + (i % 2 ? 0.45 : 1) * radius * Math.cos((i * Math.PI) / 5),
  ]);
const zigzag = (x, y) => [
  [x, y],
  [x + 25, y + 30],
  [x + 45, y],
  [x + 80, y + 15],
];
const line = (positions, stroke) => new LineFeature(positions, { style: { stroke } }, PLANE);
const countries = parseGeoJSON(feature(world, world.objects.countries)).features;
const land = new Layer(
  countries,
  { fill: { color: '#e6e2d3' }, stroke: { color: '#a39e8c', width: 0.6 } },
  { role: 'basemap' },
);

/** Red, green, blue and yellow quarters, clockwise from the top left, with a see-through square in the middle. */
export const QUARTERS = { width: 16, height: 16, data: new Uint8Array(1024) };
for (let i = 0; i < 256; i++) {
  const [x, y] = [i % 16, i >> 4];
  QUARTERS.data.set(
    [
      ...[
        [220, 50, 40],
        [40, 160, 70],
        [240, 200, 30],
        [40, 90, 220],
      ][(x >> 3) + 2 * (y >> 3)],
      Math.max(Math.abs(x - 7.5), Math.abs(y - 7.5)) < 2 ? 60 : 255,
    ],
    4 * i,
  );
}

export const SCENES = {
  points: new Scene(
    [
      new Layer(
        [
          ...[0.5, 1, 2, 4, 8, 16].map(
            (radius, i) =>
              new PointFeature(
                [40 + 52 * i, 195],
                { style: { dot: { radius, color: 'navy' } } },
                PLANE,
              ),
          ),
          ...[0.5, 1, 3, 6].map(
            (width, i) =>
              new PointFeature(
                [50 + 60 * i, 125],
                {
                  style: {
                    dot: {
                      radius: 14,
                      color: 'gold',
                      opacity: 0.7,
                      stroke: { color: 'brown', width },
                    },
                  },
                },
                PLANE,
              ),
          ),
          new PointFeature(
            [
              [40, 50],
              [58, 50],
              [49, 65],
            ],
            { style: { dot: { radius: 15, color: 'teal', opacity: 0.5 } } },
            PLANE,
          ),
          new PointFeature([140, 55], { style: { icon: { image: QUARTERS, scale: 2 } } }, PLANE),
          new PointFeature(
            [220, 55],
            {
              style: {
                dot: { radius: 2 },
                icon: { image: QUARTERS, scale: 2, anchor: 'bottom-left', rotation: 30 },
              },
            },
            PLANE,
          ),
        ],
        own,
      ),
    ],
    SHEET,
  ),
  lines: new Scene(
    [
      new Layer(
        [
          ...[
            ['butt', 'miter'],
            ['round', 'round'],
            ['square', 'bevel'],
          ].flatMap(([cap, join], i) => [
            line(zigzag(25 + 115 * i, 185), { width: 14, cap, join, color: 'teal', opacity: 0.6 }),
            line(zigzag(25 + 115 * i, 185), { width: 0.5 }),
          ]),
          line(zigzag(25, 125), { width: 4, dash: [12, 5], color: 'purple' }),
          line(zigzag(140, 125), { width: 6, dash: [0, 10], cap: 'round', color: 'crimson' }),
          ...[-7, 0, 7].map((offset) =>
            line(zigzag(255, 125), {
              width: 2,
              offset,
              color: offset > 0 ? 'blue' : offset < 0 ? 'orange' : 'gray',
            }),
          ),
          ...['start', 'end', 'both'].map((arrow, i) =>
            line(zigzag(25 + 115 * i, 68), {
              width: 1 + 1.5 * i,
              arrow,
              color: 'darkgreen',
              opacity: 0.7,
            }),
          ),
          ...[0.2, 0.5, 1, 2].map((width, i) =>
            line(
              [
                [25 + 80 * i, 15],
                [95 + 80 * i, 45],
              ],
              { width },
            ),
          ),
        ],
        own,
      ),
    ],
    SHEET,
  ),
  polygons: new Scene(
    [
      new Layer(
        [
          new PolygonFeature([box(20, 130, 110, 90), star(75, 172, 38)], {}, PLANE),
          new PolygonFeature([[star(190, 175, 45)], [star(290, 175, 45).reverse()]], {}, PLANE),
        ],
        { fill: { color: '#cde0b0' }, stroke: { color: '#486b2a', width: 3, join: 'miter' } },
      ),
      new Layer(
        [
          [20, 20],
          [130.5, 25],
          [125, 110.3],
          [25, 105],
        ].map(
          (corner, i, all) =>
            new PolygonFeature([[corner, all[(i + 1) % 4], [70.3, 60.7]]], {}, PLANE),
        ),
        { fill: { color: 'navy' } },
      ),
      new Layer(
        [0, 25].map(
          (shift) => new PolygonFeature([box(150 + shift, 20 + shift, 60, 60)], {}, PLANE),
        ),
        { fill: { color: 'crimson', opacity: 0.5 } },
      ),
      new Layer(
        [0, 25].map(
          (shift) => new PolygonFeature([box(255 + shift, 20 + shift, 60, 60)], {}, PLANE),
        ),
        { fill: { color: 'crimson' } },
        { opacity: 0.5 },
      ),
    ],
    SHEET,
  ),
  groups: new Scene(
    [
      new Layer([
        new GroupFeature([
          new PolygonFeature([star(90, 120, 70)], {}, PLANE),
          new LineFeature(zigzag(190, 160), {}, PLANE),
          new GroupFeature([
            new PointFeature([210, 80], {}, PLANE),
            new CircleFeature({ center: [290, 80], radiusMetres: 35 }, {}, PLANE),
          ]),
        ]),
      ]),
    ],
    { view: SHEET.view },
  ),
  circles: new Scene(
    [
      land,
      new Layer(
        [
          [[-60, 0], 1500],
          [[20, 55], 1500],
          [[175, -20], 2000],
          [[-100, 75], 2500],
        ].map(([center, km]) => new CircleFeature({ center, radiusMetres: km * 1000 })),
        { fill: { color: 'tomato', opacity: 0.4 }, stroke: { color: 'firebrick', width: 1.5 } },
      ),
    ],
    { background: '#d3e4ee', view: { bounds: [-180, -55, 180, 82] } },
  ),
  arcs: new Scene(
    [
      land,
      new Layer(
        [
          [139.8, 35.6],
          [151.2, -33.9],
          [-0.5, 51.5],
          [-70.8, -33.4],
        ].map((to) => new ArcFeature({ from: [-122.4, 37.6], to })),
        { stroke: { color: 'indigo', width: 2, arrow: 'end' } },
      ),
    ],
    { background: '#d3e4ee', view: { bounds: [125, -45, 15, 70] } },
  ),
  markers: new Scene(
    [
      new Layer([
        new MarkerFeature([60, 100], {}, PLANE),
        ...['small', 'large'].map(
          (size, i) =>
            new MarkerFeature(
              [130 + 70 * i, 100],
              { 'marker-size': size, 'marker-color': '2a7' },
              PLANE,
            ),
        ),
        new MarkerFeature([290, 110], {}, { ...PLANE, image: QUARTERS }),
      ]),
    ],
    SHEET,
  ),
  images: new Scene(
    [
      new Layer(
        [
          new ImageFeature(
            {
              image: QUARTERS,
              corners: [
                [20, 220],
                [120, 220],
                [120, 120],
                [20, 120],
              ],
            },
            { style: { image: { resampling: 'nearest' } } },
            PLANE,
          ),
          new ImageFeature(
            {
              image: QUARTERS,
              corners: [
                [210, 225],
                [290, 215],
                [345, 100],
                [150, 110],
              ],
            },
            { style: {} },
            PLANE,
          ),
          new ImageFeature(
            {
              image: QUARTERS,
              corners: [
                [90, 150],
                [180, 90],
                [130, 15],
                [40, 75],
              ],
            },
            { style: { image: { opacity: 0.6 } } },
            PLANE,
          ),
        ],
        own,
      ),
    ],
    SHEET,
  ),
  effects: new Scene(
    [
      new Layer(
        [
          line(zigzag(25, 185), { width: 14, blur: 6, color: 'teal', cap: 'round' }),
          line(zigzag(140, 185), { width: 2, gap: 8, color: 'brown' }),
          line(zigzag(255, 185), {
            width: 9,
            gradient: [
              [0, 'blue'],
              [0.5, 'lime'],
              [1, 'red'],
            ],
            cap: 'round',
          }),
          line(zigzag(25, 110), { width: 12, pattern: QUARTERS }),
          new PolygonFeature(
            [star(180, 120, 45)],
            { style: { fill: { pattern: QUARTERS } } },
            PLANE,
          ),
          new PointFeature(
            [295, 120],
            { style: { dot: { radius: 28, blur: 20, color: 'crimson' } } },
            PLANE,
          ),
        ],
        own,
      ),
      new Layer(
        [40, 75, 90, 200, 290, 300, 305].map((x) => new PointFeature([x, 38], {}, PLANE)),
        { dot: { radius: 32 } },
        {
          heatmap: [
            [0, 'transparent'],
            [0.2, 'gold'],
            [1, 'crimson'],
          ],
        },
      ),
    ],
    SHEET,
  ),
  elevation: new Scene(
    [
      new Layer(
        [
          new ElevationFeature(
            {
              columns: 38,
              bounds: [0, 0, 360, 240],
              heights: Array.from(
                { length: 38 * 26 },
                (_, i) => 50 + 50 * Math.sin((i % 38) / 4) * Math.cos(Math.floor(i / 38) / 3),
              ),
            },
            {},
            PLANE,
          ),
        ],
        {
          relief: {
            colors: [
              [0, '#5a9'],
              [60, '#dd9'],
              [100, '#fff'],
            ],
          },
          hillshade: {},
        },
      ),
    ],
    SHEET,
  ),
  labels: new Scene(
    [
      new Layer(
        [
          new PolygonFeature(
            [
              [
                [15, 130],
                [190, 130],
                [190, 160],
                [110, 160],
                [110, 230],
                [15, 230],
              ],
            ],
            {
              style: {
                fill: { color: '#cde0b0' },
                label: { text: 'In the widest part', maxWidth: 6, size: 14 },
              },
            },
            PLANE,
          ),
          new LineFeature(
            Array.from({ length: 40 }, (_, i) => [345 - 8.5 * i, 55 + 25 * Math.sin(i / 6)]),
            {
              style: {
                stroke: { color: '#9cf', width: 16 },
                label: {
                  text: 'Upright along a winding river',
                  size: 13,
                  placement: 'line-center',
                },
              },
            },
            PLANE,
          ),
          ...['Zürich', 'Αθήνα', 'Київ'].map(
            (text, i) =>
              new PointFeature(
                [270 + 4 * i, 195 - 4 * i],
                {
                  style: {
                    dot: { radius: 2 },
                    label: {
                      text,
                      halo: { color: 'gold', width: 1.5 },
                      anchors: ['right', 'left', 'top'].map((anchor, k) => ({
                        anchor,
                        offset: [
                          [-0.4, 0],
                          [0.4, 0],
                          [0, 0.6],
                        ][k],
                      })),
                    },
                  },
                },
                PLANE,
              ),
          ),
          new PointFeature(
            [275, 130],
            {
              style: {
                label: {
                  text: [
                    { text: 'Large ', scale: 1.6, color: 'crimson' },
                    { image: QUARTERS },
                    { text: ' spaced' },
                  ],
                  letterSpacing: 0.1,
                  maxWidth: 20,
                },
              },
            },
            PLANE,
          ),
        ],
        own,
      ),
    ],
    SHEET,
  ),
  antimeridian: new Scene([new Layer(countries)], {
    background: 'white',
    view: { bounds: [60, -84, 300, 78] },
  }),
  globe: new Scene(
    [
      globe({ fill: { color: '#d3e4ee' } }),
      land,
      graticule(),
      new Layer([new ArcFeature({ from: [-58, -35], to: [151, -34] })], {
        stroke: { color: 'indigo', width: 2 },
      }),
      globe(),
    ],
    { background: 'white', view: { projection: 'orthographic', center: [-30, -35] } },
  ),
  projected: new Scene([land, graticule(), globe()], {
    background: 'white',
    view: { projection: '+proj=eqearth +lon_0=150' },
  }),
  wind: new Scene([land, new Layer(parseGeoJSON(windData, renderers).features)], {
    background: '#d3e4ee',
    view: { bounds: [-16, 49, 0, 57], bearing: 20 },
  }),
};

/** Scenes with a title, a legend or a scale bar, which a viewer puts in the page and not in its picture. */
export const FURNISHED = {
  thematic: thematicMap(
    countries
      .filter(
        (country) =>
          country.bounds()[0] > -20 && country.bounds()[2] < 52 && country.bounds()[3] < 38,
      )
      .map(
        (country) =>
          new PolygonFeature(country.geometry, { south: Math.round(country.bounds()[1]) }),
      ),
    { colorBy: 'south', classes: 3, title: 'Africa', scaleBar: true, background: 'white' },
  ),
  legend: thematicMap(parseGeoJSON(windData, renderers).features, {
    colorBy: 'speed',
    breaks: [12],
    palette: ['teal', 'crimson'],
    background: 'white',
  }),
};
