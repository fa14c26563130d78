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

/**
 * Reads a data file, from its path or its bytes. Given a registry, it reads the features of the
 * registry's classes as instances of those classes.
 */
export async function readFeatures<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
>(
  file: string | URL | Uint8Array,
  registry?: RendererRegistry<Covered, Exact>,
  options?: ReadOptions,
): Promise<ReadResult<FeatureRead<Covered | Exact>>> {
  const dataFile = await toDataFile(file);
  const result = await readData([dataFile], registry, options);
  return result as ReadResult<FeatureRead<Covered | Exact>>;
}

/** Reads a file's bytes, and for a .shp file those of its sidecars too. */
export async function openDataFile(path: string): Promise<DataFile> {
  const paths = [path, ...(await sidecarPaths(path))];
  const files = await Promise.all(paths.map(readWithinSizeLimit));
  const [fileWithSidecars] = groupSidecars(files);
  return { ...fileWithSidecars, name: path };
}

/** Finds the files that go with a .shp file, such as its .dbf, whatever their letter case. */
export async function sidecarPaths(path: string): Promise<string[]> {
  if (!isShp(path)) return [];

  const shpName = basename(path).toLowerCase();
  const wantedNames = SIDECAR_EXTENSIONS.map((extension) => shpName.replace(/shp$/, extension));
  const folder = dirname(path);
  const namesInFolder = await readdir(folder).catch(() => []);
  return namesInFolder
    .filter((name) => wantedNames.includes(name.toLowerCase()))
    .sort()
    .map((name) => join(folder, name));
}

async function toDataFile(file: string | URL | Uint8Array): Promise<DataFile> {
  if (file instanceof Uint8Array) return { name: 'the data', bytes: file };
  return openDataFile(typeof file === 'string' ? file : fileURLToPath(file));
}

/** Refuses a file that is too large before reading any of it. */
async function readWithinSizeLimit(path: string): Promise<DataFile> {
  // If the file cannot be examined, `readBytes` says why.
  const stats = await stat(path).catch(() => undefined);
  checkSize(stats?.size ?? 0, LIMITS.fileBytes, `${path}: it is`);
  return { name: basename(path), bytes: await readBytes(path) };
}
