// The requests that the service suite sends: mostly tiles, some static maps with overlays, some
// posts, and a few that are wrong.
import { seededRandom } from '../test/support/seeded-random.js';

/** The part of Chicago that the street style has tiles for. */
export const DATA_BOUNDS = [-87.79, 41.79, -87.59, 41.96];
const [WEST, SOUTH, EAST, NORTH] = DATA_BOUNDS;

/** A random number from 0 to 1 picks the first kind whose `below` is greater. */
const REQUEST_KINDS = [
  { below: 0.65, create: (place) => tileRequest(place, '.png') },
  { below: 0.72, create: (place) => tileRequest(place, '@2x.png') },
  { below: 0.8, create: (place) => tileRequest(place, '.jpg') },
  { below: 0.9, create: (place, size) => staticMapRequest(place, size, 'png') },
  { below: 0.92, create: (place, size) => staticMapRequest(place, size, 'svg') },
  { below: 0.97, create: postRequest },
  { below: 1, create: unknownFormatRequest },
];

function tileRequest({ lon, lat, zoom }, suffix) {
  const tilesAcross = 2 ** zoom;
  const mercatorY = Math.asinh(Math.tan((lat * Math.PI) / 180));
  const x = Math.floor((lon / 360 + 0.5) * tilesAcross);
  const y = Math.floor((0.5 - mercatorY / (2 * Math.PI)) * tilesAcross);
  return { path: `/styles/streets/${zoom}/${x}/${y}${suffix}`, expectedStatus: 200 };
}

function staticMapRequest({ lon, lat, zoom }, { width, height }, format) {
  const image = `/styles/streets/static/${lon},${lat},${zoom}/${width}x${height}.${format}`;
  const overlays = `marker=${lon},${lat}&path=${lon},${lat}|${WEST},${SOUTH}`;
  return { path: `${image}?${overlays}`, expectedStatus: 200 };
}

function postRequest({ lon, lat }, size) {
  const geojson = { type: 'Point', coordinates: [lon, lat] };
  const body = JSON.stringify({ style: 'streets', geojson, sizing: size });
  return { path: '/render', body, expectedStatus: 200 };
}

function unknownFormatRequest(place) {
  const { path } = tileRequest(place, '.bmp');
  return { path, expectedStatus: 400 };
}

/**
 * Yields requests, each with a `path`, an `expectedStatus` and, if it is a post, a `body`. They are
 * the same on every run.
 */
export function* generateRequests(count) {
  const random = seededRandom(1);
  for (let i = 0; i < count; i++) {
    const lon = WEST + random() * (EAST - WEST);
    const lat = SOUTH + random() * (NORTH - SOUTH);
    const zoom = 14 + Math.floor(4 * random());
    const kindRoll = random();
    const width = 200 + Math.floor(200 * random());
    const height = 150 + Math.floor(200 * random());

    const kind = REQUEST_KINDS.find(({ below }) => kindRoll < below);
    yield kind.create({ lon, lat, zoom }, { width, height });
  }
}
