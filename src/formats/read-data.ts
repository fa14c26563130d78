// The way in to the readers. It unpacks each file, detects its format and runs the reader for that.

import type { AnyFeature } from '../engine/coverage.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { type DataFormat, detectFormat } from './detect-format.js';
import { FeatureReader } from './feature-reader.js';
import { readJSONFile } from './json-file.js';
import { checkSize, LimitError, LIMITS } from './limits.js';
import type { DataFile, ReadOptions, ReadResult } from './reading.js';

type FileResult = ReadResult<AnyFeature>;

/** Cuts a file into records, and hands each to `reader`. */
type FormatReader = (file: DataFile, reader: FeatureReader) => Promise<void>;

interface FileContext {
  readonly registry: RendererRegistry | undefined;
  readonly options: ReadOptions;
  /** Whether the files came out of a zip. */
  readonly isInZip: boolean;
}

/** The built-in features have this, but a user's may not. */
interface FeatureWithTopology {
  readonly geometry?: { readonly topology?: string };
}

/** Each reader but JSON's is loaded, with its library, only when a file needs it. */
const READER_LOADERS: Readonly<Record<DataFormat, () => Promise<FormatReader>>> = {
  json: () => Promise.resolve(readJSONFile),
  csv: () => import('./csv/csv.js').then(({ readCSV }) => readCSV),
  gpx: () => import('./xml/gpx.js').then(({ readGPX }) => readGPX),
  kml: () => import('./xml/kml.js').then(({ readKML }) => readKML),
  shapefile: () => import('./shapefile/shapefile.js').then(({ readShapefile }) => readShapefile),
  flatgeobuf: () => import('./flatgeobuf.js').then(({ readFlatGeobuf }) => readFlatGeobuf),
};

/**
 * Reads data files of any known formats into one list of features. Errors and warnings start with
 * the file's name. A file that fails, or has nothing to draw, is skipped with a warning as long as
 * another file can be read.
 */
export function readData(
  files: readonly DataFile[],
  registry?: RendererRegistry,
  options: ReadOptions = {},
): Promise<ReadResult<AnyFeature>> {
  return readFiles(files, { registry, options, isInZip: false });
}

async function readFiles(files: readonly DataFile[], context: FileContext): Promise<FileResult> {
  const results: FileResult[] = [];
  const failures: Error[] = [];

  for (const file of files) {
    try {
      const { features, warnings } = await readFile(file, context);
      const namedWarnings = warnings.map((warning) => `${file.name}: ${warning}`);
      results.push({ features, warnings: namedWarnings });
    } catch (cause) {
      const failure = new Error(`${file.name}: ${(cause as Error).message}`, { cause });
      if (cause instanceof LimitError) throw failure;
      failures.push(failure);
    }
  }

  if (results.length === 0) throw failures[0] ?? new RangeError('there is no file to read');
  return files.length === 1 ? results[0] : mergeResults(results, failures);
}

function mergeResults(results: readonly FileResult[], failures: readonly Error[]): FileResult {
  const sorted = [...results].sort((a, b) => drawOrder(a) - drawOrder(b));
  const features = sorted.flatMap((result) => result.features);
  const failureWarnings = failures.map((failure) => `skipped ${failure.message}`);
  const fileWarnings = sorted.flatMap((result) => result.warnings);
  return { features, warnings: [...failureWarnings, ...fileWarnings] };
}

/** Areas go under lines, and lines under points. A file is judged by its first feature. */
function drawOrder({ features }: FileResult): number {
  const topology = (features[0] as FeatureWithTopology).geometry?.topology;
  if (topology === 'points') return 2;
  if (topology === 'lines') return 1;
  return 0;
}

async function readFile(original: DataFile, context: FileContext): Promise<FileResult> {
  checkSize(original.bytes.length, LIMITS.fileBytes);

  const shouldGunzip = !context.isInZip && detectFormat(original) === 'gzip';
  const file = shouldGunzip ? await gunzipFile(original) : original;

  const format = detectFormat(file);
  if (format !== 'zip' && format !== 'gzip') return readRecords(file, format, context);

  if (context.isInZip || shouldGunzip) {
    throw new LimitError('it is an archive within an archive; unpack it first');
  }
  return readZip(file, context);
}

async function gunzipFile({ name, bytes }: DataFile): Promise<DataFile> {
  const { gunzip } = await import('./gzip.js');
  return { name: name.replace(/\.gz$/i, ''), bytes: gunzip(bytes) };
}

async function readZip(file: DataFile, { registry, options }: FileContext): Promise<FileResult> {
  const { extractDataFiles } = await import('./zip.js');
  const contents = extractDataFiles(file.bytes, options.layer);

  // The layer has chosen a file of the zip, so it must not also choose a layer within that file.
  const innerContext = { registry, options: { ...options, layer: undefined }, isInZip: true };
  const { features, warnings } = await readFiles(contents.files, innerContext);
  return { features, warnings: [...warnings, ...contents.warnings] };
}

async function readRecords(
  file: DataFile,
  format: DataFormat,
  { registry, options }: FileContext,
): Promise<FileResult> {
  const reader = new FeatureReader(registry?.classes ?? [], options);
  // JSON may turn out to be TopoJSON, which has layers, so its reader decides whether to warn.
  if (format !== 'json' && options.layer !== undefined) {
    reader.warn(`ignored the layer "${options.layer}": the file has no layers`);
  }

  const readFormat = await READER_LOADERS[format]();
  await readFormat(file, reader);
  const result = reader.finish();

  const mistake = reader.findFileWideMistake();
  if (mistake) throw new RangeError(mistake);
  if (result.features.length === 0) {
    const reason = result.warnings[0] ?? 'it has no features';
    throw new RangeError(`there is nothing to draw: ${reason}`);
  }

  options.onProgress?.(1);
  return result;
}
