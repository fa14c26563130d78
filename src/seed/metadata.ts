import { type Bounds, joinBounds, nearestLongitude } from '../../features/position.js';
import { MAX_LATITUDE } from '../geometry/mercator.js';
import type { Tiling } from '../pool/jobs.js';
import type { Pyramid } from './pyramid.js';
import type { Metadata } from './tile-store.js';

export interface Tileset {
  readonly output: string;
  readonly pyramid: Pyramid;
  readonly tiling: Tiling;
  /** What the tiles are made from. Those of another revision are never mixed in. */
  readonly revision: string;
  readonly name: string;
  readonly attribution: string;
}

/** Of what is written beside the tiles. */
const STORE_VERSION = 1;
const FLAGS = {
  format: '--format',
  tileSize: '--tile-size',
  pixelRatio: '--pixel-ratio',
  quality: '--quality',
} as const;

/** What to write beside the tiles, taking in those that are `earlier`. It throws if they are of another map. */
export function metadataOf(
  { output, pyramid, tiling, revision, name, attribution }: Tileset,
  format: string,
  earlier: Metadata | undefined,
): Metadata {
  const made = {
    version: STORE_VERSION,
    revision,
    format: tiling.format,
    tileSize: tiling.tileSize,
    pixelRatio: tiling.pixelRatio,
    quality: tiling.quality,
  };
  if (earlier) checkSame(output, earlier, made);
  const [west, south, east, north] = pyramid.bounds;
  const [left, right] = west <= east && west >= -180 && east <= 180 ? [west, east] : [-180, 180];
  const own: Bounds = [left, onMap(south), right, onMap(north)];
  const bounds = earlier
    ? joinBounds(own, earlier.bounds.split(',').map(Number) as unknown as Bounds)
    : own;
  const [minzoom, maxzoom] = [
    Math.min(pyramid.zooms[0], Number(earlier?.minzoom ?? Infinity)),
    Math.max(pyramid.zooms[1], Number(earlier?.maxzoom ?? 0)),
  ];
  const center = [
    nearestLongitude((west + east) / 2 + (east < west ? 180 : 0), 0),
    (own[1] + own[3]) / 2,
    minzoom,
  ];
  return {
    name,
    format,
    type: 'baselayer',
    bounds: bounds.join(),
    center: center.join(),
    minzoom: String(minzoom),
    maxzoom: String(maxzoom),
    ...(attribution && { attribution }),
    burin: JSON.stringify(made),
  };
}

function checkSame(
  output: string,
  { burin }: Metadata,
  made: Record<string, string | number | undefined>,
): void {
  if (!burin)
    throw new Error(
      `${output} holds tiles or metadata that Burin did not write; name another output`,
    );
  const was = JSON.parse(burin) as typeof made;
  if (was.version !== STORE_VERSION)
    throw new Error(`${output} was seeded by a later version of Burin`);
  for (const [key, flag] of Object.entries(FLAGS)) {
    if (was[key] !== made[key])
      throw new Error(
        `${output} was seeded with ${was[key] === undefined ? `no ${flag}` : `${flag} ${was[key]}`}; do the same, or name another output`,
      );
  }
  if (was.revision !== made.revision)
    throw new Error(
      `${output} has tiles of another style: an input, the plugin or a flag of look has changed; remove it, or name another output`,
    );
}

function onMap(latitude: number): number {
  return Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, latitude));
}
