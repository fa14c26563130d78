import { basename, extname, resolve } from 'node:path';
import { WEB_URL } from '../node/allowed.js';
import type { MapDefinition } from '../pool/jobs.js';
import { type MapFlags, pickContentFlags } from './map-flags.js';
import { UsageError } from './usage-error.js';

/**
 * Defines a map for render threads to open. With no files and no basemap, it is the bundled world.
 * Its paths are absolute, since a worker may run in another folder.
 */
export function defineMap(paths: readonly string[], flags: MapFlags): MapDefinition {
  if (paths.includes('-')) {
    throw new UsageError(
      'each thread reads the map for itself, so it cannot come from standard input',
    );
  }

  const basemap = resolveBasemap(paths, flags);
  const font = flags.font?.map(toAbsolute);
  return { paths: paths.map(toAbsolute), options: { ...pickContentFlags(flags), basemap, font } };
}

/** A map's id is its file's name without the extension. */
export function mapIdOf(pathOrUrl: string): string {
  const path = WEB_URL.test(pathOrUrl) ? new URL(pathOrUrl).pathname : pathOrUrl;
  return basename(path, extname(path));
}

function resolveBasemap(paths: readonly string[], { basemap }: MapFlags): string | undefined {
  if (basemap === undefined) return paths.length === 0 ? 'world' : undefined;
  return basemap === 'world' ? basemap : toAbsolute(basemap);
}

function toAbsolute(pathOrUrl: string): string {
  return WEB_URL.test(pathOrUrl) ? pathOrUrl : resolve(pathOrUrl);
}
