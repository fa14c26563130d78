// The benchmark's data, as GeoJSON in longitude and latitude.
import { readFileSync } from 'node:fs';
import { feature } from 'topojson-client';

function atlas(file, object) {
  const topology = JSON.parse(
    readFileSync(new URL(`../node_modules/${file}`, import.meta.url), 'utf8'),
  );
  const collection = feature(topology, topology.objects[object]);
  return {
    ...collection,
    features: collection.features.filter(({ geometry }) => geometry?.coordinates.length > 0),
  };
}

export const counties = () => atlas('us-atlas/counties-10m.json', 'counties');
export const countries = () => atlas('world-atlas/countries-10m.json', 'countries');

/** Positions in 200 clusters over the United States, the same on every run. */
export function* scatter(count) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const centres = Array.from({ length: 200 }, () => [
    -122 + 52 * random(),
    27 + 20 * random(),
    0.3 + 2 * random(),
  ]);
  for (let i = 0; i < count; i++) {
    const [lon, lat, spread] = centres[Math.floor(random() * centres.length)];
    const [distance, angle] = [spread * Math.sqrt(-2 * Math.log(random())), 2 * Math.PI * random()];
    yield [lon + distance * Math.cos(angle), lat + 0.75 * distance * Math.sin(angle)];
  }
}
