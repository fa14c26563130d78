// The maps in the demo's menu.
import { type Feature, Layer, parseGeoJSON, type Scene, type Style, type ViewOptions } from 'burin';
import { loadStyle, type MapViewer } from 'burin/viewer';
import flowData from '../examples/flow/flow.geojson?raw';
import flowCode from '../examples/flow/flow.ts?raw';
import frontData from '../examples/front/front.geojson?raw';
import frontCode from '../examples/front/front.ts?raw';
import pieData from '../examples/pie/pie.geojson?raw';
import pieCode from '../examples/pie/pie.ts?raw';
import pulseData from '../examples/pulse/pulse.geojson?raw';
import pulseCode from '../examples/pulse/pulse.ts?raw';
import railwayRenderers from '../examples/railway/railway.js';
import railwayCode from '../examples/railway/railway.ts?raw';
import windData from '../examples/wind/wind.geojson?raw';
import windCode from '../examples/wind/wind.ts?raw';
import { loadCountiesScene } from './counties.js';
import countiesCode from './counties.ts?raw';
import { startFleet } from './fleet.js';
import fleetCode from './fleet.ts?raw';
import { createFlightsScene } from './flights.js';
import flightsCode from './flights.ts?raw';
import { renderers } from './renderers.js';
import { loadStreetsScene } from './streets.js';
import streetsCode from './streets.ts?raw';
import { createSunflowerScene } from './sunflower.js';
import sunflowerCode from './sunflower.ts?raw';
import { sceneOverWorld, world } from './world.js';
import worldCode from './world.ts?raw';

/** Gives the text to show for a feature under the pointer, or undefined to ignore the feature. */
export type DescribeFeature = (feature: Feature) => string | undefined;

/** A map in the menu. */
export interface Exhibit {
  readonly title: string;
  /** The small print under the title. */
  readonly subtitle: string;
  /** The view that the map opens with. */
  readonly view: ViewOptions;
  /** Whether it is drawn from the street tiles, which cover only a part of Chicago. */
  readonly usesStreetTiles?: boolean;
  /** The source file that is shown beside it. */
  readonly code: string;
  /** Starts whatever goes on while the map is shown. The signal aborts when another is chosen. */
  readonly start?: (viewer: MapViewer, signal: AbortSignal) => Promise<void>;
  readonly loadScene: () => Scene | Promise<Scene>;
  /** If this is left out, no feature responds to the pointer. */
  readonly describe?: DescribeFeature;
}

function describeByName({ properties }: Feature): string | undefined {
  return properties.name as string | undefined;
}

function describeCounty({ properties }: Feature): string | undefined {
  const { name, km2 } = properties;
  if (typeof km2 !== 'number') return undefined;
  return `${String(name)}: ${km2.toLocaleString('en')} km²`;
}

function describeWind({ properties }: Feature): string | undefined {
  const { speed } = properties;
  return typeof speed === 'number' ? `${speed} m/s` : undefined;
}

/** The features of one of the example renderers, with their names as labels. */
function createExampleScene(geojson: string, style: Style = {}): Scene {
  const { features } = parseGeoJSON(geojson, renderers);
  const layer = new Layer(features, (feature) => {
    const text = describeByName(feature);
    return text ? { ...style, label: { text, halo: { color: 'white' } } } : style;
  });
  return sceneOverWorld([layer]);
}

/** The menu, from the top. The page opens with the first map. */
export const EXHIBITS: readonly Exhibit[] = [
  {
    title: 'Streets',
    subtitle: 'Vector tiles in a MapLibre style',
    view: { center: [-87.69, 41.87], zoom: 14.1 },
    usesStreetTiles: true,
    code: streetsCode,
    loadScene: loadStreetsScene,
    describe: describeByName,
  },
  {
    title: 'Live fleet',
    subtitle: 'Ten updates a second',
    view: { center: [-87.69, 41.87], zoom: 13.2 },
    usesStreetTiles: true,
    code: fleetCode,
    loadScene: loadStreetsScene,
    start: startFleet,
  },
  {
    title: 'Flights',
    subtitle: 'Great circles. Try a projection.',
    view: { bounds: [-180, -50, 180, 78], padding: 20 },
    code: flightsCode,
    loadScene: createFlightsScene,
    describe: describeByName,
  },
  {
    title: 'Counties',
    subtitle: 'Coloured by area. Point at one.',
    view: { bounds: [-126, 24, -66, 50] },
    code: countiesCode,
    loadScene: loadCountiesScene,
    describe: describeCounty,
  },
  {
    title: '100,000 points',
    subtitle: 'Zoom in. Each can be picked.',
    view: { bounds: [-32, -32, 32, 32] },
    code: sunflowerCode,
    loadScene: createSunflowerScene,
    describe: describeByName,
  },
  {
    title: 'World',
    subtitle: 'Natural Earth, with no network',
    view: world.view!,
    code: worldCode,
    loadScene: () => world,
  },
  {
    title: 'Wind',
    subtitle: 'A new kind of feature',
    view: { bounds: [-23, 43, 11, 61] },
    code: windCode,
    loadScene: () => createExampleScene(windData, { stroke: { color: '#1f5fa8' } }),
    describe: describeWind,
  },
  {
    title: 'Pies',
    subtitle: 'Symbols that labels keep off',
    view: { bounds: [-5, 43.5, 21, 57] },
    code: pieCode,
    loadScene: () => createExampleScene(pieData),
  },
  {
    title: 'Fronts',
    subtitle: 'Symbols along a line',
    view: { bounds: [-30, 40, 12, 64] },
    code: frontCode,
    loadScene: () => createExampleScene(frontData),
  },
  {
    title: 'Flows',
    subtitle: 'Curved arrows',
    view: { bounds: [-12, 36, 24, 60] },
    code: flowCode,
    loadScene: () => createExampleScene(flowData, { stroke: { color: '#8a2351' } }),
  },
  {
    title: 'Pulses',
    subtitle: 'A renderer that reads the time',
    view: { bounds: [85, -20, 170, 48] },
    code: pulseCode,
    loadScene: () => createExampleScene(pulseData),
  },
  {
    title: 'Railways',
    subtitle: "Your renderer on a basemap's tiles",
    view: { center: [-87.69, 41.885], zoom: 14.1 },
    usesStreetTiles: true,
    code: railwayCode,
    loadScene: () => loadStyle('demo/streets.json', { renderers: railwayRenderers }),
  },
];
