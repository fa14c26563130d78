import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { FeatureRead } from '../formats/geojson.js';
import { checkSize, LIMITS } from '../formats/limits.js';
import { readData } from '../formats/read-data.js';
import type { DataFile, ReadResult, ReadOptions } from '../formats/reading.js';
import { groupSidecars, isShp, SIDECAR_EXTENSIONS } from '../formats/sidecars.js';
import { readBytes } from './files.js';

/** Reads a data file, from its path or its bytes. With a registry, features of its classes are read as those classes. */
export async function readFeatures<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
>(
  file: string | URL | Uint8Array,
  registry?: RendererRegistry<Covered, Exact>,
  options?: ReadOptions,
): Promise<ReadResult<FeatureRead<Covered | Exact>>> {
  const data =
    file instanceof Uint8Array
      ? { name: 'the data', bytes: file }
      : await openDataFile(typeof file === 'string' ? file : fileURLToPath(file));
  return (await readData([data], registry, options)) as ReadResult<FeatureRead<Covered | Exact>>;
}

/** A file's bytes, and for a .shp those of its sidecars, in any case. One that is too large is refused unread. */
export async function openDataFile(path: string): Promise<DataFile> {
  const files = await Promise.all(
    [path, ...(await sidecarPaths(path))].map(async (each) => {
      checkSize(
        (await stat(each).catch(() => undefined))?.size ?? 0,
        LIMITS.fileBytes,
        `${each}: it is`,
      );
      return { name: basename(each), bytes: await readBytes(each) };
    }),
  );
  return { ...groupSidecars(files)[0], name: path };
}

export async function sidecarPaths(path: string): Promise<string[]> {
  const wanted = SIDECAR_EXTENSIONS.map((extension) =>
    basename(path).toLowerCase().replace(/shp$/, extension),
  );
  const beside = isShp(path) ? await readdir(dirname(path)).catch(() => []) : [];
  return beside
    .filter((name) => wanted.includes(name.toLowerCase()))
    .sort()
    .map((name) => join(dirname(path), name));
}
