// Chooses the data files in a zip or a KMZ, and decompresses only those.

import { type UnzipFileFilter, unzipSync } from 'fflate';
import { checkSize, LimitError, LIMITS } from './limits.js';
import type { DataFile } from './reading.js';
import { groupSidecars, SIDECAR_EXTENSIONS } from './sidecars.js';

/** What is taken out of a zip. */
export interface ZipContents {
  /** The files to read, each with its sidecars. */
  readonly files: DataFile[];
  /** These name the files that might hold data too, but were left out. */
  readonly warnings: string[];
}

/** A file that can only be map data. */
const SPATIAL_FILE = /\.(shp|kml|gpx|fgb|geojson|geojson[ls]|geojsonseq|ndjson|jsonl|topojson)$/i;
/** A file that may be map data, or may be only notes on the data. */
const GENERAL_DATA_FILE = /\.(json|csv|tsv)$/i;
const PLAIN_TEXT_FILE = /\.(txt|wkt)$/i;
/** Unless a layer is named, only the first of these kinds that the zip has is read. */
const DATA_FILE_KINDS = [SPATIAL_FILE, GENERAL_DATA_FILE, PLAIN_TEXT_FILE];

const KML_FILE = /\.kml$/i;
const ARCHIVE_FILE = /\.(zip|kmz|gz)$/i;
const IMAGE_FILE = /\.(png|jpe?g|gif|webp)$/i;
/** What a Mac adds to a zip: "__MACOSX/a.shp" or "data/._a.shp". */
const MAC_METADATA_FILE = /(^|[/\\])(__MACOSX[/\\]|\._)/;
/** Microsoft Office and OpenDocument files are zips that have one of these. */
const OFFICE_MARKER_FILES = ['[Content_Types].xml', 'content.xml'];

const MAX_NAMES_SHOWN = 8;

/** Where the flags of the zip's first file are, and the flag that says it is encrypted. */
const FLAGS_OFFSET = 6;
const ENCRYPTED_FLAG = 1;

/** Takes the data files out of a zip or a KMZ, or just the one whose name is `layer`. */
export function extractDataFiles(zip: Uint8Array, layer: string | undefined): ZipContents {
  const sizesByName = listFileSizes(zip);
  const names = [...sizesByName.keys()];
  if (OFFICE_MARKER_FILES.some((name) => sizesByName.has(name))) {
    throw new TypeError('it is a spreadsheet or a document; save it as CSV');
  }

  const dataNames = layer === undefined ? chooseByKind(names) : chooseByLayer(names, layer);
  const neededNames = new Set([...dataNames, ...findCompanions(dataNames, names)]);

  let totalBytes = 0;
  for (const name of neededNames) {
    totalBytes += sizesByName.get(name) ?? 0;
  }
  checkSize(totalBytes, LIMITS.unzippedBytes, 'unzipped, it is');

  const files = extractWithSidecars(zip, dataNames, neededNames);
  const warnings = layer === undefined ? describeIgnoredFiles(names, dataNames) : [];
  return { files, warnings };
}

/** The size in bytes that each file claims to have when unzipped. Nothing is decompressed. */
function listFileSizes(zip: Uint8Array): Map<string, number> {
  const sizesByName = new Map<string, number>();
  let entryCount = 0;

  unzip(zip, ({ name, originalSize }) => {
    entryCount++;
    if (entryCount > LIMITS.zipEntries) {
      throw new LimitError(`it has more than ${LIMITS.zipEntries} files, which is the limit`);
    }
    if (!MAC_METADATA_FILE.test(name)) {
      // Entries may share a name, and then all of them are decompressed.
      const earlierSize = sizesByName.get(name) ?? 0;
      sizesByName.set(name, earlierSize + originalSize);
    }
    return false;
  });
  return sizesByName;
}

/** The sorted names of each of `DATA_FILE_KINDS`. */
function groupByKind(names: readonly string[]): string[][] {
  return DATA_FILE_KINDS.map((kind) => names.filter((name) => kind.test(name)).sort());
}

