// Makes the function that gives each feature of a compiled layer its style. It runs for every
// feature in every picture, so it avoids evaluating anything twice:
//
// - If nothing in the layer depends on the feature, one style serves for all.
// - Features that share their properties object share a style.
// - Features whose data-driven properties evaluate to the same values share a style.
// - All of these are kept for later pictures at the same zoom.

import type { Feature, Properties } from '../../features/feature.js';
import { RecentMap } from '../caching/recent-map.js';
import { type FeatureState, NO_STATE } from '../engine/feature-state.js';
import type { StyleContext } from '../engine/layer.js';
import { StyleError } from '../errors/style-error.js';
import type { Warn } from '../errors/warn.js';
import type { Style } from '../style/style.js';
import type { FontLookup } from './fonts.js';
import type { LayerProperties } from './layer-properties.js';
import { Memo } from './memo.js';
import type { PaintContext, SpriteLookup, StyleRoot } from './paint/paint-context.js';
import { PAINTERS } from './paint/painters.js';
import { tileOriginOf } from './spec-feature.js';
import type { Sprites } from './sprites.js';
import { SymbolStyler } from './symbols/symbol-styler.js';
import { type Recorded, replay, WarningLog } from './warning-log.js';

/** The images and fonts that a style's layers draw with. */
export interface StyleAssets {
  readonly sprites: Sprites;
  readonly findFonts: FontLookup;
  readonly root: StyleRoot;
}

export type StyleFunction = (
  feature: Feature<object>,
  zoom: number,
  state?: FeatureState,
  context?: StyleContext,
) => Style | undefined;

type RecordedStyle = Recorded<Style | undefined>;

/** Gives a feature's style at one zoom and pixel ratio. */
type Styler = (feature: Feature<object>, state: FeatureState) => RecordedStyle;

/** What a styler is made for. */
interface Scale {
  readonly zoom: number;
  readonly pixelRatio: number;
}

interface RememberedStyle {
  readonly geometryType: number | undefined;
  readonly style: RecordedStyle;
}

const MAX_REMEMBERED_PROPERTIES = 1024;
/** A tile service goes back and forth between a few zooms. */
const MAX_KEPT_STYLERS = 4;
/** This applies when the style function is called by a user, and not by the engine. */
export const DEFAULT_CONTEXT: StyleContext = Object.freeze({ pixelRatio: 1, warn: () => {} });

/** Makes a layer's style function. The layer's filter is not part of it, but of its source. */
export function createStyleFunction(layer: LayerProperties, assets: StyleAssets): StyleFunction {
  const stylers = new RecentMap<string, Styler>(MAX_KEPT_STYLERS);
  let current: (Scale & { styler: Styler }) | undefined;

  return function style(feature, zoom, state = NO_STATE, { pixelRatio, warn } = DEFAULT_CONTEXT) {
    if (current?.zoom !== zoom || current.pixelRatio !== pixelRatio) {
      const create = (): Styler => createStyler(layer, assets, { zoom, pixelRatio });
      const styler = stylers.getOrCreate(`${zoom} ${pixelRatio}`, create);
      current = { zoom, pixelRatio, styler };
    }
    return replay(current.styler(feature, state), warn);
  };
}

function createStyler(layer: LayerProperties, assets: StyleAssets, scale: Scale): Styler {
  const evaluate = createEvaluator(layer, assets, scale);
  if (layer.dataDrivenNames.length === 0) return onceForAllFeatures(evaluate);
  return layer.ignoresIdAndGeometry ? oncePerPropertiesObject(evaluate) : evaluate;
}

/** Makes the styler that evaluates the layer's paint and layout properties. */
function createEvaluator(
  layer: LayerProperties,
  { sprites, findFonts, root }: StyleAssets,
  { zoom, pixelRatio }: Scale,
): Styler {
  const { id, type } = layer.json;
  const log = new WarningLog();
  const findSprite = createSpriteLookup(id, sprites, pixelRatio, log.warn);
  const symbolStyler = type === 'symbol' ? new SymbolStyler(layer, findFonts, log) : undefined;
  const styles = new Memo<Style | undefined>(log);

  function evaluate(feature: Feature<object>, state: FeatureState): Style | undefined {
    const read = layer.createReader(feature, zoom, log.warn, state);
    const context: PaintContext = { layer, read, zoom, findSprite, root };
    if (symbolStyler) return symbolStyler.styleOf(context, feature.properties as Properties);

    const key = layer.styleKey(layer.dataDrivenNames, read, zoom);
    return styles.get(key, () => PAINTERS[type](context));
  }

  return (feature, state) => {
    try {
      return log.record(() => evaluate(feature, state));
    } catch (cause) {
      // A StyleError costs only this feature, where any other error would end the drawing.
      throw new StyleError((cause as Error).message, { cause });
    }
  };
}

function createSpriteLookup(
  layerId: string,
  sprites: Sprites,
  pixelRatio: number,
  warn: Warn,
): SpriteLookup {
  const spritesByName = sprites.forPixelRatio(pixelRatio);

  return (image) => {
    const name = typeof image === 'string' ? image : image?.name;
    if (!name) return undefined;

    const sprite = spritesByName.get(name);
    if (!sprite) warn(`layer "${layerId}": the sprite has no image "${name}"`);
    return sprite;
  };
}

/** Gives every feature the style of the first one. */
function onceForAllFeatures(styler: Styler): Styler {
  let first: RecordedStyle | undefined;

  return (feature, state) => {
    first ??= styler(feature, state);
    return first;
  };
}

/** Remembers styles by the properties object, which most of a tile's features share with others. */
function oncePerPropertiesObject(styler: Styler): Styler {
  const remembered = new Map<object, RememberedStyle>();

  return (feature, state) => {
    if (state !== NO_STATE) return styler(feature, state);

    const geometryType = tileOriginOf(feature)?.type;
    const earlier = remembered.get(feature.properties);
    if (earlier && earlier.geometryType === geometryType) return earlier.style;

    if (remembered.size >= MAX_REMEMBERED_PROPERTIES) remembered.clear();
    const style = styler(feature, state);
    remembered.set(feature.properties, { geometryType, style });
    return style;
  };
}
