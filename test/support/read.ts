import { join } from 'node:path';
import { readFeatures } from 'burin/node';
import { folderWith } from './folder.js';

const DECIMAL_PLACES = 6;

/**
 * Writes files to a folder and reads the first. `files` has each file's content under its name, or
 * is the content of one file, which is then named "data". Coordinates are rounded, and warnings
 * name the file without its folder.
 */
export async function read(files, options, registry) {
  const isOneFile = typeof files === 'string' || files instanceof Uint8Array;
  const contentsByName = isOneFile ? { data: files } : files;
  const folder = folderWith(contentsByName);
  const [firstName] = Object.keys(contentsByName);

  const { features, warnings } = await readFeatures(join(folder, firstName), registry, options);

  const geometries = features.map((feature) => roundNumbers(feature.toGeoJSON().geometry));
  return {
    features,
    geometries,
    coordinates: geometries.map(({ coordinates }) => coordinates),
    properties: features.map(({ properties }) => properties),
    warnings: warnings.map((warning) => warning.replace(`${folder}/`, '')),
  };
}

function roundNumbers(json) {
  const roundIfNumber = (_key, value) =>
    typeof value === 'number' ? Number(value.toFixed(DECIMAL_PLACES)) : value;
  return JSON.parse(JSON.stringify(json, roundIfNumber));
}
