import { ArcFeature, Layer, MarkerFeature, PointFeature, type Position, type Scene } from 'burin';
import { sceneOverWorld } from './world.js';

const LONDON: Position = [-0.45, 51.47];

const DESTINATIONS: Readonly<Record<string, Position>> = {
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

/** Great circles from London to airports around the world, with a label at each airport. */
export function createFlightsScene(): Scene {
  const destinations = Object.entries(DESTINATIONS);

  const routes = destinations.map(
    ([name, to]) => new ArcFeature({ from: LONDON, to }, { name: `London to ${name}` }),
  );
  const routeLayer = new Layer(routes, { stroke: { color: '#8a2351', width: 1.75, opacity: 0.8 } });

  const airports = destinations.map(([name, position]) => new PointFeature(position, { name }));
  const london = new MarkerFeature(LONDON, { name: 'London' });
  const airportLayer = new Layer([...airports, london], ({ properties }) => ({
    dot: { color: '#e0532f', stroke: { color: 'white' } },
    label: { text: properties.name, anchor: 'top', offset: [0, 0.4], halo: { color: 'white' } },
  }));

  return sceneOverWorld([routeLayer, airportLayer]);
}
