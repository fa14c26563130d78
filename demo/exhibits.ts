// The maps in the demo's menu.
import { type Feature, Layer, parseGeoJSON, type Scene, type ViewOptions } from 'burin';
import { loadStyle } from 'burin/viewer';
import renderers from '../examples/wind/wind.js';
import windData from '../examples/wind/wind.geojson?raw';
import { loadCountiesScene } from './counties.js';
import { createFlightsScene } from './flights.js';
import { createSunflowerScene } from './sunflower.js';
import { sceneOverWorld, world } from './world.js';

/** Gives the text to show for a feature under the pointer, or undefined to ignore the feature. */
export type DescribeFeature = (feature: Feature) => string | undefined;

/** A map in the menu. */
export interface Exhibit {
  readonly title: string;
  /** The small print under the title. */
  readonly subtitle: string;
  /** The view that the map opens with. */
  readonly view: ViewOptions;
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

function createWindScene(): Scene {
  const { features } = parseGeoJSON(windData, renderers);
  return sceneOverWorld([new Layer(features)]);
}

/** The menu, from the top. The page opens with the first map. */
export const EXHIBITS: readonly Exhibit[] = [
  {
    title: 'Streets',
    subtitle: 'Vector tiles in a MapLibre style',
    view: { center: [-87.69, 41.87], zoom: 13.6 },
    loadScene: () => loadStyle('demo/streets.json'),
    describe: describeByName,
  },
  {
    title: 'Flights',
    subtitle: 'Great circles on the bundled world',
    view: { bounds: [-160, -45, 165, 78] },
    loadScene: createFlightsScene,
    describe: describeByName,
  },
  {
    title: 'Counties',
    subtitle: 'Coloured by area. Point at one.',
    view: { bounds: [-126, 24, -66, 50] },
    loadScene: loadCountiesScene,
    describe: describeCounty,
  },
  {
    title: '100,000 points',
    subtitle: 'Zoom in. Each can be picked.',
    view: { bounds: [-32, -32, 32, 32] },
    loadScene: createSunflowerScene,
    describe: describeByName,
  },
  {
    title: 'Wind',
    subtitle: 'A new kind of feature, in 28 lines',
    view: { bounds: [-23, 43, 11, 61] },
    loadScene: createWindScene,
    describe: describeWind,
  },
  {
    title: 'World',
    subtitle: 'Natural Earth, with no network',
    view: world.view!,
    loadScene: () => world,
  },
];
