import {
  ArcFeature,
  type Feature,
  Layer,
  MarkerFeature,
  parseGeoJSON,
  PointFeature,
  PolygonFeature,
  type Position,
  Scene,
  thematicMap,
  type ViewOptions,
  worldBasemap,
} from 'burin';
import { loadStyle, readFeatures } from 'burin/viewer';
import renderers from '../examples/wind/wind.js';
import windData from '../examples/wind/wind.geojson?raw';

export interface Exhibit {
  readonly title: string;
  readonly about: string;
  readonly view: ViewOptions;
  load(): Promise<Scene>;
  /** What to say of a feature under the pointer, if anything. */
  describe?(feature: Feature): string | undefined;
}

const world = await worldBasemap();
export const onWorld = (...layers: Layer[]): Scene =>
  new Scene([...world.layers, ...layers], { background: world.background });

const AIRPORTS: Readonly<Record<string, Position>> = {
  Tokyo: [139.78, 35.55],
  Singapore: [103.99, 1.36],
  Sydney: [151.18, -33.95],
  Delhi: [77.1, 28.56],
  Dubai: [55.36, 25.25],
  Nairobi: [36.93, -1.32],
  'Cape Town': [18.6, -33.97],
  Lagos: [3.32, 6.58],
  'São Paulo': [-46.47, -23.43],
  Lima: [-77.11, -12.02],
  'Mexico City': [-99.07, 19.44],
  'New York': [-73.78, 40.64],
  'San Francisco': [-122.38, 37.62],
  Anchorage: [-149.99, 61.17],
};
const LONDON = [-0.45, 51.47];

/** Square kilometres, from the shoelace formula on an equal-area cylinder. */
function areaOf({ polygons }: PolygonFeature): number {
  const ringArea = (ring: Position[]): number =>
    Math.abs(
      ring.reduce(
        (sum, [, lat], i) =>
          sum +
          (((ring[(i + 1) % ring.length][0] - ring.at(i - 1)![0] + 540) % 360) - 180) *
            Math.sin((lat * Math.PI) / 180),
        0,
      ),
    );
  return (
    polygons.reduce(
      (sum, rings) =>
        sum + rings.reduce((area, ring, i) => area + (i === 0 ? 1 : -1) * ringArea(ring), 0),
      0,
    ) *
    (Math.PI / 360) *
    6371 ** 2
  );
}

async function counties(): Promise<Scene> {
  const { features } = await readFeatures(
    new URL('../node_modules/us-atlas/counties-10m.json', import.meta.url),
    undefined,
    { layer: 'counties' },
  );
  for (const county of features)
    if (county instanceof PolygonFeature) county.properties.km2 = Math.round(areaOf(county));
  return onWorld(
    ...thematicMap(features, { colorBy: 'km2', classes: 6, attribution: 'US Census Bureau' })
      .layers,
  );
}

function flights(): Scene {
  const places = Object.entries(AIRPORTS);
  return onWorld(
    new Layer(
      places.map(
        ([name, to]) => new ArcFeature({ from: LONDON, to }, { name: `London to ${name}` }),
      ),
      { stroke: { color: '#8a2351', width: 1.75, opacity: 0.8 } },
    ),
    new Layer(
      [
        ...places.map(([name, position]) => new PointFeature(position, { name })),
        new MarkerFeature(LONDON, { name: 'London' }),
      ],
      (place) => ({
        dot: { color: '#e0532f', stroke: { color: 'white' } },
        label: { text: named(place), anchor: 'top', offset: [0, 0.4], halo: { color: 'white' } },
      }),
    ),
  );
}

/** A sunflower's spiral, with each seed a golden angle on from the last. */
function spiral(): Scene {
  const count = 100_000;
  const styles = Array.from({ length: 34 }, (_, arm) => ({
    color: `hsl(${(arm * 13 * 360) / 34} 75% 62%)`,
  }));
  const seeds = Array.from({ length: count }, (_, id) => {
    const [radius, angle] = [30 * Math.sqrt(id / count), id * Math.PI * (3 - Math.sqrt(5))];
    return new PointFeature(
      [radius * Math.cos(angle), radius * Math.sin(angle)],
      { name: `Point ${id + 1}` },
      { id },
    );
  });
  return new Scene(
    [
      new Layer(seeds, ({ id }, zoom) => ({
        dot: {
          color: styles[Math.floor((Number(id) % 987) / 29.03)].color,
          radius: Math.min(9, 0.1 * 2 ** zoom),
        },
      })),
    ],
    { background: '#0d151c' },
  );
}

const named = ({ properties }: Feature): string | undefined =>
  properties.name as string | undefined;

export const EXHIBITS: readonly Exhibit[] = [
  {
    title: 'Streets',
    about: 'Vector tiles in a MapLibre style',
    view: { center: [-87.69, 41.87], zoom: 13.6 },
    load: () => loadStyle('demo/streets.json'),
    describe: named,
  },
  {
    title: 'Flights',
    about: 'Great circles on the bundled world',
    view: { bounds: [-160, -45, 165, 78] },
    load: () => Promise.resolve(flights()),
    describe: named,
  },
  {
    title: 'Counties',
    about: 'Coloured by area. Point at one.',
    view: { bounds: [-126, 24, -66, 50] },
    load: counties,
    describe: ({ properties: { name, km2 } }) =>
      typeof km2 === 'number' ? `${name as string}: ${km2.toLocaleString('en')} km²` : undefined,
  },
  {
    title: '100,000 points',
    about: 'Zoom in. Each can be picked.',
    view: { bounds: [-32, -32, 32, 32] },
    load: () => Promise.resolve(spiral()),
    describe: named,
  },
  {
    title: 'Wind',
    about: 'A new kind of feature, in 26 lines',
    view: { bounds: [-23, 43, 11, 61] },
    load: () => Promise.resolve(onWorld(new Layer(parseGeoJSON(windData, renderers).features))),
    describe: ({ properties: { speed } }) =>
      typeof speed === 'number' ? `${speed} m/s` : undefined,
  },
  {
    title: 'World',
    about: 'Natural Earth, with no network',
    view: world.view!,
    load: () => Promise.resolve(world),
  },
];
