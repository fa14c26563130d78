// Sets Mapnik up to do its best with GeoJSON: its data is in memory, indexed and already projected
// before the clock starts.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mapnik from '@mapnik/mapnik';
import { makeTempFolder } from './paths.js';

mapnik.register_default_input_plugins();

const HALF_WORLD_METRES = Math.PI * 6378137;
const MAX_MERCATOR_LATITUDE = 85.0511287798;
const WORLD_PX_AT_ZOOM_0 = 512;

/** Projects a position to Web Mercator. */
function toMetres([lon, lat]) {
  const clampedLat = Math.max(-MAX_MERCATOR_LATITUDE, Math.min(MAX_MERCATOR_LATITUDE, lat));
  const mercatorY = Math.log(Math.tan(((90 + clampedLat) * Math.PI) / 360));
  return [(lon / 180) * HALF_WORLD_METRES, (mercatorY / Math.PI) * HALF_WORLD_METRES];
}

/** The degrees of longitude from a ring's previous vertex to the one at `index`. */
function stepTo(ring, index) {
  return index === 0 ? 0 : ring[index][0] - ring[index - 1][0];
}

function isJump(stepDegrees) {
  return Math.abs(stepDegrees) > 180;
}

function crossesAntimeridian(ring) {
  return ring.some((_, i) => isJump(stepTo(ring, i)));
}

/** Takes the jumps out of a ring, by letting its longitudes run on past ±180°. */
function unwrapRing(ring) {
  const unwrapped = [];
  let shiftDegrees = 0;
  for (const [i, [lon, lat]] of ring.entries()) {
    const step = stepTo(ring, i);
    if (isJump(step)) shiftDegrees -= 360 * Math.sign(step);
    unwrapped.push([lon + shiftDegrees, lat]);
  }
  if (shiftDegrees === 0) return unwrapped;

  // The ring goes all the way round the world, as Antarctica's does. Close it along the South Pole.
  const start = unwrapped[0];
  const end = unwrapped.at(-1);
  return [...unwrapped, [end[0], -90], [start[0], -90], start];
}

function projectRing(ring, shiftDegrees) {
  return ring.map(([lon, lat]) => toMetres([lon + shiftDegrees, lat]));
}

/**
 * Projects a polygon into one or more. Mapnik does not know the antimeridian, so a polygon that
 * crosses it is made continuous, and is copied to show on both sides.
 */
function projectPolygon(rings) {
  const unwrappedRings = rings.map(unwrapRing);
  const shifts = rings.some(crossesAntimeridian) ? [-360, 0, 360] : [0];
  return shifts.map((shift) => unwrappedRings.map((ring) => projectRing(ring, shift)));
}

/** Has Mapnik read some geometries from a file, and keep them in memory. */
function createSource(geometries) {
  const features = geometries.map((geometry) => ({ type: 'Feature', properties: {}, geometry }));
  const folder = makeTempFolder();
  const file = join(folder, 'data.geojson');
  writeFileSync(file, JSON.stringify({ type: 'FeatureCollection', features }));

  const source = new mapnik.Datasource({ type: 'geojson', file, cache_features: true });
  rmSync(folder, { recursive: true });
  return source;
}

/** Makes a Mapnik source from a GeoJSON collection of polygons and multipolygons. */
export function createPolygonSource({ features }) {
  const geometries = features.map(({ geometry }) => {
    const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
    return { type: 'MultiPolygon', coordinates: polygons.flatMap(projectPolygon) };
  });
  return createSource(geometries);
}

/** Makes a Mapnik source with a point at each `[lon, lat]`. */
export function createPointSource(positions) {
  const toPoint = (position) => ({ type: 'Point', coordinates: toMetres(position) });
  return createSource(Array.from(positions, toPoint));
}

/** The box, in Web Mercator metres, that Burin shows with the same size, centre and zoom. */
function findExtent({ width, height, center, zoom }) {
  const [x, y] = toMetres(center);
  const halfPixelMetres = HALF_WORLD_METRES / (WORLD_PX_AT_ZOOM_0 * 2 ** zoom);
  const halfWidth = width * halfPixelMetres;
  const halfHeight = height * halfPixelMetres;
  return [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
}

/**
 * Makes a function that draws a source and gives a full-colour PNG. `symbolizers` is Mapnik XML,
 * and `view` has a `width`, a `height`, a `center` and a `zoom`.
 */
export function createMapnikRenderer(source, symbolizers, view) {
  const map = new mapnik.Map(view.width, view.height, 'epsg:3857');
  const style = `<Style name="style"><Rule>${symbolizers}</Rule></Style>`;
  map.fromStringSync(`<Map srs="epsg:3857" background-color="white">${style}</Map>`);

  const layer = new mapnik.Layer('layer', 'epsg:3857');
  layer.datasource = source;
  layer.styles = ['style'];
  map.add_layer(layer);
  map.extent = findExtent(view);

  return () => map.renderSync({ format: 'png32' });
}
