import { fileURLToPath } from 'node:url';
import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import type { Readable } from '../formats/geojson.js';
import { readData, type ReadOptions } from '../formats/read-data.js';
import type { Reading } from '../formats/reading.js';
import { readBytes } from './files.js';

/** Reads a GeoJSON or TopoJSON file. With a registry, features of its classes are read as those classes. */
export async function readFeatures<Covered extends AnyFeature = never, Exact extends AnyFeature = never>(
  file: string | URL,
  registry?: RendererRegistry<Covered, Exact>,
  options?: ReadOptions,
): Promise<Reading<Readable<Covered | Exact>>> {
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  return readData(await readBytes(path), path, registry, options) as Reading<Readable<Covered | Exact>>;
}
