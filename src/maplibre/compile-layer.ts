import { createVisibilityExpression, type ResolvedImage } from '@maplibre/maplibre-gl-style-spec';
import type { Feature, Properties } from '../../features/feature.js';
import { Layer, type Styling } from '../engine/layer.js';
import { BackgroundSource } from '../sources/background-source.js';
import type { Font } from '../style/font.js';
import type { Sprite, Style } from '../style/style.js';
import { StyleError } from '../errors/style-error.js';
import { Memo } from './memo.js';
import { PAINTS, type Painting, rampOf } from './paints.js';
import { type LayerJSON, LayerProperties, tileOf } from './properties.js';
import type { OpenSource } from './sources.js';
import { symbolReach } from './symbol-reach.js';
import { symbolStyler } from './symbols.js';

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

const MAX_REMEMBERED = 1024;
const PLAIN: Styling = Object.freeze({ pixelRatio: 1, warn: () => {} });

export function isVisible({ id, layout }: LayerJSON, state: Record<string, unknown>): boolean {
  return (
    createVisibilityExpression(
      (layout?.visibility ?? 'visible') as never,
      `${id}.visibility`,
      state,
    ).evaluate() !== 'none'
  );
}

/** One of a style's layers as an ordinary layer, whose style function gives plain styles. */
export function compileLayer(
  json: LayerJSON,
  { state, sources, sprites, fontsOf }: StyleParts,
): Layer {
  const { id, type, minzoom = -Infinity, maxzoom = Infinity } = json;
  const layer = new LayerProperties(json, state, sprites.names);
  const source = json.source === undefined ? undefined : sources.get(json.source);

  const stylerAt = (
    zoom: number,
    { pixelRatio, warn }: Styling,
  ): ((feature: Feature<object>) => Style | undefined) => {
    const sprite: Painting['sprite'] = (image: ResolvedImage | string | null | undefined) => {
      const name = typeof image === 'string' ? image : image?.name;
      const found = name ? sprites.at(pixelRatio).get(name) : undefined;
      if (name && !found) warn(`layer "${id}": the sprite has no image "${name}"`);
      return found;
    };
    const [symbolOf, styles] = [
      type === 'symbol' ? symbolStyler(layer, fontsOf) : undefined,
      new Memo<Style | undefined>(),
    ];
    const paint = (feature: Feature<object>): Style | undefined => {
      try {
        const painting = { layer, read: layer.readerFor(feature, zoom), zoom, sprite };
        return symbolOf
          ? symbolOf(painting, feature.properties as Properties)
          : styles.get(layer.valuesOf(layer.varying, painting.read, zoom), () =>
              PAINTS[type](painting),
            );
      } catch (cause) {
        throw new StyleError((cause as Error).message, { cause });
      }
    };
    let shared: { style: Style | undefined } | undefined;
    const painted =
      layer.varying.length > 0
        ? paint
        : (feature: Feature<object>): Style | undefined =>
            (shared ??= { style: paint(feature) }).style;
    if (json.filter === undefined && layer.varying.length === 0) return painted;
    const filtered = (feature: Feature<object>): Style | undefined =>
      layer.passes(feature, zoom) ? painted(feature) : undefined;
    return layer.goesByProperties ? onceForProperties(filtered) : filtered;
  };

  // Styles are shared for as long as one drawing is at one zoom.
  let latest: { zoom: number; styling: Styling; styleOf: ReturnType<typeof stylerAt> } | undefined;
  const style = (
    feature: Feature<object>,
    zoom: number,
    styling: Styling = PLAIN,
  ): Style | undefined => {
    if (latest?.zoom !== zoom || latest.styling !== styling)
      latest = { zoom, styling, styleOf: stylerAt(zoom, styling) };
    return latest.styleOf(feature);
  };

  const opacityName = type === 'heatmap' ? 'heatmap-opacity' : `${type}-layer-opacity`;
  const sortKey = `${type}-sort-key`;
  return new Layer<Feature<object>>(source?.for(json) ?? new BackgroundSource(), style, {
    name: id,
    attribution: source?.attribution,
    role: 'basemap',
    minZoom: minzoom === 0 ? undefined : minzoom,
    maxZoom: maxzoom,
    reachPx: 0,
    tileReach: (zoom): number => symbolReach(layer, zoom),
    opacity: layer.has(opacityName)
      ? (zoom): number => Math.max(0, layer.readerFor(undefined, zoom)(opacityName))
      : undefined,
    heatmap:
      type === 'heatmap'
        ? rampOf(layer, layer.readerFor(undefined, 0), 'heatmap-color', 'heatmapDensity')
        : undefined,
    sortKey:
      type !== 'symbol' && layer.has(sortKey)
        ? (feature, zoom): number => layer.readerFor(feature, zoom)(sortKey) || 0
        : undefined,
    labels: type === 'symbol' ? 'only' : undefined,
  });
}

/** Most of a tile's features share their properties with many others. */
function onceForProperties(
  styleOf: (feature: Feature<object>) => Style | undefined,
): typeof styleOf {
  const known = new Map<object, { type: number | undefined; style: Style | undefined }>();
  return (feature) => {
    const type = tileOf(feature)?.type;
    let found = known.get(feature.properties);
    if (found && found.type === type) return found.style;
    if (known.size >= MAX_REMEMBERED) known.clear();
    known.set(feature.properties, (found = { type, style: styleOf(feature) }));
    return found.style;
  };
}
