// The JSON documents that describe the served maps. Each takes the service's own URL, `baseUrl`.

import type { Bounds } from '../../features/bounds.js';
import type { Position } from '../../features/position.js';
import { clamp } from '../geometry/clamp.js';
import { MAX_LATITUDE } from '../geometry/mercator.js';
import type { ServedMap } from './served-maps.js';
import { URL_ZOOM_OFFSET } from './url-values.js';

/** Where a client should open a map. The zoom counts in tiles of the size that the client loads. */
interface InitialView {
  readonly lon: number;
  readonly lat: number;
  readonly zoom: number;
}

const WHOLE_WORLD: Bounds = [-180, -90, 180, 90];
const DEFAULT_TILE_SIZE = 256;
const LARGE_TILE_SIZE = 512;

/** The highest zoom that clients are told of. The service itself draws a little further. */
const ADVERTISED_MAX_ZOOM = 22;
/** Even a single point opens no closer than this. It counts in tiles of 256 px. */
const MAX_INITIAL_ZOOM = 14;
/** The degrees that a window about 730 px wide shows at zoom 0, where the world is 256 px wide. */
const WINDOW_SPAN_DEGREES = 1024;
/** Stands in for the size of data that is a single point. */
const MIN_SPAN_DEGREES = 1e-3;

/** Builds a TileJSON 3.0 document. Without a `tileSize`, the URL of its tiles names no size. */
export function buildTileJSON(map: ServedMap, baseUrl: string, tileSize?: number): object {
  const { lon, lat, zoom } = findInitialView(map, tileSize ?? DEFAULT_TILE_SIZE);
  const sizeSegment = tileSize ? `/${tileSize}` : '';
  return {
    tilejson: '3.0.0',
    name: map.id,
    attribution: map.attribution,
    scheme: 'xyz',
    format: 'png',
    type: 'baselayer',
    tileSize: tileSize ?? DEFAULT_TILE_SIZE,
    minzoom: 0,
    maxzoom: ADVERTISED_MAX_ZOOM,
    // A map's background and its overhanging symbols reach beyond the bounds of its data.
    bounds: [-180, -MAX_LATITUDE, 180, MAX_LATITUDE],
    center: [lon, lat, zoom],
    tiles: [`${urlOfMap(map, baseUrl)}${sizeSegment}/{z}/{x}/{y}.png`],
  };
}

/**
 * Builds a MapLibre style that shows the rendered tiles. The map's own style is never given out,
 * since it may hold API keys and file paths.
 */
export function buildRasterStyle(map: ServedMap, baseUrl: string): object {
  const { lon, lat, zoom } = findInitialView(map, LARGE_TILE_SIZE);
  const source = {
    type: 'raster',
    tiles: [`${urlOfMap(map, baseUrl)}/${LARGE_TILE_SIZE}/{z}/{x}/{y}{ratio}.png`],
    tileSize: LARGE_TILE_SIZE,
    maxzoom: ADVERTISED_MAX_ZOOM,
    attribution: map.attribution,
  };
  return {
    version: 8,
    name: map.id,
    center: [lon, lat],
    zoom,
    sources: { rendered: source },
    layers: [{ id: 'rendered', type: 'raster', source: 'rendered' }],
  };
}

/** Builds the list at /styles.json, in the form that tileserver-gl gives it. */
export function buildStyleList(maps: Iterable<ServedMap>, baseUrl: string): object[] {
  return Array.from(maps, (map) => ({
    version: 8,
    name: map.id,
    id: map.id,
    url: `${urlOfMap(map, baseUrl)}/style.json`,
  }));
}

function urlOfMap({ id }: ServedMap, baseUrl: string): string {
  return `${baseUrl}/styles/${encodeURIComponent(id)}`;
}

/** The view that the map's style asks for, or else a rough fit to its data. */
function findInitialView({ bounds = WHOLE_WORLD, view }: ServedMap, tileSize: number): InitialView {
  const [lon, lat] = view?.center ?? centerOf(bounds);
  const viewZoom = view?.zoom ?? estimateUrlZoom(bounds) - URL_ZOOM_OFFSET;
  const tileZoom = tileSize === LARGE_TILE_SIZE ? viewZoom : viewZoom + URL_ZOOM_OFFSET;
  return { lon: clampLongitude(lon, bounds), lat, zoom: Math.max(0, Math.round(tileZoom)) };
}

/** Bounds that cross the antimeridian have an east above 180, and so may their middle. */
function centerOf([west, south, east, north]: Bounds): Position {
  const lon = (west + east) / 2;
  return [lon > 180 ? lon - 360 : lon, (south + north) / 2];
}

function estimateUrlZoom([west, south, east, north]: Bounds): number {
  const spanDegrees = Math.max(east - west, north - south, MIN_SPAN_DEGREES);
  const zoom = Math.log2(WINDOW_SPAN_DEGREES / spanDegrees);
  return clamp(Math.round(zoom), 0, MAX_INITIAL_ZOOM);
}

/** Keeps a longitude within the bounds, or within the world if they cross the antimeridian. */
function clampLongitude(lon: number, [west, , east]: Bounds): number {
  const isInOneWorld = west >= -180 && east <= 180 && west <= east;
  return isInOneWorld ? clamp(lon, west, east) : clamp(lon, -180, 180);
}
