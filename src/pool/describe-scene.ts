import type { Bounds } from '../../features/bounds.js';
import type { Layer } from '../engine/layer.js';
import type { Scene } from '../engine/scene.js';
import { tightestBounds } from '../geometry/tightest-bounds.js';
import { JobError } from './job-error.js';
import type { MapDescription } from './jobs.js';

/** Gathers what TileJSON and MBTiles metadata say of a map. Throws if it cannot be tiled. */
export function describeScene({ layers, view, warnings }: Scene): MapDescription {
  const bounds = findDataBounds(layers);
  if (layers.some(({ source }) => source.space === 'plane')) {
    throw new JobError('request', 'it is on a plane, and tiles are of the Earth');
  }

  const credits = new Set(layers.flatMap(({ options }) => options.attribution ?? []));
  return { bounds, view, attribution: [...credits].join(' | '), warnings: [...warnings] };
}

/** The basemap counts only if the map has nothing else. */
function findDataBounds(layers: readonly Layer[]): Bounds | undefined {
  const dataLayers = layers.filter(({ options }) => options.role !== 'basemap');
  const measuredLayers = dataLayers.length > 0 ? dataLayers : layers;
  const layerBounds = measuredLayers
    .map(({ source }) => tightestBounds(source.extents(), 'lonlat'))
    .filter((bounds) => bounds !== undefined);
  return tightestBounds(layerBounds, 'lonlat');
}
