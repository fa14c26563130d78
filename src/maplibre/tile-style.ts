// Makes up a style for tiles that come without one, so that they can be looked at.

import type { Fetcher } from '../sources/fetcher.js';
import { openArchive, type TileSourceJSON } from '../sources/tiles/open-archive.js';
import { isMlt } from '../sources/tiles/vector-encoding.js';
import type { LayerJSON } from './layer-json.js';

const URL_TEMPLATE = /\{(z|quadkey|bbox|bbox-epsg-3857)\}/;
const ARCHIVE = /^(pm|mb)tiles:\/\/|\.(pm|mb)tiles($|\?)/;
const VECTOR_TILE_EXTENSION = /\.(pbf|mvt)\b/;

const FIRST_HUE_DEGREES = 200;
/** This is close to the golden angle, which keeps any number of hues well apart. */
const HUE_STEP_DEGREES = 137;

/** Says how one type of geometry is drawn. */
interface LayerTemplate {
  readonly type: string;
  readonly geometryType: string;
  readonly lightnessPercent: number;
  /** The paint properties other than the colour. */
  readonly paint?: LayerJSON['paint'];
}

/** These are in drawing order, so that polygons hide no lines or points. */
const LAYER_TEMPLATES: readonly LayerTemplate[] = [
  { type: 'fill', geometryType: 'Polygon', lightnessPercent: 75, paint: { 'fill-opacity': 0.6 } },
  { type: 'line', geometryType: 'LineString', lightnessPercent: 45 },
  { type: 'circle', geometryType: 'Point', lightnessPercent: 45, paint: { 'circle-radius': 2 } },
];

/** Whether a path or URL names tiles, as a URL template or an archive, and not a style. */
export function isTiles(reference: string): boolean {
  return URL_TEMPLATE.test(reference) || ARCHIVE.test(reference);
}

/** Makes a style that shows imagery as it is, or each layer of vector tiles in its own colour. */
export async function createStyleForTiles(
  reference: string,
  base: URL,
  fetcher: Fetcher,
): Promise<object> {
  const source = reference.includes('{') ? { tiles: [reference] } : { url: reference };
  const { info } = await openArchive(source, base, fetcher);

  const isVector = info.format === 'pbf' || isMlt(info) || VECTOR_TILE_EXTENSION.test(reference);
  if (!isVector) return createRasterStyle(source);

  const { vector_layers: sourceLayers = [] } = info;
  const sourceLayerNames = sourceLayers.map(({ id }) => id);
  return createVectorStyle(source, sourceLayerNames);
}

function createRasterStyle(source: TileSourceJSON): object {
  return {
    version: 8,
    sources: { tiles: { type: 'raster', tileSize: 256, ...source } },
    layers: [{ id: 'tiles', type: 'raster', source: 'tiles' }],
  };
}

function createVectorStyle(source: TileSourceJSON, sourceLayerNames: readonly string[]): object {
  if (sourceLayerNames.length === 0) {
    throw new TypeError(
      'these vector tiles do not list their layers, so they need a style to be drawn',
    );
  }

  const layers = LAYER_TEMPLATES.flatMap((template) =>
    sourceLayerNames.map((name, index) => createLayer(template, name, index)),
  );
  return { version: 8, sources: { tiles: { type: 'vector', ...source } }, layers };
}

function createLayer(template: LayerTemplate, sourceLayer: string, colorIndex: number): LayerJSON {
  const { type, geometryType, lightnessPercent, paint } = template;
  const hue = (FIRST_HUE_DEGREES + HUE_STEP_DEGREES * colorIndex) % 360;
  return {
    id: `${sourceLayer} ${type}`,
    type,
    source: 'tiles',
    'source-layer': sourceLayer,
    filter: ['==', '$type', geometryType],
    paint: { [`${type}-color`]: `hsl(${hue}, 45%, ${lightnessPercent}%)`, ...paint },
  };
}
