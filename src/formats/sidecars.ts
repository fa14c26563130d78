import type { DataFile } from './reading.js';

/** The files beside a .shp that are read with it. */
export const SIDECARS: readonly string[] = Object.freeze(['dbf', 'prj', 'cpg']);
const ANY_PART = /\.(dbf|prj|cpg|shx|sbn|sbx|qix|qpj|qmd|cst|fix|shp\.xml)$/i;

export function isShp(name: string): boolean {
  return /\.shp$/i.test(name);
}

/** Whether a file is part of a Shapefile whose .shp is among `names`. */
export function isPartOf(name: string, names: readonly string[]): boolean {
  const shp = name.replace(ANY_PART, '.shp').toLowerCase();
  return ANY_PART.test(name) && names.some((other) => other.toLowerCase() === shp);
}

/** The files, with the parts of each Shapefile gathered under its .shp. */
export function grouped(files: readonly DataFile[]): DataFile[] {
  const names = files.map(({ name }) => name).filter(isShp);
  const byName = new Map(files.map(({ name, bytes }) => [name.toLowerCase(), bytes]));
  return files
    .filter(({ name }) => !isPartOf(name, names))
    .map((file) => {
      const found = SIDECARS.map(
        (extension) =>
          [extension, byName.get(file.name.toLowerCase().replace(/shp$/, extension))] as const,
      );
      return isShp(file.name)
        ? {
            ...file,
            sidecars: new Map(
              found.filter((entry): entry is [string, Uint8Array] => entry[1] !== undefined),
            ),
          }
        : file;
    });
}
