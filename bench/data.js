// The benchmarks' data, as GeoJSON in longitude and latitude.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { feature } from 'topojson-client';
import { seededRandom } from '../test/support/seeded-random.js';
import { ROOT } from './paths.js';

/** A view of the counties, and of the scattered positions. */
export const USA_VIEW = { center: [-96, 38], zoom: 3.5 };

const CLUSTER_COUNT = 200;

/** A degree of longitude is about this share of a degree of latitude in the United States. */
const LONGITUDE_SCALE = 0.75;

/** Reads one object of a TopoJSON file, and leaves out the features that have no geometry. */
function readAtlas(file, objectName) {
  const topology = JSON.parse(readFileSync(join(ROOT, 'node_modules', file), 'utf8'));
  const collection = feature(topology, topology.objects[objectName]);
  const features = collection.features.filter(({ geometry }) => geometry?.coordinates.length > 0);
  return { ...collection, features };
}

/** The counties of the United States. */
export function readCounties() {
  return readAtlas('us-atlas/counties-10m.json', 'counties');
}

/** The countries of the world. */
export function readCountries() {
  return readAtlas('world-atlas/countries-10m.json', 'countries');
}

/** Yields positions in clusters over the United States. They are the same on every run. */
export function* scatterPositions(count) {
  const random = seededRandom(1);
  const clusters = Array.from({ length: CLUSTER_COUNT }, () => ({
    lon: -122 + 52 * random(),
    lat: 27 + 20 * random(),
    spreadDegrees: 0.3 + 2 * random(),
  }));

  for (let i = 0; i < count; i++) {
    const { lon, lat, spreadDegrees } = clusters[Math.floor(random() * clusters.length)];
    // This is the Box–Muller transform, which gives a normal distribution around the centre.
    const distance = spreadDegrees * Math.sqrt(-2 * Math.log(random()));
    const angle = 2 * Math.PI * random();
    yield [lon + distance * Math.cos(angle), lat + LONGITUDE_SCALE * distance * Math.sin(angle)];
  }
}
