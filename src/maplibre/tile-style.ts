import type { Fetcher } from '../sources/fetcher.js';
import { openArchive } from '../sources/tiles/open-archive.js';

const LAYER_HUES = 137;

/** Whether a reference is to tiles, not to a style. */
export function isTiles(reference: string): boolean {
  return /\{(z|quadkey|bbox-epsg-3857)\}|\.(pmtiles|mbtiles)($|\?)/.test(reference);
}

/** A style that shows an archive or a URL template as it is: imagery plainly, and each vector layer in a colour of its own. */
export async function styleOfTiles(
  reference: string,
  base: URL,
  fetcher: Fetcher,
): Promise<object> {
  const source = reference.includes('{') ? { tiles: [reference] } : { url: reference };
  const { format, vector_layers: names = [] } = (await openArchive(source, base, fetcher)).info;
  if (format !== 'pbf' && !/\.(pbf|mvt)\b/.test(reference)) {
    return {
      version: 8,
      sources: { tiles: { type: 'raster', tileSize: 256, ...source } },
      layers: [{ id: 'tiles', type: 'raster', source: 'tiles' }],
    };
  }
  if (names.length === 0)
    throw new TypeError(
      'these vector tiles do not list their layers, so they need a style to be drawn',
    );
  const layers = [
    ['fill', 'Polygon'],
    ['line', 'LineString'],
    ['circle', 'Point'],
  ].flatMap(([type, drawn]) =>
    names.map(({ id }, i) => ({
      id: `${id} ${type}`,
      type,
      source: 'tiles',
      'source-layer': id,
      filter: ['==', '$type', drawn],
      paint: {
        [`${type}-color`]: `hsl(${(200 + LAYER_HUES * i) % 360}, 45%, ${type === 'fill' ? 75 : 45}%)`,
        ...(type === 'circle' && { 'circle-radius': 2 }),
        ...(type === 'fill' && { 'fill-opacity': 0.6 }),
      },
    })),
  );
  return { version: 8, sources: { tiles: { type: 'vector', ...source } }, layers };
}
