// A user's class takes some features of vector tiles from a style's layers. They get a layer of
// their own, so that each is drawn once, and is drawn even if the style has no layer for it.

import type { AnyFeature } from '../engine/coverage.js';
import { Layer } from '../engine/layer.js';
import type { Warn } from '../errors/warn.js';
import type { TileClass } from '../sources/tiles/tile-class.js';
import type { TileClassSource } from '../sources/tiles/tile-class-source.js';
import { POINT_TYPE } from '../sources/tiles/tile-geometry.js';
import { DEFAULT_STYLE } from '../style/simple-style.js';
import type { Style } from '../style/style.js';
import type { CompileContext } from './compile-layer.js';
import { LayerFilter } from './layer-filter.js';
import type { LayerJSON } from './layer-json.js';
import { givesFeaturesTo } from './sources/tile-takers.js';
import { VectorStyleSource } from './sources/vector.js';
import { DEFAULT_CONTEXT, type StyleFunction } from './style-function.js';

/** A style's layers, from the bottom up, as JSON and as they were compiled. */
interface StyleLayers {
  readonly json: readonly LayerJSON[];
  readonly compiled: readonly Layer[];
}

/** One of the style's layers that a class takes features from. */
interface Giver {
  readonly layer: Layer;
  readonly filter: LayerFilter;
}

/** Gives a style's compiled layers with a layer for each class, in each source that it reads. */
export function addTileClassLayers(
  layers: StyleLayers,
  { sources, state }: CompileContext,
  warn: Warn,
): Layer[] {
  // The layers of a slot go under the style's layer of the same index.
  const slots = Array.from({ length: layers.json.length + 1 }, (): Layer[] => []);

  for (const [sourceId, styleSource] of sources) {
    if (!(styleSource instanceof VectorStyleSource)) continue;

    for (const tileClass of styleSource.tileClasses) {
      const source = styleSource.sourceForClass(tileClass);
      const giverIndexes = findGivers(layers.json, sourceId, tileClass);
      const givers = giverIndexes.map((index) => ({
        layer: layers.compiled[index],
        filter: new LayerFilter(layers.json[index], state, { readsUnknownKeys: true }),
      }));

      const { minZoom, maxZoom, reachPx } = tileClass.options;
      const layer = new Layer<AnyFeature>(source, createStyleFunction(source, givers), {
        name: tileClass.name,
        attribution: styleSource.attribution,
        role: 'basemap',
        minZoom,
        maxZoom,
        reachPx,
      });
      slots[findSlot(layers.json, giverIndexes, tileClass, warn)].push(layer);
    }
  }
  return slots.flatMap((slot, index) => [...slot, ...layers.compiled.slice(index, index + 1)]);
}

function findGivers(
  layers: readonly LayerJSON[],
  sourceId: string,
  tileClass: TileClass,
): number[] {
  const isGiver = (layer: LayerJSON): boolean =>
    layer.source === sourceId && givesFeaturesTo(layer, tileClass);
  return layers.flatMap((layer, index) => (isGiver(layer) ? [index] : []));
}

/** With no layer to take the place of, points go on top, and other shapes go under the labels. */
function findSlot(
  layers: readonly LayerJSON[],
  giverIndexes: readonly number[],
  { name, type, options: { before } }: TileClass,
  warn: Warn,
): number {
  if (before !== undefined) {
    const index = layers.findIndex(({ id }) => id === before);
    if (index >= 0) return index;
    warn(`${name} is to be drawn before the layer "${before}", but no such layer is shown`);
  }

  const lastGiver = giverIndexes.at(-1);
  if (lastGiver !== undefined) return lastGiver + 1;

  const firstLabels = layers.findIndex((layer) => layer.type === 'symbol');
  return type === POINT_TYPE || firstLabels < 0 ? layers.length : firstLabels;
}

/** Each part of a feature's style comes from the lowest layer that would have given it one. */
function createStyleFunction(source: TileClassSource, givers: readonly Giver[]): StyleFunction {
  return (feature, zoom, _state, context = DEFAULT_CONTEXT) => {
    const plain = source.plainFeatureOf(feature);
    if (!plain) return DEFAULT_STYLE;

    let style: Style | undefined;
    for (const { layer, filter } of givers) {
      const wouldDraw =
        layer.showsAt(zoom) && filter.passesFeature(plain, { zoom, bearing: 0 }, context.warn);
      const own = wouldDraw ? layer.styleOf(plain, zoom, context) : undefined;
      if (own) style = style ? addMissingParts(style, own) : own;
    }
    return style ?? DEFAULT_STYLE;
  };
}

function addMissingParts(style: Style, other: Style): Style {
  const { fill = other.fill, stroke = other.stroke, dot = other.dot, label = other.label } = style;
  return { ...style, fill, stroke, dot, label };
}
