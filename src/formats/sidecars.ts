// A Shapefile is several files that share a name: the .shp with the shapes, and its sidecars.
// Their names are compared without regard to letter case.

import type { DataFile } from './reading.js';

/** The extensions of the sidecars that are read: attributes, coordinate system and encoding. */
export const SIDECAR_EXTENSIONS: readonly string[] = Object.freeze(['dbf', 'prj', 'cpg']);
/** The extension of any sidecar, including the indexes and metadata that are not read. */
const ANY_SIDECAR_EXTENSION = /\.(dbf|prj|cpg|shx|sbn|sbx|qix|qpj|qmd|cst|fix|shp\.xml)$/i;

/** Whether a name is that of a Shapefile's main file. */
export function isShp(name: string): boolean {
  return /\.shp$/i.test(name);
}

/** Whether a file is a sidecar of a Shapefile whose .shp is among `names`. */
export function isSidecarOf(name: string, names: readonly string[]): boolean {
  if (!ANY_SIDECAR_EXTENSION.test(name)) return false;
  const shpName = name.replace(ANY_SIDECAR_EXTENSION, '.shp').toLowerCase();
  return names.some((other) => other.toLowerCase() === shpName);
}

/** Takes each Shapefile's sidecars out of a list of files, and attaches them to its .shp. */
export function groupSidecars(files: readonly DataFile[]): DataFile[] {
  const shpNames = files.map(({ name }) => name).filter(isShp);
  const bytesByLowerCaseName = new Map(files.map(({ name, bytes }) => [name.toLowerCase(), bytes]));

  const mainFiles = files.filter(({ name }) => !isSidecarOf(name, shpNames));
  return mainFiles.map((file) =>
    isShp(file.name) ? attachSidecars(file, bytesByLowerCaseName) : file,
  );
}

function attachSidecars(
  shp: DataFile,
  bytesByLowerCaseName: ReadonlyMap<string, Uint8Array>,
): DataFile {
  const sidecars = new Map<string, Uint8Array>();
  for (const extension of SIDECAR_EXTENSIONS) {
    const sidecarName = shp.name.toLowerCase().replace(/shp$/, extension);
    const bytes = bytesByLowerCaseName.get(sidecarName);
    if (bytes) sidecars.set(extension, bytes);
  }
  return { ...shp, sidecars };
}
