// The metadata that is stored beside seeded tiles, and the check that a seed may add to an output.

import { type Bounds, joinBounds } from '../../features/bounds.js';
import { nearestLongitude } from '../../features/position.js';
import { clamp } from '../geometry/clamp.js';
import { MAX_LATITUDE } from '../geometry/mercator.js';
import type { Tiling } from '../pool/jobs.js';
import type { Pyramid } from './pyramid.js';
import type { Metadata } from './tile-store.js';

/** Which tiles to seed, of which map, and where they go. */
export interface Tileset {
  /** The path of an MBTiles file or a folder. */
  readonly output: string;
  readonly pyramid: Pyramid;
  readonly tiling: Tiling;
  /** A hash of what the tiles are made from. Tiles of two revisions are never mixed. */
  readonly revision: string;
  readonly name: string;
  readonly attribution: string;
}

/** How an output's tiles were made. It is stored as JSON, in the metadata's `burin` entry. */
interface Provenance extends Tiling {
  readonly version: number;
  readonly revision: string;
}

/** The version of the stored format. */
const STORE_VERSION = 1;

/** The flag that sets each field of a `Tiling`. */
const TILING_FLAGS: Readonly<Record<keyof Tiling, string>> = {
  format: '--format',
  tileSize: '--tile-size',
  pixelRatio: '--pixel-ratio',
  quality: '--quality',
};

/**
 * Builds the metadata of an output that will hold a tileset, besides any tiles that it already has.
 * Throws if those are of another map.
 */
export function buildMetadata(
  tileset: Tileset,
  extension: string,
  existing: Metadata | undefined,
): Metadata {
  const { output, pyramid, name, attribution } = tileset;
  const provenance = provenanceOf(tileset);

  let bounds = clampToWorld(pyramid.bounds);
  let { minZoom, maxZoom } = pyramid.zooms;
  if (existing) {
    checkSameProvenance(output, existing, provenance);
    bounds = joinBounds(bounds, parseBounds(existing.bounds));
    minZoom = Math.min(minZoom, Number(existing.minzoom ?? minZoom));
    maxZoom = Math.max(maxZoom, Number(existing.maxzoom ?? maxZoom));
  }

  const { lon, lat } = centerOf(pyramid.bounds);
  const metadata: Record<string, string> = {
    name,
    format: extension,
    type: 'baselayer',
    bounds: bounds.join(),
    center: [lon, lat, minZoom].join(),
    minzoom: String(minZoom),
    maxzoom: String(maxZoom),
  };
  if (attribution) metadata.attribution = attribution;
  metadata.burin = JSON.stringify(provenance);
  return metadata;
}

function provenanceOf({ revision, tiling }: Tileset): Provenance {
  const { format, tileSize, pixelRatio, quality } = tiling;
  return { version: STORE_VERSION, revision, format, tileSize, pixelRatio, quality };
}

function checkSameProvenance(output: string, existing: Metadata, wanted: Provenance): void {
  if (!existing.burin) {
    throw new Error(
      `${output} holds tiles or metadata that Burin did not write; name another output`,
    );
  }

  const stored = JSON.parse(existing.burin) as Provenance;
  if (stored.version !== STORE_VERSION) {
    throw new Error(`${output} was seeded by a later version of Burin`);
  }

  for (const field of Object.keys(TILING_FLAGS) as (keyof Tiling)[]) {
    if (stored[field] === wanted[field]) continue;
    const flag = TILING_FLAGS[field];
    const setting = stored[field] === undefined ? `no ${flag}` : `${flag} ${stored[field]}`;
    throw new Error(`${output} was seeded with ${setting}; do the same, or name another output`);
  }

  if (stored.revision !== wanted.revision) {
    throw new Error(
      `${output} has tiles of another style: an input, the plugin or a flag of look has changed; ` +
        'remove it, or name another output',
    );
  }
}

function parseBounds(text: string): Bounds {
  const [west, south, east, north] = text.split(',').map(Number);
  return [west, south, east, north];
}

/** MBTiles bounds cannot cross the antimeridian, so a box that does takes in all longitudes. */
function clampToWorld([west, south, east, north]: Bounds): Bounds {
  const isInOneWorld = west <= east && west >= -180 && east <= 180;
  if (isInOneWorld) return [west, clampLatitude(south), east, clampLatitude(north)];
  return [-180, clampLatitude(south), 180, clampLatitude(north)];
}

function centerOf([west, south, east, north]: Bounds): { lon: number; lat: number } {
  const crossesAntimeridian = east < west;
  const lon = (west + east) / 2 + (crossesAntimeridian ? 180 : 0);
  const lat = (clampLatitude(south) + clampLatitude(north)) / 2;
  return { lon: nearestLongitude(lon, 0), lat };
}

function clampLatitude(latitude: number): number {
  return clamp(latitude, -MAX_LATITUDE, MAX_LATITUDE);
}
