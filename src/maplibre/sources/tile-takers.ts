// Which of a style's sources and layers the user's classes take features from.

import type { StyleSpecification } from '@maplibre/maplibre-gl-style-spec';
import type { Warn } from '../../errors/warn.js';
import type { TileClass } from '../../sources/tiles/tile-class.js';
import { LINE_TYPE, POINT_TYPE, POLYGON_TYPE } from '../../sources/tiles/tile-geometry.js';
import type { LayerJSON } from '../layer-json.js';

/** By a class's type of geometry. Lines and polygons keep the labels that the style gives them. */
const GIVING_LAYER_TYPES = {
  [POINT_TYPE]: ['circle', 'symbol'],
  [LINE_TYPE]: ['line'],
  [POLYGON_TYPE]: ['fill', 'fill-extrusion', 'line'],
};

/** Whether a layer leaves out the features that a class takes from its source. */
export function givesFeaturesTo(layer: LayerJSON, { type, options }: TileClass): boolean {
  const readsSameLayer = layer['source-layer'] === options.sourceLayer;
  return readsSameLayer && GIVING_LAYER_TYPES[type].includes(layer.type);
}

/**
 * The classes to look for in each vector source, by its id. A class reads the sources in which the
 * style draws its source layer, or all of them if there is none.
 */
export function findTakersBySource(
  { sources }: StyleSpecification,
  layers: readonly LayerJSON[],
  tileClasses: readonly TileClass[],
): Map<string, TileClass[]> {
  const vectorIds = Object.keys(sources).filter((id) => sources[id].type === 'vector');
  const takersBySource = new Map<string, TileClass[]>();

  for (const tileClass of tileClasses) {
    const readers = layers.filter(
      (layer) => layer['source-layer'] === tileClass.options.sourceLayer,
    );
    const drawnIds = vectorIds.filter((id) => readers.some(({ source }) => source === id));
    for (const id of drawnIds.length > 0 ? drawnIds : vectorIds) {
      takersBySource.set(id, [...(takersBySource.get(id) ?? []), tileClass]);
    }
  }
  return takersBySource;
}

/** A class may name a source layer for each schema of tiles, so one that is found is enough. */
export function warnOfUnfoundClasses(
  wanted: readonly TileClass[],
  found: readonly TileClass[],
  warn: Warn,
): void {
  for (const featureClass of new Set(wanted.map((tileClass) => tileClass.featureClass))) {
    const isOwn = (tileClass: TileClass): boolean => tileClass.featureClass === featureClass;
    if (found.some(isOwn)) continue;

    const names = new Set(wanted.filter(isOwn).map(({ options }) => `"${options.sourceLayer}"`));
    warn(`no source has the source-layer ${[...names].join(' or ')}, for ${featureClass.name}`);
  }
}