function chooseByKind(names: readonly string[]): string[] {
  const chosen = groupByKind(names).find((group) => group.length > 0);
  if (!chosen) {
    const listing = names.slice(0, MAX_NAMES_SHOWN).join(', ') || 'nothing';
    throw new RangeError(`it has no file that can be drawn; it has ${listing}`);
  }
  return chosen;
}

function chooseByLayer(names: readonly string[], layer: string): string[] {
  const dataNames = groupByKind(names).flat();
  const chosen = dataNames.filter((name) => matchesLayer(name, layer));
  if (chosen.length === 0) {
    const listing = dataNames.map(removeExtension).join(', ');
    throw new RangeError(`there is no layer "${layer}"; there is ${listing}`);
  }
  return chosen;
}

/** The file "data/roads.shp" answers to that name, to "data/roads" and to "roads". */
function matchesLayer(name: string, layer: string): boolean {
  const stem = removeExtension(name);
  const stemWithoutFolder = stem.slice(stem.lastIndexOf('/') + 1);
  return layer === name || layer === stem || layer === stemWithoutFolder;
}

/** The files that the data files need: a Shapefile's sidecars, and a KML file's images. */
function findCompanions(dataNames: readonly string[], names: readonly string[]): string[] {
  const sidecarNames = new Set<string>();
  for (const dataName of dataNames) {
    for (const extension of SIDECAR_EXTENSIONS) {
      sidecarNames.add(`${removeExtension(dataName)}.${extension}`.toLowerCase());
    }
  }

  const needsImages = dataNames.some((name) => KML_FILE.test(name));
  return names.filter(
    (name) => sidecarNames.has(name.toLowerCase()) || (needsImages && IMAGE_FILE.test(name)),
  );
}

/** Decompresses all of `neededNames`, and returns the data files with the others attached. */
function extractWithSidecars(
  zip: Uint8Array,
  dataNames: readonly string[],
  neededNames: ReadonlySet<string>,
): DataFile[] {
  const extracted = unzip(zip, ({ name }) => neededNames.has(name));
  const allFiles = Array.from(neededNames, (name) => ({ name, bytes: extracted[name] }));
  const dataFiles = groupSidecars(allFiles).filter(({ name }) => dataNames.includes(name));

  const bytesByPath = new Map(Object.entries(extracted));
  return dataFiles.map((file) =>
    KML_FILE.test(file.name) ? { ...file, sidecars: bytesByPath } : file,
  );
}

function describeIgnoredFiles(names: readonly string[], dataNames: readonly string[]): string[] {
  const mayHoldData = (name: string): boolean =>
    GENERAL_DATA_FILE.test(name) || ARCHIVE_FILE.test(name);
  const ignoredNames = names.filter((name) => mayHoldData(name) && !dataNames.includes(name));

  return ignoredNames.slice(0, MAX_NAMES_SHOWN).map((name) => {
    const remedy = ARCHIVE_FILE.test(name) ? 'unpack it' : 'name it with --layer';
    return `ignored ${name}; ${remedy} to draw it`;
  });
}

/**
 * Decompresses the files that pass `filter`. No file gets more room than the zip says it needs,
 * so a zip that lies about its sizes cannot fill the memory.
 */
function unzip(zip: Uint8Array, filter: UnzipFileFilter): Record<string, Uint8Array> {
  try {
    return unzipSync(zip, { filter });
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;

    const isEncrypted = (zip[FLAGS_OFFSET] & ENCRYPTED_FLAG) !== 0;
    const problem = isEncrypted
      ? 'the zip has a password'
      : 'the zip is damaged, cut short, or packed in an unusual way';
    throw new SyntaxError(`${problem}; unzip it first`, { cause });
  }
}

function removeExtension(name: string): string {
  return name.replace(/\.[^./]*$/, '');
}
