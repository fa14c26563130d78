import type { AnyFeature } from '../../engine/coverage.js';
import type { RendererRegistry } from '../../engine/renderer-registry.js';
import type { FeatureRead } from '../../formats/geojson.js';
import { checkSize, LIMITS } from '../../formats/limits.js';
import { readData } from '../../formats/read-data.js';
import type { DataFile, ReadResult, ReadOptions } from '../../formats/reading.js';
import { groupSidecars, isShp, SIDECAR_EXTENSIONS } from '../../formats/sidecars.js';

/**
 * Reads a data file from a URL, or what the user has dropped or chosen. Several files are read as one, which suits a loose Shapefile.
 * With a registry, features of its classes are read as those classes.
 */
export async function readFeatures<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
>(
  file: string | URL | File | Iterable<File>,
  registry?: RendererRegistry<Covered, Exact>,
  options?: ReadOptions,
): Promise<ReadResult<FeatureRead<Covered | Exact>>> {
  const files =
    typeof file === 'string' || file instanceof URL
      ? await fetchParts(String(file))
      : await Promise.all((file instanceof File ? [file] : [...file]).map(openFile));
  return (await readData(groupSidecars(files), registry, options)) as ReadResult<
    FeatureRead<Covered | Exact>
  >;
}

async function openFile(file: File): Promise<DataFile> {
  checkSize(file.size, LIMITS.fileBytes, `${file.name}: it is`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** The file, and for a .shp those of its sidecars that the server has. */
async function fetchParts(url: string): Promise<DataFile[]> {
  const [name] = url.split('?');
  const beside = isShp(name)
    ? SIDECAR_EXTENSIONS.map(
        (extension) =>
          name.slice(0, -3) + (name.endsWith('SHP') ? extension.toUpperCase() : extension),
      )
    : [];
  const files = await Promise.all(
    [name, ...beside].map(async (each) => {
      const response = await fetch(each + url.slice(name.length)).catch((cause: Error) =>
        Promise.reject(new Error(`cannot fetch ${each}: ${cause.message}`, { cause })),
      );
      if (
        each !== name &&
        (response.status === 404 || response.headers.get('content-type')?.includes('html'))
      )
        return [];
      if (!response.ok)
        throw new Error(`cannot fetch ${each}: the server answered ${response.status}`);
      checkSize(Number(response.headers.get('content-length')), LIMITS.fileBytes, `${each}: it is`);
      return [{ name: each, bytes: new Uint8Array(await response.arrayBuffer()) }];
    }),
  );
  return files.flat();
}
