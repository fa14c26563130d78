import { join } from 'node:path';
import { readFeatures } from 'burin/node';
import { folderWith } from './folder.js';

const rounded = (json) =>
  JSON.parse(
    JSON.stringify(json, (_, value) =>
      typeof value === 'number' ? Number(value.toFixed(6)) : value,
    ),
  );

/** Reads the first of some files, or some content with no name to go by. Coordinates are rounded to 6 places. */
export async function read(files, options, registry) {
  const named = typeof files === 'string' || files instanceof Uint8Array ? { data: files } : files;
  const folder = folderWith(named);
  const { features, warnings } = await readFeatures(
    join(folder, Object.keys(named)[0]),
    registry,
    options,
  );
  const geometries = features.map((feature) => rounded(feature.toGeoJSON().geometry));
  return {
    features,
    geometries,
    coordinates: geometries.map(({ coordinates }) => coordinates),
    properties: features.map(({ properties }) => properties),
    warnings: warnings.map((warning) => warning.replace(`${folder}/`, '')),
  };
}
