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

const COUNTIES_FILE = 'node_modules/us-atlas/counties-10m.json';
/** From the largest counties to the smallest. */
const COUNTY_COLORS = ['#fbeec4', '#e3e3ae', '#b9d6a8', '#86c1ab', '#56a3b0'];
const CHICAGO = [-87.9, 41.98];
const AIRPORTS = [
  [-122.31, 47.45],
  [-118.41, 33.94],
  [-104.67, 39.86],
  [-97.04, 32.9],
  [-80.29, 25.79],
  [-71.01, 42.36],
];

/** Colours a county by the area of its bounding box: each halving takes the next colour. */
function styleCounty(county) {
  const [west, south, east, north] = county.bounds();
  const squareDegrees = (east - west) * (north - south);
  const step = Math.floor(1 - Math.log2(squareDegrees));
  const colorIndex = Math.max(0, Math.min(COUNTY_COLORS.length - 1, step));
  return { fill: { color: COUNTY_COLORS[colorIndex] }, stroke: { color: 'white', width: 0.3 } };
}

/** The counties of the United States, under some flights from Chicago. */
async function loadCountiesScene() {
  const world = await worldBasemap();
  const counties = await readFeatures(COUNTIES_FILE, undefined, { layer: 'counties' });
  const flights = AIRPORTS.map((to) => new ArcFeature({ from: CHICAGO, to }));

  const layers = [
    ...world.layers,
    new Layer(counties.features, styleCounty),
    new Layer(flights, { stroke: { color: '#7a2048', width: 1.5 } }),
    new Layer([new PointFeature(AIRPORTS), new MarkerFeature(CHICAGO)]),
  ];
  return new Scene(layers, { background: world.background, view: { bounds: [-128, 24, -64, 50] } });
}

async function savePicture(engine, name, scene, options = {}) {
  const { bytes } = await renderImage(engine, scene, { format: 'png8', ...options });
  writeFileSync(`docs/images/${name}.png`, bytes);
}

const sizing = new Sizing({ width: 800, height: 400, pixelRatio: 1.5 });
const engine = new RenderEngine(sizing, standardRenderers);
mkdirSync('docs/images', { recursive: true });

const countiesScene = await loadCountiesScene();
await savePicture(engine, 'counties', countiesScene);

const streetsScene = await loadStyle('demo/streets.json');
await savePicture(engine, 'streets', streetsScene, { attribution: true });
