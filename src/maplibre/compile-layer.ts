import { createVisibilityExpression, type ResolvedImage } from '@maplibre/maplibre-gl-style-spec';
import type { Feature, Properties } from '../../features/feature.js';
import { Layer } from '../engine/layer.js';
import { CoverSource } from '../sources/cover-source.js';
import type { Font } from '../style/font.js';
import { type Sprite, type Style, StyleError } from '../style/style.js';
import { PAINTS, type Painting, rampOf } from './paints.js';
import { type LayerJSON, LayerProperties } from './properties.js';
import type { OpenSource } from './sources.js';
import { symbolReach } from './symbol-reach.js';
import { symbol } from './symbols.js';

export interface StyleParts {
  readonly state: Record<string, unknown>;
  readonly sources: ReadonlyMap<string, OpenSource>;
  readonly sprites: SpriteSheets;
  readonly fontsOf: (stack: readonly string[]) => readonly Font[];
}

/** A style's sprites, for ordinary and for dense screens. */
export interface SpriteSheets {
  readonly names: string[];
  at(pixelRatio: number): ReadonlyMap<string, Sprite>;
}

export function isVisible({ id, layout }: LayerJSON, state: Record<string, unknown>): boolean {
  return createVisibilityExpression((layout?.visibility ?? 'visible') as never, `${id}.visibility`, state).evaluate() !== 'none';
}

/** One of a style's layers as an ordinary layer, whose style function gives plain styles. */
export function compileLayer(json: LayerJSON, { state, sources, sprites, fontsOf }: StyleParts): Layer {
  const { id, type, minzoom = -Infinity, maxzoom = Infinity } = json;
  const layer = new LayerProperties(json, state, sprites.names);
  const source = json.source === undefined ? undefined : sources.get(json.source);

  const paint = (feature: Feature<object>, zoom: number, { pixelRatio, warn }: { pixelRatio: number; warn: (message: string) => void }): Style | undefined => {
    const sprite: Painting['sprite'] = (image: ResolvedImage | string | null | undefined) => {
      const name = typeof image === 'string' ? image : image?.name;
      const found = name ? sprites.at(pixelRatio).get(name) : undefined;
      if (name && !found) warn(`layer "${id}": the sprite has no image "${name}"`);
      return found;
    };
    try {
      const painting = { layer, read: layer.readerFor(feature, zoom), zoom, sprite };
      return type === 'symbol' ? symbol(painting, feature.properties as Properties, fontsOf) : PAINTS[type](painting);
    } catch (cause) {
      throw new StyleError((cause as Error).message, { cause });
    }
  };

  // Where features cannot differ, one style serves them all until the zoom changes.
  let shared: { zoom: number; context: object; style: Style | undefined } | undefined;
  const style = (feature: Feature<object>, zoom: number, context = { pixelRatio: 1, warn: (_: string): void => {} }): Style | undefined => {
    if (!layer.passes(feature, zoom)) return undefined;
    if (layer.isDataDriven) return paint(feature, zoom, context);
    if (shared?.zoom !== zoom || shared.context !== context) shared = { zoom, context, style: paint(feature, zoom, context) };
    return shared.style;
  };

  const opacityName = type === 'heatmap' ? 'heatmap-opacity' : `${type}-layer-opacity`;
  const sortKey = `${type}-sort-key`;
  return new Layer<Feature<object>>(source?.for(json) ?? new CoverSource(), style, {
    name: id,
    attribution: source?.attribution,
    role: 'basemap',
    minZoom: minzoom === 0 ? undefined : minzoom,
    maxZoom: maxzoom,
    reachPx: 0,
    tileReach: (zoom): number => symbolReach(layer, zoom),
    opacity: layer.has(opacityName) ? (zoom): number => Math.max(0, layer.readerFor(undefined, zoom)(opacityName)) : undefined,
    heatmap: type === 'heatmap' ? rampOf(layer, layer.readerFor(undefined, 0), 'heatmap-color', 'heatmapDensity') : undefined,
    sortKey: type !== 'symbol' && layer.has(sortKey) ? (feature, zoom): number => layer.readerFor(feature, zoom)(sortKey) || 0 : undefined,
    labels: type === 'symbol' ? 'only' : undefined,
  });
}
