// Makes the function that gives each feature of a compiled layer its style. It runs for every
// feature in every picture, so it avoids evaluating anything twice:
//
// - If nothing in the layer depends on the feature, one style serves for all.
// - Features that share their properties object share the result of the filter and the style.
// - Features whose data-driven properties evaluate to the same values share a style.

import type { Feature, Properties } from '../../features/feature.js';
import type { StyleContext } from '../engine/layer.js';
import { StyleError } from '../errors/style-error.js';
import type { Style } from '../style/style.js';
import type { FontLookup } from './fonts.js';
import type { LayerProperties } from './layer-properties.js';
import { Memo } from './memo.js';
import type { PaintContext, SpriteLookup } from './paint/paint-context.js';
import { PAINTERS } from './paint/painters.js';
import { tileOriginOf } from './spec-feature.js';
import type { Sprites } from './sprites.js';
import { SymbolStyler } from './symbols/symbol-styler.js';

/** The images and fonts that a style's layers draw with. */
export interface StyleAssets {
  readonly sprites: Sprites;
  readonly findFonts: FontLookup;
}

type StyleFunction = (
  feature: Feature<object>,
  zoom: number,
  styling?: StyleContext,
) => Style | undefined;

/** Gives a feature's style within one drawing, at one zoom. */
type Styler = (feature: Feature<object>) => Style | undefined;

interface RememberedStyle {
  readonly geometryType: number | undefined;
  readonly style: Style | undefined;
}

const MAX_REMEMBERED_PROPERTIES = 1024;
/** This applies when the style function is called by a user, and not by the engine. */
const DEFAULT_STYLING: StyleContext = Object.freeze({ pixelRatio: 1, warn: () => {} });

/** Makes a layer's style function. It reuses styles for as long as a drawing stays at one zoom. */
export function createStyleFunction(layer: LayerProperties, assets: StyleAssets): StyleFunction {
  let current: { zoom: number; styling: StyleContext; styler: Styler } | undefined;

  return function style(feature, zoom, styling = DEFAULT_STYLING) {
    if (current?.zoom !== zoom || current.styling !== styling) {
      current = { zoom, styling, styler: createStyler(layer, assets, zoom, styling) };
    }
    return current.styler(feature);
  };
}

function createStyler(
  layer: LayerProperties,
  assets: StyleAssets,
  zoom: number,
  styling: StyleContext,
): Styler {
  const evaluate = createEvaluator(layer, assets, zoom, styling);
  const isDataDriven = layer.dataDrivenNames.length > 0;
  const unfiltered = isDataDriven ? evaluate : onceForAllFeatures(evaluate);
  if (layer.json.filter === undefined && !isDataDriven) return unfiltered;

  const filtered: Styler = (feature) =>
    layer.passesFilter(feature, zoom) ? unfiltered(feature) : undefined;
  return layer.ignoresIdAndGeometry ? oncePerPropertiesObject(filtered) : filtered;
}

/** Makes the styler that evaluates the layer's paint and layout properties. */
function createEvaluator(
  layer: LayerProperties,
  { sprites, findFonts }: StyleAssets,
  zoom: number,
  styling: StyleContext,
): Styler {
  const { id, type } = layer.json;
  const findSprite = createSpriteLookup(id, sprites, styling);
  const symbolStyler = type === 'symbol' ? new SymbolStyler(layer, findFonts) : undefined;
  const styles = new Memo<Style | undefined>();

  return (feature) => {
    try {
      const read = layer.createReader(feature, zoom);
      const context: PaintContext = { layer, read, zoom, findSprite };
      if (symbolStyler) return symbolStyler.styleOf(context, feature.properties as Properties);

      const key = layer.styleKey(layer.dataDrivenNames, read, zoom);
      return styles.get(key, () => PAINTERS[type](context));
    } catch (cause) {
      // A StyleError costs only this feature, where any other error would end the drawing.
      throw new StyleError((cause as Error).message, { cause });
    }
  };
}

function createSpriteLookup(
  layerId: string,
  sprites: Sprites,
  styling: StyleContext,
): SpriteLookup {
  const { pixelRatio, warn } = styling;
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
  let first: { style: Style | undefined } | undefined;

  return (feature) => {
    first ??= { style: styler(feature) };
    return first.style;
  };
}

/** Remembers styles by the properties object, which most of a tile's features share with others. */
function oncePerPropertiesObject(styler: Styler): Styler {
  const remembered = new Map<object, RememberedStyle>();

  return (feature) => {
    const geometryType = tileOriginOf(feature)?.type;
    const earlier = remembered.get(feature.properties);
    if (earlier && earlier.geometryType === geometryType) return earlier.style;

    if (remembered.size >= MAX_REMEMBERED_PROPERTIES) remembered.clear();
    const style = styler(feature);
    remembered.set(feature.properties, { geometryType, style });
    return style;
  };
}
