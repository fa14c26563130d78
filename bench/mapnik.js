// Mapnik at its best: its data is in memory, indexed and already projected before the clock starts.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import mapnik from '@mapnik/mapnik';

mapnik.register_default_input_plugins();

const HALF_WORLD_METRES = Math.PI * 6378137;

function toMetres([lon, lat]) {
  const clamped = Math.max(-85.0511287798, Math.min(85.0511287798, lat));
  return [
    (lon / 180) * HALF_WORLD_METRES,
    (Math.log(Math.tan(((90 + clamped) * Math.PI) / 360)) / Math.PI) * HALF_WORLD_METRES,
  ];
}

/** Mapnik does not know the antimeridian, so a ring that jumps across it is made continuous, and drawn on both sides. */
function projectPolygon(rings) {
  let wraps = false;
  const continuous = rings.map((ring) => {
    let shift = 0;
    const moved = ring.map(([lon, lat], i) => {
      if (i > 0 && Math.abs(lon - ring[i - 1][0]) > 180)
        [shift, wraps] = [shift - 360 * Math.sign(lon - ring[i - 1][0]), true];
      return [lon + shift, lat];
    });
    return shift === 0 ? moved : [...moved, [moved.at(-1)[0], -90], [moved[0][0], -90], moved[0]];
  });
  return (wraps ? [-360, 0, 360] : [0]).map((turn) =>
    continuous.map((ring) => ring.map(([lon, lat]) => toMetres([lon + turn, lat]))),
  );
}

function sourceOf(geometries) {
  const folder = mkdtempSync(join(tmpdir(), 'burin-bench-'));
  const file = join(folder, 'data.geojson');
  writeFileSync(
    file,
    JSON.stringify({
      type: 'FeatureCollection',
      features: geometries.map((geometry) => ({ type: 'Feature', properties: {}, geometry })),
    }),
  );
  const source = new mapnik.Datasource({ type: 'geojson', file, cache_features: true });
  rmSync(folder, { recursive: true });
  return source;
}

export function polygonSource({ features }) {
  return sourceOf(
    features.map(({ geometry: { type, coordinates } }) => ({
      type: 'MultiPolygon',
      coordinates: (type === 'Polygon' ? [coordinates] : coordinates).flatMap(projectPolygon),
    })),
  );
}

export function pointSource(positions) {
  return sourceOf(
    Array.from(positions, (position) => ({ type: 'Point', coordinates: toMetres(position) })),
  );
}

/** A function that draws a source with some symbolizers, and gives a full-colour PNG. */
export function mapnikRenderer(source, symbolizers, { width, height, center, zoom }) {
  const map = new mapnik.Map(width, height, 'epsg:3857');
  map.fromStringSync(
    `<Map srs="epsg:3857" background-color="white"><Style name="style"><Rule>${symbolizers}</Rule></Style></Map>`,
  );
  const layer = new mapnik.Layer('layer', 'epsg:3857');
  layer.datasource = source;
  layer.styles = ['style'];
  map.add_layer(layer);
  const [x, y] = toMetres(center);
  const halfPixel = HALF_WORLD_METRES / (512 * 2 ** zoom);
  map.extent = [
    x - width * halfPixel,
    y - height * halfPixel,
    x + width * halfPixel,
    y + height * halfPixel,
  ];
  return () => map.renderSync({ format: 'png32' });
}
