// Draws the pictures in docs/images. Run it after a build.
import { mkdirSync, writeFileSync } from 'node:fs';
import {
  ArcFeature,
  Layer,
  MarkerFeature,
  PointFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
  worldBasemap,
} from '../dist/index.js';
import { loadStyle, readFeatures, renderImage } from '../dist/node.js';

const RAMP = ['#fbeec4', '#e3e3ae', '#b9d6a8', '#86c1ab', '#56a3b0'];
const CHICAGO = [-87.9, 41.98];
const AIRPORTS = [
  [-122.31, 47.45],
  [-118.41, 33.94],
  [-104.67, 39.86],
  [-97.04, 32.9],
  [-80.29, 25.79],
  [-71.01, 42.36],
];

const world = await worldBasemap();
const { features: counties } = await readFeatures(
  'node_modules/us-atlas/counties-10m.json',
  undefined,
  { layer: 'counties' },
);
const bySize = (county) => {
  const [west, south, east, north] = county.bounds();
  const color =
    RAMP[Math.max(0, Math.min(4, Math.floor(1 - Math.log2((east - west) * (north - south)))))];
  return { fill: { color }, stroke: { color: 'white', width: 0.3 } };
};
const scene = new Scene(
  [
    ...world.layers,
    new Layer(counties, bySize),
    new Layer(
      AIRPORTS.map((to) => new ArcFeature({ from: CHICAGO, to })),
      { stroke: { color: '#7a2048', width: 1.5 } },
    ),
    new Layer([new PointFeature(AIRPORTS), new MarkerFeature(CHICAGO)]),
  ],
  { background: world.background, view: { bounds: [-128, 24, -64, 50] } },
);

const engine = new RenderEngine(
  new Sizing({ width: 800, height: 400, pixelRatio: 1.5 }),
  standardRenderers,
);
const { bytes } = await renderImage(engine, scene, { format: 'png8' });
mkdirSync('docs/images', { recursive: true });
writeFileSync('docs/images/counties.png', bytes);

const streets = await renderImage(engine, await loadStyle('demo/streets.json'), {
  format: 'png8',
  attribution: true,
});
writeFileSync('docs/images/streets.png', streets.bytes);
