import { readFile, stat } from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { sidecarPaths } from '../node/read-features.js';
import type { Recipe } from '../pool/jobs.js';
import { hashOf } from './tile-store.js';

/** A larger input is known by its size alone. */
const MAX_HASHED_BYTES = 256 << 20;

/** A hash of a map's own files, options and plugin, which does not depend on where the files are. Archives hold it, so it must not change. */
export async function revisionOf(
  { paths, options }: Recipe,
  plugin: string | undefined,
): Promise<string> {
  const { basemap, font = [], ...look } = options;
  const sidecars = (await Promise.all(paths.map(sidecarPaths))).flat();
  const contents = await Promise.all(
    [...paths, ...sidecars, basemap ?? '', ...font, plugin ? resolve(plugin) : ''].map(contentOf),
  );
  return hashOf(
    JSON.stringify([
      contents,
      Object.entries(look)
        .filter(([, value]) => value !== undefined)
        .sort(),
    ]),
  );
}

/** What is not a file, such as "world" or a URL, stands for itself. */
async function contentOf(path: string): Promise<string> {
  const found = isAbsolute(path) ? await stat(path).catch(() => undefined) : undefined;
  return !found?.isFile()
    ? path
    : found.size > MAX_HASHED_BYTES
      ? String(found.size)
      : hashOf(await readFile(path));
}
