// Turns the URL of a static map into a job. The URLs are those of tileserver-gl.

import { type Bounds, boundsOfPairs } from '../../features/bounds.js';
import type { ViewOptions } from '../geometry/view-options.js';
import { clamp } from '../geometry/clamp.js';
import { MERCATOR } from '../geometry/mercator.js';
import type { ImageJob, MapDefinition, OverlayMarker, OverlayPath } from '../pool/jobs.js';
import { badRequest, quote } from './http-error.js';
import { parseMarkers, parsePaths } from './overlay-query.js';
import {
  MAX_URL_ZOOM,
  parseImageFileName,
  parseLatitude,
  parseLongitude,
  parseNumber,
  splitOnce,
  URL_ZOOM_OFFSET,
} from './url-values.js';

/** The parts of a static map's path. */
export interface StaticMapParams {
  /** "lon,lat,zoom" with an optional "@bearing,pitch"; or "minx,miny,maxx,maxy"; or "auto". */
  readonly position: string;
  /** The size, then any pixel ratio, then the extension, as in "600x400@2x.png". */
  readonly file: string;
}

/** In CSS pixels. */
interface ImageSize {
  readonly width: number;
  readonly height: number;
}

/** The closest that "auto" goes, as a URL's zoom, unless the query has a `maxzoom`. */
const DEFAULT_MAX_AUTO_ZOOM = 22;
/** The furthest out that a fit goes, as a view's zoom. The world is then 2 px wide. */
const MIN_FIT_ZOOM = -8;

export function parseStaticMapJob(
  map: MapDefinition,
  { position, file }: StaticMapParams,
  query: URLSearchParams,
): ImageJob {
  const { stem, format, pixelRatio } = parseImageFileName(file);
  const size = parseImageSize(stem);
  const paths = parsePaths(query);
  const markers = parseMarkers(query);

  const view =
    position === 'auto'
      ? fitOverlay(paths, markers, size, query)
      : parseView(position, size, query);
  return { kind: 'image', map, view, paths, markers, format, sizing: { ...size, pixelRatio } };
}

function parseImageSize(text: string): ImageSize {
  const match = /^(\d{1,9})x(\d{1,9})$/.exec(text);
  const width = Number(match?.[1]);
  const height = Number(match?.[2]);
  if (!width || !height) {
    throw badRequest(
      `an image's size is a width and a height above 0, such as 600x400, not ${quote(text)}`,
    );
  }
  return { width, height };
}

function parseView(position: string, size: ImageSize, query: URLSearchParams): ViewOptions {
  const { before: coordinates, after: angles } = splitOnce(position, '@');
  const parts = coordinates.split(',');
  if (parts.length === 3) return parseCenteredView(parts, angles);
  if (parts.length === 4 && angles === undefined) {
    return fitBounds(parseBounds(parts), MAX_URL_ZOOM, size, query);
  }
  throw badRequest(
    `the position is lon,lat,zoom or minx,miny,maxx,maxy or auto, not ${quote(position)}`,
  );
}

/** `angles` is "bearing" or "bearing,pitch". */
function parseCenteredView([lon, lat, zoom]: readonly string[], angles = '0'): ViewOptions {
  const { before: bearing, after: pitch = '0' } = splitOnce(angles, ',');
  if (parseNumber(pitch, 'the pitch') !== 0) {
    throw badRequest('the map is drawn flat, so the pitch must be 0');
  }
  return {
    center: [parseLongitude(lon), parseLatitude(lat)],
    zoom: parseNumber(zoom, 'the zoom', 0, MAX_URL_ZOOM) - URL_ZOOM_OFFSET,
    bearing: parseNumber(bearing, 'the bearing'),
  };
}

function parseBounds([minX, minY, maxX, maxY]: readonly string[]): Bounds {
  const west = parseLongitude(minX);
  const south = parseLatitude(minY);
  const east = parseLongitude(maxX);
  const north = parseLatitude(maxY);
  if (south > north) {
    throw badRequest('a box is minx,miny,maxx,maxy, and this one has miny above maxy');
  }
  return [west, south, east, north];
}

function fitOverlay(
  paths: readonly OverlayPath[],
  markers: readonly OverlayMarker[],
  size: ImageSize,
  query: URLSearchParams,
): ViewOptions {
  const positions = [
    ...paths.flatMap((path) => path.positions),
    ...markers.map((marker) => marker.position),
  ];
  if (positions.length === 0) throw badRequest('auto needs a path or a marker to fit');

  // A maxzoom of 0 is the same as none.
  const maxZoom = parseNumber(query.get('maxzoom') ?? '0', 'maxzoom', 0, 30);
  return fitBounds(boundsOfPairs(positions.flat()), maxZoom || DEFAULT_MAX_AUTO_ZOOM, size, query);
}

/** The query's `padding` is the share of the box's size to add on each side. */
function fitBounds(
  bounds: Bounds,
  maxUrlZoom: number,
  { width, height }: ImageSize,
  query: URLSearchParams,
): ViewOptions {
  const padding = parseNumber(query.get('padding') ?? '0.1', 'padding', 0, 100);
  const { left, top, right, bottom } = MERCATOR.boundsToWorld(bounds);
  const tightScale = Math.min(width / (right - left), height / (bottom - top));
  const zoom = Math.log2(tightScale / (1 + 2 * padding));
  return {
    center: MERCATOR.fromWorld((left + right) / 2, (top + bottom) / 2),
    zoom: clamp(zoom, MIN_FIT_ZOOM, maxUrlZoom - URL_ZOOM_OFFSET),
    bearing: 0,
  };
}
