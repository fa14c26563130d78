import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { FeatureReader } from './feature-reader.js';
import { readJSONFile } from './json-file.js';
import { checkSize, LimitError, LIMITS } from './limits.js';
import type { DataFile, ReadResult, ReadOptions } from './reading.js';
import { formatOf } from './sniff.js';

type Reader = (file: DataFile, reader: FeatureReader) => Promise<void>;

/** Each is loaded, with its library, when a file needs it. */
const READERS = {
  json: () => Promise.resolve(readJSONFile),
  csv: async () => (await import('./csv/csv.js')).readCSV,
  gpx: async () => (await import('./xml/gpx.js')).readGPX,
  kml: async () => (await import('./xml/kml.js')).readKML,
  shapefile: async () => (await import('./shapefile/shapefile.js')).readShapefile,
  flatgeobuf: async () => (await import('./flatgeobuf.js')).readFlatGeobuf,
} satisfies Record<string, () => Promise<Reader>>;

/** Reads data files of any known format as one. Errors and warnings start with the file's name. Nothing to draw is an error. */
export async function readData(
  files: readonly DataFile[],
  registry?: RendererRegistry,
  options: ReadOptions = {},
  isPacked = false,
): Promise<ReadResult<AnyFeature>> {
  const readings: ReadResult<AnyFeature>[] = [];
  const failures: Error[] = [];
  for (const file of files) {
    try {
      const { features, warnings } = await readOne(file, registry, options, isPacked);
      readings.push({ features, warnings: warnings.map((warning) => `${file.name}: ${warning}`) });
    } catch (cause) {
      failures.push(new Error(`${file.name}: ${(cause as Error).message}`, { cause }));
      if (cause instanceof LimitError) throw failures.at(-1)!;
    }
  }
  if (readings.length === 0) throw failures[0] ?? new RangeError('there is no file to read');
  if (files.length === 1) return readings[0];
  // Areas go under lines, and lines under points.
  const height = ({ features: [first] }: ReadResult<AnyFeature>): number =>
    ['lines', 'points'].indexOf(
      (first as { geometry?: { topology?: string } }).geometry?.topology ?? '',
    );
  readings.sort((a, b) => height(a) - height(b));
  return {
    features: readings.flatMap(({ features }) => features),
    warnings: [
      ...failures.map(({ message }) => `skipped ${message}`),
      ...readings.flatMap(({ warnings }) => warnings),
    ],
  };
}

async function readOne(
  given: DataFile,
  registry: RendererRegistry | undefined,
  options: ReadOptions,
  isPacked: boolean,
): Promise<ReadResult<AnyFeature>> {
  checkSize(given.bytes.length, LIMITS.fileBytes);
  const isGzip = !isPacked && formatOf(given) === 'gzip';
  const file = isGzip
    ? {
        name: given.name.replace(/\.gz$/i, ''),
        bytes: (await import('./archives.js')).gunzipped(given.bytes),
      }
    : given;
  const format = formatOf(file);
  if (format === 'zip' || format === 'gzip') {
    if (isPacked || isGzip)
      throw new LimitError('it is an archive within an archive; unpack it first');
    const zip = (await import('./archives.js')).unzipped(file.bytes, options.layer);
    const { features, warnings } = await readData(
      zip.files,
      registry,
      { ...options, layer: undefined },
      true,
    );
    return { features, warnings: [...warnings, ...zip.warnings] };
  }
  const reader = new FeatureReader(registry?.classes ?? [], options);
  if (format !== 'json' && options.layer !== undefined)
    reader.warn(`ignored the layer "${options.layer}": the file has no layers`);
  await (
    await READERS[format]()
  )(file, reader);
  const reading = reader.finish();
  const misreading = reader.findFileWideMistake();
  if (misreading) throw new RangeError(misreading);
  if (reading.features.length === 0)
    throw new RangeError(
      `there is nothing to draw: ${reading.warnings[0] ?? 'it has no features'}`,
    );
  options.onProgress?.(1);
  return reading;
}
