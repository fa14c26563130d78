// The jobs that tileserver-gl's URLs stand for.

import { type Bounds, boundsOfPairs } from '../../features/position.js';
import type { ViewOptions } from '../geometry/camera.js';
import { MERCATOR } from '../geometry/mercator.js';
import { formatNamed, type ImageFormat } from '../node/image-formats.js';
import type { ImageJob, Job, Recipe } from '../pool/jobs.js';
import { HttpError, numberIn, quoted, refuse } from './http-error.js';
import { markersIn, pathsIn } from './overlay-query.js';

/** The URLs count zooms in tiles of 256 px, which is one more than a view's zoom. */
export const MAX_ZOOM = 24;
const ZOOM_SHIFT = 1;
const MAX_FIT_ZOOM = 22;
const MAX_RATIO = 4;
const FORMATS: readonly ImageFormat[] = ['png', 'png8', 'jpeg', 'webp', 'svg', 'pdf'];

/** `file` is the y, with any ratio and the extension. */
export function tileJob(
  map: Recipe,
  { size = '256', z, x, file }: { size?: string; z: string; x: string; file: string },
): Job & { kind: 'tiles' } {
  const { stem, ...image } = fileOf(file);
  const tileSize = tileSizeOf(size);
  const [level, column, row] = [z, x, stem].map((part) =>
    /^-?\d{1,12}$/.test(part)
      ? Number(part)
      : refuse(`a tile's z, x and y are whole numbers, not ${quoted(part)}`),
  );
  if (Math.min(level, column, row) < 0 || level > MAX_ZOOM || Math.max(column, row) >= 2 ** level)
    throw new HttpError(404, `the tile ${level}/${column}/${row} is out of bounds`);
  return {
    kind: 'tiles',
    map,
    tiling: { ...image, tileSize },
    tiles: [{ z: level, x: column, y: row }],
  };
}

export function tileSizeOf(size: string): number {
  return size === '256' || size === '512'
    ? Number(size)
    : refuse(`a tile's size is 256 or 512, not ${quoted(size)}`);
}

export function staticJob(
  map: Recipe,
  { position, file }: { position: string; file: string },
  query: URLSearchParams,
): ImageJob {
  const { stem, format, pixelRatio } = fileOf(file);
  const [, width, height] = /^(\d{1,9})x(\d{1,9})$/.exec(stem)?.map(Number) ?? [];
  if (!width || !height)
    refuse(`an image's size is a width and a height above 0, such as 600x400, not ${quoted(stem)}`);
  const [paths, markers] = [pathsIn(query), markersIn(query)];
  const shown = [
    ...paths.flatMap(({ positions }) => positions),
    ...markers.map((marker) => marker.position),
  ];
  const fit = (bounds: Bounds, maxZoom: number): ViewOptions => {
    const { left, top, right, bottom } = MERCATOR.boxOf(bounds);
    const scale =
      Math.min(width / (right - left), height / (bottom - top)) /
      (1 + 2 * numberIn(query.get('padding') ?? '0.1', 'padding', 0, 100));
    return {
      center: MERCATOR.fromSheet((left + right) / 2, (top + bottom) / 2),
      zoom: Math.max(-8, Math.min(Math.log2(scale), maxZoom - ZOOM_SHIFT)),
      bearing: 0,
    };
  };
  if (position === 'auto' && shown.length === 0) refuse('auto needs a path or a marker to fit');
  const view =
    position === 'auto'
      ? fit(
          boundsOfPairs(shown.flat()),
          numberIn(query.get('maxzoom') ?? '0', 'maxzoom', 0, 30) || MAX_FIT_ZOOM,
        )
      : viewAt(position, fit);
  return {
    kind: 'image',
    map,
    view,
    paths,
    markers,
    format,
    sizing: { width, height, pixelRatio },
  };
}

function viewAt(
  position: string,
  fit: (bounds: Bounds, maxZoom: number) => ViewOptions,
): ViewOptions {
  const [place, turn] = position.split(/@(.*)/s);
  const parts = place.split(',');
  const [lonOf, latOf] = [
    (text: string): number => numberIn(text, 'a longitude', -540, 540),
    (text: string): number => numberIn(text, 'a latitude', -90, 90),
  ];
  if (parts.length === 4 && turn === undefined) {
    const bounds = [lonOf(parts[0]), latOf(parts[1]), lonOf(parts[2]), latOf(parts[3])] as const;
    return bounds[1] <= bounds[3]
      ? fit(bounds, MAX_ZOOM)
      : refuse('a box is minx,miny,maxx,maxy, and this one has miny above maxy');
  }
  if (parts.length !== 3)
    refuse(`the position is lon,lat,zoom or minx,miny,maxx,maxy or auto, not ${quoted(position)}`);
  const [bearing, pitch = '0'] = (turn ?? '0').split(/,(.*)/s);
  if (numberIn(pitch, 'the pitch') !== 0) refuse('the map is drawn flat, so the pitch must be 0');
  return {
    center: [lonOf(parts[0]), latOf(parts[1])],
    zoom: numberIn(parts[2], 'the zoom', 0, MAX_ZOOM) - ZOOM_SHIFT,
    bearing: numberIn(bearing, 'the bearing'),
  };
}

function fileOf(file: string): { stem: string; pixelRatio: number; format: ImageFormat } {
  const [, stem, ratio = '1', extension] =
    /^([^@]*?)(?:@([^@]*)x)?\.(\w+)$/.exec(file) ??
    refuse(`${quoted(file)} must end in a format, as in .png or @2x.png`);
  const format =
    FORMATS.find((name) => name === formatNamed(extension)) ??
    refuse(`the format is png, png8, jpg, jpeg, webp, svg or pdf, not ${quoted(extension)}`);
  return { stem, format, pixelRatio: numberIn(ratio, 'the pixel ratio', 1, MAX_RATIO) };
}
