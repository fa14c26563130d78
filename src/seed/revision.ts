import { readFile, stat } from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { sidecarPaths } from '../node/read-features.js';
import type { MapDefinition } from '../pool/jobs.js';
import { hashContent } from './content-hash.js';

/** A larger file is identified by its size alone. */
const MAX_HASHED_BYTES = 256 << 20;

/**
 * Hashes a map's files, its options and the plugin. The hash does not depend on where the files
 * are. Archives store it, so a change in how it is worked out would stop them from being resumed.
 */
export async function computeRevision(
  { paths, options }: MapDefinition,
  plugin: string | undefined,
): Promise<string> {
  const { basemap, font: fonts = [], ...otherOptions } = options;

  const sidecars = await Promise.all(paths.map(sidecarPaths));
  const pluginPath = plugin ? resolve(plugin) : '';
  const inputs = [...paths, ...sidecars.flat(), basemap ?? '', ...fonts, pluginPath];
  const fingerprints = await Promise.all(inputs.map(fingerprintInput));

  const givenOptions = Object.entries(otherOptions).filter(([, value]) => value !== undefined);
  givenOptions.sort();
  return hashContent(JSON.stringify([fingerprints, givenOptions]));
}

/** An input that is not a file, such as "world" or a URL, is its own fingerprint. */
async function fingerprintInput(input: string): Promise<string> {
  if (!isAbsolute(input)) return input;

  const stats = await stat(input).catch(() => undefined);
  if (!stats?.isFile()) return input;
  if (stats.size > MAX_HASHED_BYTES) return String(stats.size);
  return hashContent(await readFile(input));
}
