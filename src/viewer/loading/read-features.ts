import type { AnyFeature } from '../../engine/coverage.js';
import type { RendererRegistry } from '../../engine/renderer-registry.js';
import type { FeatureRead } from '../../formats/geojson.js';
import { checkSize, LIMITS } from '../../formats/limits.js';
import { readData } from '../../formats/read-data.js';
import type { DataFile, ReadResult, ReadOptions } from '../../formats/reading.js';
import { groupSidecars, isShp, SIDECAR_EXTENSIONS } from '../../formats/sidecars.js';

/**
 * Reads a data file from a URL, or files that the user has dropped or chosen. Several files are
 * read as one data set, which suits the parts of a Shapefile. With a registry, features of its
 * classes are read as those classes.
 */
export async function readFeatures<
  Covered extends AnyFeature = never,
  Exact extends AnyFeature = never,
>(
  file: string | URL | File | Iterable<File>,
  registry?: RendererRegistry<Covered, Exact>,
  options?: ReadOptions,
): Promise<ReadResult<FeatureRead<Covered | Exact>>> {
  const files = await loadFiles(file);
  const result = await readData(groupSidecars(files), registry, options);
  return result as ReadResult<FeatureRead<Covered | Exact>>;
}

function loadFiles(input: string | URL | File | Iterable<File>): Promise<DataFile[]> {
  if (typeof input === 'string' || input instanceof URL) return fetchWithSidecars(String(input));

  const files = input instanceof File ? [input] : [...input];
  return Promise.all(files.map(readLocalFile));
}

async function readLocalFile(file: File): Promise<DataFile> {
  checkSize(file.size, LIMITS.fileBytes, `${file.name}: it is`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Fetches a file, and for a .shp, those of its sidecars that the server has. */
async function fetchWithSidecars(url: string): Promise<DataFile[]> {
  const [path] = url.split('?');
  const query = url.slice(path.length);

  const mainFile = request(path, query).then((response) => readResponse(path, response));
  const sidecars = sidecarPathsOf(path).map((sidecarPath) => fetchSidecar(sidecarPath, query));
  const files = await Promise.all([mainFile, ...sidecars]);
  return files.filter((file) => file !== undefined);
}

function sidecarPathsOf(path: string): string[] {
  if (!isShp(path)) return [];

  const stem = path.slice(0, -'shp'.length);
  const isUpperCase = path.endsWith('SHP');
  return SIDECAR_EXTENSIONS.map(
    (extension) => stem + (isUpperCase ? extension.toUpperCase() : extension),
  );
}

async function fetchSidecar(path: string, query: string): Promise<DataFile | undefined> {
  const response = await request(path, query);
  // The server of a single-page app answers with that page for any file that it does not have.
  const isHtml = response.headers.get('content-type')?.includes('html');
  if (response.status === 404 || isHtml) return undefined;
  return readResponse(path, response);
}

async function request(path: string, query: string): Promise<Response> {
  try {
    return await fetch(path + query);
  } catch (cause) {
    throw new Error(`cannot fetch ${path}: ${(cause as Error).message}`, { cause });
  }
}

async function readResponse(path: string, response: Response): Promise<DataFile> {
  if (!response.ok) throw new Error(`cannot fetch ${path}: the server answered ${response.status}`);

  const byteLength = Number(response.headers.get('content-length'));
  checkSize(byteLength, LIMITS.fileBytes, `${path}: it is`);
  return { name: path, bytes: new Uint8Array(await response.arrayBuffer()) };
}
