import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { Readable } from '../formats/geojson.js';
import { readData, type ReadOptions } from '../formats/read-data.js';
import type { Reading } from '../formats/reading.js';

/** Reads a data file from a URL, or one that the user has dropped or chosen. With a registry, features of its classes are read as those classes. */
export async function readFeatures<Covered extends AnyFeature = never, Exact extends AnyFeature = never>(
  file: string | URL | File,
  registry?: RendererRegistry<Covered, Exact>,
  options?: ReadOptions,
): Promise<Reading<Readable<Covered | Exact>>> {
  const name = file instanceof File ? file.name : String(file).split('?')[0];
  const body = file instanceof File ? file : await fetch(file).catch((cause: Error) => Promise.reject(new Error(`cannot fetch ${name}: ${cause.message}`, { cause })));
  if (body instanceof Response && !body.ok) throw new Error(`cannot fetch ${name}: the server answered ${body.status}`);
  return readData(new Uint8Array(await body.arrayBuffer()), name, registry, options) as Reading<Readable<Covered | Exact>>;
}
